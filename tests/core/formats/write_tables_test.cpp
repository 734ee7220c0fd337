#include "evenkeel/plan.hpp"
#include "formats/reading.hpp"
#include "support/random.hpp"

namespace evenkeel::test {
namespace {

/// A table does not keep the order of the machines.
std::string in_order(Workload workload) {
  std::sort(workload.machines.begin(), workload.machines.end(),
            [](const Machine& a, const Machine& b) { return a.id < b.id; });
  return to_json(workload);
}

TEST_CASE("a placement is one table, with the limits of jobs and of machines") {
  const Workload placement{{{"a", 2, {"ssd"}, {{"memory", 64}}, "r1"}, {"idle"}},
                           {Submit{"x", 1.5, 2, {{"ssd", "idle"}}, "a", {{"memory", 16}}, "p", "q"},
                            Submit{"y", 3, 1, {}, "a"}}};
  CHECK(to_table(placement) ==
        "job,size,cost,on,eligible,apart,spread,needs memory,machine speed,machine "
        "groups,zone,capacity memory\n"
        "x,1.5,2,a,ssd|idle,p,q,16,2,ssd,r1,64\n"
        "y,3,1,a,,,,,2,ssd,r1,64\n"
        ",,,idle,,,,,1,,,\n");
  CHECK(to_table(Workload{{{"a"}}, {Submit{"é", 3, 1, {}, "a"}}}, "tsv") ==
        "\uFEFFjob\tsize\tcost\ton\né\t3\t1\ta\n");
  CHECK_THROWS_AS(to_table(Workload{{{"a"}}, {Remove{"x"}}}), Error);
}

TEST_CASE("text stays text in a spreadsheet, and a table of moves reads back") {
  const std::vector<PlannedMove> moves = {
      {"=1+1", "@a", "-b", 2, 1}, {"007", {}, "3-4", 1, 0.5}, {"12", "a,b", "c", 1, 1}};
  const std::string table = to_table(moves);
  CHECK(table ==
        "job,from,to,size,cost\n'=1+1,'@a,'-b,2,1\n'007,,'3-4,1,0.5\n"
        "12,\"[\"\"a,b\"\"]\",c,1,1\n");
  CHECK(read(table) ==
        "{'version':1,'machines':['-b','3-4','c']}\n{'job':'=1+1','size':2,'cost':1,'on':'-b'}\n"
        "{'job':'007','size':1,'cost':0.5,'on':'3-4'}\n{'job':'12','size':1,'cost':1,'on':'c'}\n");
}

TEST_CASE("dates, times and money get the guard, unless names are verbatim") {
  const auto row = [](const std::string& name, bool verbatim) {
    const std::vector<PlannedMove> moves = {{name, {}, name, 1, 1}};
    const std::string table = to_table(moves, "csv", verbatim);
    return table.substr(table.find('\n') + 1);
  };
  for (const std::string name : {"1-Jan", "June-5", "October 2024", "9am", "9:30 PM", "€5", "5 £",
                                 "MAR1", "５", "0044", "1e5", "2024-03-01T10:15", "TRUE"}) {
    CHECK(row(name, false) == replaced("'X,,'X,1,1\n", "X", name));
    CHECK(row(name, true) == replaced("X,,X,1,1\n", "X", name));
  }
  for (const std::string name : {"m1", "e1", "May", "10.0.0.1", "web-2", "4k", "12"}) {
    CHECK(row(name, false) == replaced("X,,X,1,1\n", "X", name));
  }
}

TEST_CASE("a note tells of a guard that was taken off, and verbatim keeps it") {
  const std::string table = "job,size,on\n'80s,3,a\n'007,2,'01\n";
  CHECK(jobs(table)[1].job == "007");
  CHECK(contains(notes(table, {.advice = "cli"}),
                 "line 3: Took the mark for spreadsheets off \"'007\". Use --verbatim"));
  CHECK(read(table, {.verbatim = true}) ==
        "{'version':1,'machines':['a',''01']}\n{'job':''80s','size':3,'cost':1,'on':'a'}\n"
        "{'job':''007','size':2,'cost':1,'on':''01'}\n");
}

TEST_CASE("any placement reads back as it was, whatever its names") {
  const std::vector<std::string> pieces = {
      "a", "b", "m1", "m2", "0", "07", "1",  "Total", "none",  "job",  "size", "é",   " ",
      "-", "=", "/",  ",",  ";", "|",  "\t", "\n",    "\"",    "'",    "\\",   "[",   "]",
      "(", ")", "<",  ">",  "*", ".",  ":",  "#",     " and ", " -> ", "yes",  "```", "│"};
  Random random(7);
  const auto below = [&](std::size_t bound) {
    return static_cast<std::size_t>(random.below(bound));
  };
  for (int round = 0; round < 600; ++round) {
    std::vector<std::string> names;  // three machines, two groups, three jobs and two tags
    while (names.size() < 10) {
      std::string name;
      for (std::size_t count = 1 + below(3); count > 0; --count)
        name += pieces[below(pieces.size())];
      if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
    }
    const auto tag = [&] { return below(2) == 0 ? Tag{} : Tag{names[8 + below(2)]}; };
    const auto amounts = [&](const std::vector<std::string>& resources) {
      Amounts some;
      for (const std::string& resource : resources) {
        if (below(3) == 0) some[resource] = static_cast<double>(below(3000)) / 1000;
      }
      return some;
    };
    Workload placement;
    std::vector<std::string> targets(names.begin(), names.begin() + 3);
    for (std::size_t at = 0; at < 3; ++at) {
      placement.machines.push_back({names[at],
                                    below(4) == 0 ? 1.125 : 1,
                                    {},
                                    amounts({"size", "jobs", "mem", "GPU_mb"}),
                                    tag()});
      if (below(3) == 0)
        placement.machines.back().groups = {targets.emplace_back(names[3 + below(2)])};
    }
    for (std::size_t at = 5; at < 8; ++at) {
      Submit job{names[at],       static_cast<double>(below(4)),        1,     {},
                 names[below(3)], amounts({"mem", "memory", "GPU_mb"}), tag(), tag()};
      if (below(2) == 0) job.eligible = {*job.on};
      if (job.eligible && below(2) == 0) job.eligible->push_back(targets[below(targets.size())]);
      placement.events.emplace_back(job);
    }
    const std::string table = to_table(placement, round % 2 == 0 ? "csv" : "tsv");
    INFO(table);
    std::string read_back;
    CHECK_NOTHROW(read_back = in_order(read_workload(table).workload));
    if (!read_back.empty()) CHECK(read_back == in_order(placement));
  }
}

}  // namespace
}  // namespace evenkeel::test
