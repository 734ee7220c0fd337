#include <memory>

#include "evenkeel/generators.hpp"
#include "evenkeel/limits.hpp"
#include "evenkeel/reason.hpp"
#include "formats/reading.hpp"

namespace evenkeel::test {
namespace {

std::string with_event(const std::string& event) {
  return "{\"machines\": 2}\n" + event + "\n";
}

template <class T>
std::string json_of(const T& value) {
  std::string out;
  append_json(out, value);
  return out;
}

TEST_CASE("every op is read with its fields") {
  const ReadResult result = read_workload(R"({"version": 1, "resolution": 0.01,
    "machines": ["a", 7, {"id": "b", "speed": 2.5, "groups": ["gpu"]}],
    "events": [
      {"job": "x", "size": 3, "cost": 0, "eligible": ["a", "gpu"]},
      {"job": 12, "on": 7, "op": "submit"},
      {"job": "x", "size": 5, "op": "update"},
      {"op": "update", "job": "x", "eligible": null},
      {"op": "add-machine", "machine": "c", "groups": ["gpu"]},

      {"op": "drain-machine", "machine": "a"},
      {"op": "remove", "job": 12},
      {"op": "rebalance", "allowance": 10}]})");
  const std::vector<Event>& events = result.workload.events;
  CHECK(result.format == "json");
  CHECK(result.lines == std::vector<std::uint64_t>{4, 5, 6, 7, 8, 10, 11, 12});
  CHECK(result.workload.resolution == 0.01);
  CHECK(result.workload.machines.at(1).id == "7");
  CHECK(result.workload.machines.at(2).speed == 2.5);
  CHECK(std::get<Submit>(events.at(0)).eligible == Eligible({"a", "gpu"}));
  CHECK(std::get<Submit>(events.at(0)).cost == 0);
  CHECK(std::get<Submit>(events.at(1)).on == "7");
  CHECK(std::get<Submit>(events.at(1)).size == 1);
  CHECK(std::get<Update>(events.at(2)).size == 5);
  CHECK_FALSE(std::get<Update>(events.at(2)).cost);
  CHECK_FALSE(std::get<Update>(events.at(2)).eligible);
  CHECK(std::get<Update>(events.at(3)).eligible == std::make_optional(Eligible{}));
  CHECK(std::get<AddMachine>(events.at(4)).machine.groups == std::vector<std::string>{"gpu"});
  CHECK(std::get<DrainMachine>(events.at(5)).machine == "a");
  CHECK(std::get<Remove>(events.at(6)).job == "12");
  CHECK(std::get<Rebalance>(events.at(7)).allowance == 10);
  CHECK(read(to_json(result.workload)) == read(to_json_lines(result.workload)));
  CHECK(json_of(events.at(3)) == R"({"op":"update","job":"x","eligible":null})");
}

TEST_CASE("limits and changes are read, and written back as they came") {
  const std::string text = replaced(
      "{'version':1,'machines':[{'id':'a','capacity':{'jobs':2,'memory':0.5},'zone':'r1'}]}\n"
      "{'job':'x','size':1,'cost':1,'needs':{'memory':16},'apart':'db','spread':'7'}\n"
      "{'op':'update','job':'x','needs':{},'apart':null}\n"
      "{'op':'update','job':'x','on':'a'}\n"
      "{'op':'rebalance','allowance':3,'changes':[{'op':'add-machine','machine':'b','zone':'r2'},"
      "{'op':'update-machine','machine':'a','speed':1,'capacity':{}},{'job':'z','size':4,'cost':1}]"
      "}\n",
      "'", "\"");
  const Workload workload = read_workload(text).workload;
  CHECK(to_json_lines(workload) == text);
  CHECK(workload.machines.at(0).capacity == Amounts{{"jobs", 2}, {"memory", 0.5}});
  CHECK(workload.machines.at(0).zone == "r1");
  CHECK(std::get<Submit>(workload.events.at(0)).apart == "db");
  CHECK(std::get<Submit>(workload.events.at(0)).spread == "7");
  const auto& update = std::get<Update>(workload.events.at(1));
  CHECK((update.needs == Amounts{} && update.apart && !*update.apart && !update.spread));
  CHECK(std::get<UpdateMachine>(std::get<Rebalance>(workload.events.at(3)).changes.at(1)).speed ==
        1);
}

TEST_CASE("keys after the events still count") {
  CHECK(read(R"({"events": [{"job": "x"}], "machines": 1, "resolution": 1, "version": 1})") ==
        "{'version':1,'resolution':1,'machines':1}\n{'job':'x','size':1,'cost':1}\n");
  check_refusals({{R"({"machines": 1, "events": [], "version": 2})", "not version 2"}});
}

TEST_CASE("numbers may be strings, and ids may be numbers") {
  CHECK(read(R"({"version": "1", "machines": "2", "events": [
                  {"job": 12345678901234567891, "size": " 2.5 ", "cost": "1e2", "on": 1.0}]})") ==
        "{'version':1,'machines':2}\n"
        "{'job':'12345678901234567891','size':2.5,'cost':100,'on':'1'}\n");
  CHECK(std::get<Submit>(read_event(R"({"job": "x", "size": 1e-999})")).size > 0);
  CHECK(std::get<Submit>(read_event(R"({"job": "x", "size": 0e5})")).size == 0);
}

