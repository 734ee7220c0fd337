#include "evenkeel/plan.hpp"
#include "formats/reading.hpp"
#include "support/random.hpp"

namespace evenkeel::test {
namespace {

using Places = std::map<std::string, std::string>;

Places allowed_by(const std::string& table, const std::string& second) {
  return allowed(read_workload(table, {.machine_table = second}).workload);
}

PlanResult plan_of(const std::string& table, const ReadOptions& reading, PlanOptions options = {}) {
  options.outlook = false;
  return make_plan(read_workload(table, reading).workload, options);
}

Places places_of(const Workload& placement) {
  Places places;
  for (const Event& event : placement.events) {
    const auto& job = std::get<Submit>(event);
    places[job.job] = job.on.value();
  }
  return places;
}

TEST_CASE("a pinned job stays, under any of its words") {
  const Places expected = {{"x", "a/"}, {"y", "a/b/"}};
  for (const std::string rest :
       {"pinned\nx,3,a,yes\ny,4,a,\n", "Locked\nx,3,a,TRUE\ny,4,a,FALSE\n",
        "pinned\nx,3,a,ja\ny,4,a,nein\n", "movable\nx,3,a,no\ny,4,a,yes\n"}) {
    CHECK(allowed_by("job,size,on," + rest, "a\nb\n") == expected);
  }
  check_refusals(
      {{"job,size,on,pinned\nx,1,,yes\n", "line 2: Job \"x\" is pinned, but runs nowhere"},
       {"job,size,on,pinned,excluded\nx,1,a,yes,a\n", "is excluded from where it runs"},
       {"job,size,on,pinned\nx,1,a,a\n", "option eligible=pinned"}},
      {.machine_table = "a\nb\n"});
}

TEST_CASE("a closed machine keeps its jobs, and takes no other") {
  const Places expected = {{"x", "a/"}, {"y", "a/b/"}};
  for (const std::string second : {"machine,closed\na,no\nb,yes\n", "machine,enabled\na,1\nb,0\n",
                                   "NAME  STATUS\na     Ready\nb     Ready,SchedulingDisabled\n"}) {
    CHECK(allowed_by("job,size,on\nx,3,a\ny,4,b\n", second) == expected);
  }
}

TEST_CASE("copies are jobs that are kept apart") {
  CHECK(jobs("copies,paper\n2,graphs\n", {.machine_count = 2}).at(1).job == "graphs#2");
  CHECK(read("job,size,copies,on\np,2,3,a|b\nq,1,,a\nr,5,0,\n") ==
        read("job,size,on,apart\np#1,2,a,p\np#2,2,b,p\np#3,2,,p\nq,1,a,\n"));
  check_refusals({{"job,copies,on\np,1,a|b\n", "names 2 machines, but the number of copies is 1"},
                  {"job,size,replicas,on\np,1,3,a\n", "Did you mean \"copies\"?"},
                  {"job,copies,on\np,1.5,a\n", "must be whole", ErrorCode::kBadValue}});
  const PlanResult plan = plan_of("paper,copies,conflicts\np1,2,ann\np2,2,bob\np3,2,cy\n",
                                  {.machine_table = "ann\nbob\ncy\n"});
  CHECK(plan.step.makespan == 2);
  for (const auto& [job, reviewer] : places_of(plan.placement))
    CHECK(reviewer != Places{{"p1", "ann"}, {"p2", "bob"}, {"p3", "cy"}}.at(job.substr(0, 2)));
}

TEST_CASE("a job is moved off a machine from which it is excluded") {
  const PlanResult plan = plan_of("job,size,on,excluded\nx,1,a,a\ny,5,b,\n", {}, {.max_moves = 0});
  REQUIRE(plan.moves.size() == 1);
  CHECK((plan.moves[0].to == "b" && plan.moves[0].forced));
  check_refusals({{"job,excluded\nx,a|b\n", "neither excluded nor closed", ErrorCode::kNoMachine},
                  {"job,excluded\nx,c\n", "no such machine", ErrorCode::kUnknownName}},
                 {.machine_table = "a\nb\n"});
}

TEST_CASE("reserved size counts in the load, and not as a job") {
  std::string table = "job,size,on\n";
  for (int job = 0; job < 6; ++job)
    table += std::to_string(job) + (job < 3 ? ",20,a\n" : ",20,b\n");
  for (const auto& [field, second] :
       Places{{"reserved", "machine,capacity,slots,reserved\na,200,6,120\nb,200,6,\n"},
              {"used", "machine,capacity,slots,used\na,200,6,180\nb,200,6,60\n"},
              {"free", "machine,capacity,slots,free\na,200,6,20\nb,200,6,140\n"}}) {
    CHECK(refusal_of(table, {.machine_table = second}).empty() == (field == "reserved"));
    const PlanResult plan = plan_of(table, {.columns = {{field, field}}, .machine_table = second});
    CHECK((plan.step.makespan == 0.6 && plan.moves.size() == 3));
    CHECK(to_table(plan.placement).ends_with("\n,,,a,200,120,6,200\n"));
  }
  CHECK(
      contains(refusal_of(table, {.machine_table = "machine,reserved\na,#REF!\nb,1\n"}), "#REF!"));
  CHECK(jobs(table, {.machine_table = "machine,used\na,60\nb,60\n"}).size() == 6);
  CHECK(plan_of("size\n1\n", {.machine_table = "machine,slots,reserved\na,1,5\n"}).step.makespan ==
        6);
}

TEST_CASE("machines that join or leave follow the table's rules") {
  const std::string table = "job,size,on,excluded\nx,4,a,b\ny,4,a,old\nz,1,b,a\n";
  const ReadOptions reading{
      .machine_table =
          "machine,groups,closed,reserved,slots\na,,,1,3\nb,old,yes,1,3\nc,old,,1,3\n"};
  const PlanResult plan =
      plan_of(table, reading, {.add = {{"d"}, {.id = "e", .groups = {{"old"}}}}, .drain = {"a"}});
  const Places expected = {{"x", "c/d/e/"},
                           {"y", "d/"},
                           {"z", "b/c/d/e/"},
                           {"~reserved on b", "b/"},
                           {"~reserved on c", "c/"}};
  CHECK(allowed(plan.placement) == expected);
  CHECK(plan.placement.machines.back().capacity == Amounts{{"jobs", 3}});
}

TEST_CASE("exclusions and closed machines allow just what they say, and come back in a placement") {
  Random random(21);
  const auto below = [&](std::size_t bound) {
    return static_cast<std::size_t>(random.below(bound));
  };
  int readings = 0;
  for (int round = 0; round < 300; ++round) {
    const std::size_t count = 3 + below(12);
    std::string second = "machine,groups,closed\n";
    std::vector<bool> closed;
    for (std::size_t at = 0; at < count; ++at) {
      closed.push_back(below(6) == 0);
      second += "m" + std::to_string(at) + ",g" + std::to_string(at % 3) +
                (closed[at] ? ",yes\n" : ",no\n");
    }
    std::string table = "job,on,eligible,excluded\n";
    Places expected;
    for (const std::string job : {"u", "v", "w"}) {
      const auto draw = [&](std::size_t names, std::vector<bool>& named) {
        std::string cell;
        for (named.resize(count); names > 0; --names) {
          const bool is_group = below(4) == 0;
          const std::size_t number = below(is_group ? 3 : count);
          cell += (cell.empty() ? "" : "|") + std::string(is_group ? "g" : "m") +
                  std::to_string(number);
          for (std::size_t at = number; at < count; at += is_group ? 3 : count) named[at] = true;
        }
        return cell;
      };
      std::vector<bool> listed;
      std::vector<bool> barred;
      const std::string eligible = draw(below(2) * 5, listed);
      const std::string excluded = draw(below(4), barred);
      std::size_t on = below(count);
      while (!eligible.empty() && !listed[on]) on = (on + 1) % count;
      table += job + ",m" + std::to_string(on) + ',';
      table.append(eligible).append(",").append(excluded).append("\n");
      expected[job] = "";
      for (std::size_t at = 0; at < count; ++at) {
        if ((eligible.empty() || listed[at]) && !barred[at] && (!closed[at] || at == on))
          expected[job] += "m" + std::to_string(at) + '/';
      }
    }
    INFO(table << second);
    if (std::any_of(expected.begin(), expected.end(),
                    [](const auto& job) { return job.second.empty(); })) {
      CHECK(contains(refusal_of(table, {.machine_table = second}), "neither excluded nor closed"));
      continue;
    }
    ++readings;
    CHECK(allowed_by(table, second) == expected);
    const std::string written =
        to_table(plan_of(table, {.machine_table = second}, {.max_moves = 0}).placement);
    INFO(written);
    CHECK_FALSE(contains(written, "~"));
    Workload again = read_workload(written).workload;
    std::sort(again.machines.begin(), again.machines.end(), [](const Machine& a, const Machine& b) {
      return std::stoi(a.id.substr(1)) < std::stoi(b.id.substr(1));
    });
    CHECK(allowed(again) == expected);
  }
  CHECK(readings > 200);
}

TEST_CASE("an exclusion takes a few names, however many machines there are") {
  const Workload workload =
      read_workload("job,excluded\nx,17|900\n", {.machine_count = 1024}).workload;
  CHECK(std::get<Submit>(workload.events.at(0)).eligible->size() <= 20);
}

}  // namespace
}  // namespace evenkeel::test
