#include "formats/reading.hpp"

namespace evenkeel::test {
namespace {

TEST_CASE("tables as tools print them give the same as CSV") {
  const std::string expected = read("job,size,on\nweb 1,1536,a\nü,20,\ndb,3,b\n");
  for (const std::string table : {
           "job     size   on\nweb 1   1536   a\nü       20\ndb      3      b\n",
           "$ list jobs\n  TASK ID     SIZE  ON\n  --------  ------  --\n  web 1     1.5KiB  a\n"
           "  ü            20B\n  db           3 B  b\n",
           "name   state   size  on\nweb 1  up      1536  a\nü                20  -\ndb     3 (x)  "
           "    3  b\n",
           "# job  size  on\nweb 1  1536  a\n# gone\nü  20  -\ndb  3  b\n",
           "# Jobs\n\nAs of today.\n\n| job | size | on |\n|:-|--:|:-:|\n| `web 1` | 1536 | a |\n"
           "| ü | **20** | |\n| db | 3 | b |\n\nMore text.\n",
           "```\n  job  | size | on\n-------+------+---\n web 1 | 1536 | a\n ü | 20 |\n db | 3 | "
           "b\n(3 rows)\n```\n",
           "+--+--+--+\n| job | size | on |\n+==+==+==+\n| web 1 | 1536 | a |\n| ü | 20 | |\n| db "
           "| 3 | b |\n+--+\n",
           "┌──┬──┐\n│ job │ size │ on │\n╞══╪══╡\n│ web 1 │ 1536 │ a │\n├──┼──┤\n│ ü │ 20 │ │\n│ "
           "db │ 3 │ b │\n└──┘\n",
       }) {
    INFO(table);
    CHECK(read(table) == expected);
  }
  CHECK(read("job size on\na 1 m\nlonger 2.5 n\nb 3\n") ==
        read("job,size,on\na,1,m\nlonger,2.5,n\nb,3,\n"));
  CHECK(jobs("| job | eligible |\n|---|---|\n| x | a\\|b |\n")[0].eligible->size() == 2);
  check_refusals({{"job   size   on\nx     1      a\n  what is this line doing\n",
                   "line 3: The row does not line up"},
                  {"|job|size|\n|-|-|\n|x|1|\ntext\n|y|2|\n", "line 5: The table ended on line 4"}},
                 {.machine_table = "a"});
}

TEST_CASE("a column's name may have spaces") {
  CHECK(read("NAME    CPU(cores)   NODE     NOMINATED NODE   READINESS GATES\n"
             "web-1   250m         node-1   <none>           <none>\n") ==
        read("job,size,on\nweb-1,0.25,node-1\n"));
  CHECK(sizes("CONTAINER ID   NAME   CPU %   MEM USAGE / LIMIT   NET I/O\n"
              "b95a83497c91   web    0.25%   5.6MiB / 1.9GiB     916B / 0B\n") ==
        std::vector{0.25});
}

TEST_CASE("the copies of a shard are told apart, and kept apart") {
  CHECK(read("index shard prirep state      docs store ip       node\n"
             "books 0     p      RELOCATING  300   2kb 10.0.0.2 es1 -> 10.0.0.3 bGG9 es2\n"
             "books 0     r      STARTED       0  208b 10.0.0.3 es2\n"
             "books 0     r      UNASSIGNED\n") ==
        read("job,size,on,apart\nbooks/0/p,2048,es1,books/0\nbooks/0/r,208,es2,books/0\nbooks/0/"
             "r#2,2048,,books/0\n"));
  CHECK(jobs("NAMESPACE NAME SIZE NODE\na b 1 m\nc b 1 m\n")[1].job == "c/b");
  CHECK(machines("size,node\n1,es1\n",
                 {.machine_table =
                      "shards host     node\n     3 10.0.0.2 es1\n     1          UNASSIGNED\n"}) ==
        "es1/");
  CHECK(jobs("ns,name,size,on\na,b,1,m\n", {.columns = {{"job", "ns+name"}}})[0].job == "a/b");
}

TEST_CASE("a name with a number needs no header") {
  const ReadOptions options{.machine_count = 1};
  const std::string expected = read("job,size\nt.py::x[a 1],1.5\nb,90\n", options);
  for (const std::string list :
       {"t.py::x[a 1]:1.5\nb:90\n", "t.py::x[a 1]: 1.5s\nb: 1m 30s\n",
        "t.py::x[a 1]:1500ms\nb:0:01:30\n", "1.5\tt.py::x[a 1]\n90\tb\n",
        "  1.5 t.py::x[a 1]\n 90 b\n", "t.py::x[a 1],1.5\n\"b\",90\n",
        "t.py::x[a 1];1,5\n;\nb;90\n", "Running all tests\nt.py::x[a 1]:1.5\nb:90\n",
        "# times\nt.py::x[a 1]=1.5\n\nb=90", "t.py::x[a 1]   1.5 s\nb   90 s\n"}) {
    INFO(list);
    CHECK(read(list, options) == expected);
  }
  CHECK(sizes("5\n3,5\n8\n") == std::vector<double>{5, 3.5, 8});
  CHECK(sizes("2.0K\ta\n512\tb\n") == std::vector<double>{2048, 512});
  CHECK(jobs("a:1\nRandomized with seed 4\na:2\n", options).at(1).job == "a#2");
  CHECK(sizes("3\t./a\n4\t./size\n") == std::vector<double>{3, 4});
  CHECK(sizes("\x1B[1;32mjob  size\x1B[0m\nx    \x1B[31m3\x1B[m\n") == std::vector<double>{3});
  CHECK(sizes("4.0K\t2019\n8.0K\t2020\n") == std::vector<double>{4096, 8192});
  CHECK(sizes("job\t\tsize\tcost\na\t\t1\t7\nlonger-name\t2\t7\n") == std::vector<double>{1, 2});
  CHECK(sizes("1024\t2019\n2048\tdocs\n") == std::vector<double>{1024, 2048});
  CHECK(sizes("test 3\ntime 4\n") == std::vector<double>{3, 4});
  CHECK(sizes("1,5\n2,5\n", "comma") == std::vector<double>{1.5, 2.5});
  check_refusals({{"5\n3\nfoo\n4\n", "line 3: \"foo\" does not have the form of line 1"},
                  {"1,5\n2,5\n", "line 1: The comma in \"1,5\" could part columns"},
                  {"5,3,8,2\n", "on a line of its own"},
                  {"1;5\n2;5\n", "line 1: Either number"},
                  {"a 3 4\nb 5 6\n", "Start with a line that names the columns"},
                  {"a.py\nb.py\n", "add the first line \"job\""}},
                 options);
  CHECK(sizes("job\na.py\nb.py\n") == std::vector<double>{1, 1});
}

TEST_CASE("machines may be JSON") {
  const auto with = [](const std::string& second) {
    return read("size\n1\n", {.machine_table = second});
  };
  CHECK(with(R"(["a", "b"])") == with("a\nb\n"));
  CHECK(with(R"({"a": 2, "b": 1})") == with("a:2\nb:1\n"));
  CHECK(with(R"([{"id": "a", "speed": 2, "capacity": {"memory": 4}}, {"id": "b"}])") ==
        with("id,speed,capacity memory,remark\na,2,4,\nb,1,,\n"));
  CHECK(with("[hosts]\nmachine\na\n") == with("a"));
  CHECK(contains(refusal_of("size\n1\n", {.machine_table = "[]"}),
                 "machine table: line 1: Expected a list"));
}

TEST_CASE("JSON may leave a size out, but not every key") {
  CHECK(sizes(R"([{"job": "a", "size": 3}, {"job": "b"}])") == std::vector<double>{3, 1});
  check_refusals(
      {{"[{}]", "line 1: No column or key"}, {R"([{"": 1}])", "line 1: No column or key"}},
      {.machine_count = 1});
}

TEST_CASE("machines need no header") {
  const auto listed = [](const std::string& list) {
    return machines("size\n1\n", {.machine_table = list});
  };
  CHECK(listed("n1\n# n2 is away\nn3\n") == "n1/n3/");
  CHECK(listed("master\nworker\ndb\n") == "master/worker/db/");
  CHECK(listed("Server\nn1\n") == "n1/");
  CHECK(listed("101\n102\n") == "101/102/");
  CHECK(listed("a:9092\nb:9092\n") == "a:9092/b:9092/");
  CHECK(listed("n[1-2]\n") == "n1/n2/");
  CHECK(read("size\n1\n", {.machine_table = "a:2\nb:1.5\n"}) ==
        read("size\n1\n", {.machine_table = "machine,speed\na,2\nb,1.5\n"}));
}

}  // namespace
}  // namespace evenkeel::test