TEST_CASE("a number is written as it was typed") {
  for (const std::string size : {"6.824017", "0.0001", "1e-05", "0.3333333333333333", "1e+300",
                                 "1000000000000000", "0.30000000000000004", "10000.5", "0"}) {
    const std::string event = R"({"job":"1.0","size":)" + size + R"(,"cost":1})";
    CHECK(json_of(read_event(event)) == event);
  }
}

TEST_CASE("no key is ever ignored") {
  check_refusals({
      {with_event(R"({"job": "x", "eligable": ["0"]})"),
       R"(line 2: Unknown key "eligable" in an event. Did you mean "eligible"?)"},
      {with_event(R"({"job": "x", "Size": 2})"), R"(Did you mean "size"?)"},
      {with_event(R"({"job": "x", "size": 2, "size": 3})"), R"("size" is given twice)"},
      {with_event(R"({"job": "x", "machine": "0"})"), R"(takes no "machine")"},
      {with_event(R"({"op": "remove", "job": "x", "size": 2})"), R"(takes no "size")"},
      {with_event(R"({"job": "x", "zone": "r"})"), R"(takes no "zone")"},
      {with_event(R"({"job": "x", "needs": {"m": 1, "m": 2}})"), R"("m" is given twice)"},
      {with_event(R"({"job": "x", "needs": 3})"), R"(Expected an object for "needs")"},
      {with_event(R"({"op": "update-machine", "machine": "0"})"), R"(among the "changes")"},
      {with_event(R"({"op": "rebalance", "changes": [{"op": "rebalance"}]})"), "of another"},
      {with_event(R"({"op": "drain-machine"})"), R"(needs the key "machine")"},
      {with_event(R"({"size": 2})"), R"(needs the key "job")"},
      {with_event(R"({"op": "rebalanse"})"), R"(Did you mean "rebalance"?)"},
      {R"({"machines": [{"id": "a", "sped": 2}]})", R"(Did you mean "speed"?)"},
      {R"({"machines": [{"speed": 2}]})", R"("id" is missing in a machine)"},
      {R"({"machines": 1, "event": []})", R"(Did you mean "events"?)"},
      {R"({"events": []})", R"(needs the key "machines")"},
      {R"({"job": "x"})", "first object"},
      {"{\"machines\": 1, \"events\": []}\n{\"job\": \"x\"}", "line 2: Expected nothing more"},
      {R"({"machines": 1} {"job": "x"})", "line 1: Expected nothing more"},
  });
}

TEST_CASE("lists of jobs, pairs and sizes, and objects from name to size, are tables") {
  const ReadOptions two{.machine_count = 2};
  const std::string expected = read("job,size\n0,1.234\n1,4\n", two);
  for (const char* const text :
       {R"([{"job": 0, "size": 1.234}, {"size": "4", "job": "1"}])",
        R"([{"name": "0", "duration": 1.234}, {"name": "1", "duration": 4e0}])",
        R"([["0", 1.234], [1, 4]])", R"({"0": 1.234, "1": 4})", "[1.234,\n 4]"}) {
    CHECK(read(text, two) == expected);
  }
  const ReadResult result = read_workload(R"([
    {"job": "x", "size": "1KiB", "eligible": ["a b", "c"], "on": null},
    {"job": "y", "size": "2KiB", "on": "c", "apart": "db"}])");
  CHECK(result.lines == std::vector<std::uint64_t>{2, 3});
  CHECK(result.units.size == "bytes");
  CHECK(json_of(result.workload.events.at(0)) ==
        R"({"job":"x","size":1024,"cost":1,"eligible":["a b","c"]})");
  CHECK(json_of(result.workload.events.at(1)) ==
        R"({"job":"y","size":2048,"cost":1,"on":"c","apart":"db"})");
  const ReadOptions hosts{.machine_table = "machine,memory\na,8\n"};
  CHECK(contains(read(R"([{"job": "x", "size": 1, "needs": {"memory": 4}}])", hosts),
                 "'needs':{'memory':4}"));
  check_refusals({{"[]", "no job"},
                  {"```json\n[{\"size\": 1}]\n```", "Markdown fence"},
                  {"// sizes\n[[\"a\", 1]]", "a comment"},
                  {"[[\"a\", 1],\n[\"b\"]]", "line 2: Expected a pair"},
                  {"{\"a\": 1,\n\"b\": null}", R"(line 2: Expected a number for "b")"},
                  {"[{\"size\": 1},\n2]", "line 2: Expected an object for a job"},
                  {R"([{"size": 1, "size": 2}])", "given twice"},
                  {R"([{"size": 1, "eligable": ["0"]}])", "eligable"},
                  {R"([{"size": 1}] [])", "nothing more"}},
                 two);
}

TEST_CASE("events alone are read line by line") {
  const ReadOptions alone{.format = "events"};
  CHECK(read_workload("\n{\"job\": \"x\"}\n", alone).lines == std::vector<std::uint64_t>{2});
  CHECK(read_workload("", alone).workload.events.empty());
  check_refusals({{R"({"machines": 1})", "line 1: Expected an event"}}, alone);
}

TEST_CASE("broken JSON is refused with its line") {
  const std::string start = "{\"machines\": 1,\r\n\"events\": [\r\n";
  check_refusals({
      {"", "empty"},
      {"```json\n{\"machines\": 1}\n```", "line 1: Expected an object"},
      {start + R"({"job": "x"})", "line 3: Expected \",\" or \"]\", but found the end"},
      {start + "{\"job\": \"x\"},\n]}", "line 3: JSON allows no comma"},
      {start + "{\"job\": \"x}\n]}", "line 3: The string \"x}\" has no closing quote"},
      {start + "// one\n]}", "line 3: Expected a value, but found a comment"},
      {start + R"({"job": "x", "size": NaN}]})", R"(line 3: Expected a value for "size")"},
      {with_event(R"({"job": "x", "size": null})"), "but found null"},
      {with_event(R"({"job": "x", "size": 1.})"), "not a JSON number"},
      {with_event(R"({"job": "x", "size": "1,5"})"), "finite number", ErrorCode::kBadValue},
      {with_event(R"({"job": "x", "size": 1e999})"), "finite number", ErrorCode::kBadValue},
      {with_event(R"({"job": "\ud800"})"), "surrogate"},
      {with_event(R"({"job": "c:\data"})"), "backslash"},
      {with_event(R"({"job": "x", "size": 01})"), R"(Expected "," or "}")"},
      {with_event(R"({job: "x"})"), R"(a key in double quotes, but found "job" without)"},
      {with_event(R"({"job": "x",})"), "no comma after the last"},
      {with_event(R"({"size": 1,})"), "no comma after the last"},
      {with_event(R"({"job" "x\\"})"), R"(Expected ":", but found the string)"},
      {with_event(R"({"job": "x" 12})"), R"(Expected "," or "}", but found 12.)"},
      {with_event(R"({"job": "x" null})"), "but found null."},
      {with_event(R"({"job": tru})"), R"(for "job", but found "tru" without)"},
      {with_event(R"({"job": "x",, "size": 1})"), R"(a key in double quotes, but found ",")"},
      {with_event(R"({"job": "\u12"})"), "four hex digits"},
      {with_event(R"({"job": "\udc00"})"), "surrogate"},
      {with_event(R"({"job": "\ud83d\ude00" "\ud83d\ude00"})"), "but found the string"},
      {with_event("{\"job\": \"a\tb\"}"), "control character"},
      {start + R"({"job": "x\")", "no closing quote"},
      {start + "{\"job\": \"x\",\n\"size\": true\n}]}", "line 4: Expected a number"},
      {start + "{\"job\": \"x\",\n\"sise\": 1\n}]}", "line 4: Unknown key"},
      {R"({"machines": 1.5})", "whole number"},
      {R"({"machines": -1})", "whole number"},
  });
}

TEST_CASE("JSON past a limit is refused") {
  const std::string longest(limits::kIdBytes, 'x');
  CHECK(contains(read(with_event(R"({"job": ")" + longest + "\"}")), longest));
  check_refusals({
      {R"({"machines": 1000000000000})", "past the limit of 2000000", ErrorCode::kLimit},
      {with_event(R"({"job": "x)" + longest + "\"}"), "longer than 1024", ErrorCode::kLimit},
      {R"({"machines": [")" + std::string(3'000'000, 'x'), "longer than", ErrorCode::kLimit},
      {R"({"machines": 1, "events": )" + std::string(100'000, '['), "nesting", ErrorCode::kLimit},
  });
}

TEST_CASE("generated workloads survive writing and reading") {
  for (const FamilyInfo& family : families()) {
    const Workload workload = generate({.family = family.name, .seed = 3, .costs = "arbitrary"});
    const std::string text = to_json(workload);
    CHECK(to_json(read_workload(text).workload) == text);
    const Workload again = read_workload(to_json_lines(workload)).workload;
    CHECK(Balancer::for_workload(again, {.policy = "greedy"}).run(again.events) ==
          Balancer::for_workload(workload, {.policy = "greedy"}).run(workload.events));
  }
}

TEST_CASE("a list of events names the one that is refused") {
  CHECK(read_events(R"([{"job": "x"}, {"op": "rebalance"}])").size() == 2);
  CHECK_THROWS_WITH(read_events(R"([{"job": "x"}, {"job": "y", "job": "z"}])"),
                    R"(event 1: The key "job" is given twice.)");
}

TEST_CASE("a step is written with its reason") {
  Step step{{5, 4.5, 8, 1, 0}, 7, "b", {{"y\x1B\"\u009B\xFF", "b", "a"}}, nullptr};
  const std::string plain =
      "{\"event\":7,\"machine\":\"b\",\"moves\":[{\"job\":\"y\\u001b\\\"\\u009b\uFFFD\","
      R"("from":"b","to":"a"}],"makespan":5,"lower_bound":4.5,"base_cost":8,"move_cost":1,)"
      R"("forced_cost":0)";
  CHECK(json_of(step) == plain + "}");
  Step limited;
  limited.placed = {{"z", "d"}};
  limited.violations = 2;
  CHECK(contains(json_of(limited), R"("placed":[{"job":"z","machine":"d"}])"));
  CHECK(json_of(limited).ends_with(R"("violations":2})"));
  Reason reason;
  reason.kind = "draw";
  reason.credit = 0.25;
  reason.paper.emplace().splits.push_back({"x", {{"a", 1}}, "a", std::nullopt});
  step.reason = std::make_shared<Reason>(reason);
  const std::string explained = json_of(step);
  CHECK(explained.starts_with(plain + R"(,"reason":{"kind":"draw","credit":0.25,"paper":{)"));
  CHECK(
      contains(explained,
               R"("splits":[{"job":"x","shares":[{"machine":"a","fraction":1}],"machine":"a"}])"));
  CHECK_FALSE(contains(explained, "threshold"));
}

TEST_CASE("ids stay text in a spreadsheet") {
  const std::vector<Step> steps = {{{2, 1.5, 3, 1, 0}, 0, "=1+1", {{"@x,\"", "a", "b"}}, nullptr},
                                   {{}, 1, " -2", {}, nullptr},
                                   {{}, 2, "a;=1", {}, nullptr},
                                   {{}, 3, std::nullopt, {}, nullptr}};
  CHECK(to_csv(steps) ==
        "event,machine,makespan,lower_bound,base_cost,move_cost,forced_cost,move_count,moves\n"
        "0,'=1+1,2,1.5,3,1,0,1,\"'@x,\"\": a -> b\"\n"
        "1,' -2,0,0,0,0,0,0,\n"
        "2,\"a;=1\",0,0,0,0,0,0,\n"
        "3,,0,0,0,0,0,0,\n");
}

}  // namespace
}  // namespace evenkeel::test
