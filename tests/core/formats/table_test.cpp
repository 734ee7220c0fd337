#include "formats/reading.hpp"

namespace evenkeel::test {
namespace {

TEST_CASE("a table as people save it gives the same as a clean one") {
  const std::string expected =
      "{'version':1,'machines':['a','b']}\n"
      "{'job':'x','size':1234.5,'cost':2,'eligible':['a','b']}\n"
      "{'job':'y','size':3,'cost':0.25,'on':'b'}\n";
  for (const std::string table : {
           "job,size,cost,eligible,on\nx,1234.5,2,a|b,\ny,3,0.25,,b\n",
           "job\tsize\tcost\teligible\ton\nx\t1234.5\t2\ta,b\t\ny\t3\t.25\t*\tb",
           "job;size;cost;eligible;on\nx;1234,5;2;a|b;\ny;3;0,25;;b\n",
           "sep=;\njob;size;cost;eligible;on\nx;1.234,50;2;\"a;b\";\ny;3;0,25;;b\n",
           "job,size,cost,eligible,on\n\"x\", \"1,234.5\" ,\"2\",\"a, b\",\"\"\n=\"y\",3,0.25,,b\n",
           " Job ID , SIZE (ms) ,Cost,Eligible_Machines,On\n x ,1 234.5,2e0,a b,\ny,+3,0.25,,b\n",
           "Jobs, size and \"cost\",,,\n\"Q3\" plan\n\njob,size,cost,eligible,on,,\n,,,,\n"
           "x,1234.5,2,a|b\n\ny,3,0.25,,b,,\n\n",
           ",on,eligible,memo,cost,size,name\n0,,\"['a', 'b']\",\"two\nlines\",2,1234.5,x\n"
           "1,b,,,0.25,3.0,y\n",
       }) {
    INFO(table);
    CHECK(read(table) == expected);
  }
}

TEST_CASE("a size or an eligible column is enough") {
  CHECK(read("size\n4\n1,5\n", {.machine_count = 2}) ==
        "{'version':1,'machines':2}\n"
        "{'job':'0','size':4,'cost':1}\n{'job':'1','size':1.5,'cost':1}\n");
  CHECK(read("eligible\nb,a\n") ==
        "{'version':1,'machines':['b','a']}\n{'job':'0','size':1,'cost':1,'eligible':['b','a']}\n");
  check_refusals(
      {{"size\n4\n", "names no machine"},
       {"x,4,a\ny,5,b\n", "line 1: Expected a header with a column named size or eligible"}});
}

TEST_CASE("columns can be mapped, in both tables") {
  const ReadOptions options{.columns = {{"size", "cpu"},
                                        {"cost", "CPU"},
                                        {"eligible", "spec"},
                                        {"speed", "cpu"},
                                        {"group", "model"}},
                            .machine_table = "sn,cpu,ram,model\nn 1,64,1,T 4\nn2,32,1,A10|big\n"};
  const std::string jobs = "name,cpu,size,spec\np,6,0,T 4\nq,2,0,n2 big\n";
  CHECK(read(jobs, options) ==
        "{'version':1,'machines':[{'id':'n 1','speed':64,'groups':['T 4']},"
        "{'id':'n2','speed':32,'groups':['A10','big']}]}\n"
        "{'job':'p','size':6,'cost':6,'eligible':['T 4']}\n"
        "{'job':'q','size':2,'cost':2,'eligible':['n2','big']}\n");
  CHECK(notes(jobs, options) ==
        "Ignored the column \"size\".\n"
        "machine table: Took machine from \"sn\".\n"
        "machine table: Ignored the column \"ram\".\n");
  check_refusals({{"name,cpus,spec\n", "No column is named \"cpu\""}}, options);
  check_refusals({{"size\n1\n", "machine table: line 1: Unknown column \"sped\""}},
                 {.machine_table = "machine,sped\na,2\n"});
  check_refusals({{"size\n1\n", "Did you mean \"size\"?", ErrorCode::kBadOption}},
                 {.columns = {{"sise", "size"}}});
  check_refusals({{R"({"machines": 1})", "are for CSV and TSV", ErrorCode::kBadOption},
                  {"size\n1\n", "past the limit", ErrorCode::kLimit}},
                 {.machine_count = 1'000'000'000});
}

TEST_CASE("a column that nearly has a field's name is never ignored") {
  std::vector<Refusal> refusals = {{"job,szie,eligible\n", "Did you mean \"size\"?"},
                                   {"job,size,costs\n", "Did you mean \"cost\"?"},
                                   {"job,size,sprad\n", "Did you mean \"spread\"?"},
                                   {"job,load,eligible\nx,high,0\n", "\"high\" is not a number"},
                                   {"job,size,Size\n", "Columns 2 and 3 could both be \"size\""},
                                   {"op,job,size\n", "only submits"}};
  for (const std::string name :
       {"eligable", "Elligible", "elig", "eligibility", "eligable hosts", "machines"}) {
    refusals.push_back({"job,size," + name + "\nx,1,0\n", "Did you mean \"eligible\"?"});
  }
  check_refusals(refusals, {.machine_count = 2});
  CHECK(notes("size,costume\n1,red\n", {.columns = {{"cost", ""}}, .machine_count = 1}) ==
        "Ignored the column \"costume\".\n");
}

TEST_CASE("the decimal mark comes from the whole table, or is asked for") {
  CHECK(sizes("job,size\nx,1.234\n") == std::vector{1.234});
  CHECK(sizes("job;size\nx;1,234\n") == std::vector{1.234});
  CHECK(sizes("job;size\nx;1.234\ny;2,5\n") == std::vector{1234.0, 2.5});
  CHECK(sizes("job;size\nx;1.234\ny;2.5\n") == std::vector{1.234, 2.5});
  CHECK(sizes("job,size\nx,\"1,234\"\ny,\"1,000,000\"\n") == std::vector{1234.0, 1e6});
  CHECK(sizes("job;size\nx;1.234\n", "comma") == std::vector{1234.0});
  CHECK(sizes("job;size\nx;1.234\n", "point") == std::vector{1.234});
  CHECK(contains(notes("on;size\na;1,234\n"), "line 2: \"1,234\" was read as 1.234"));
  check_refusals({{"job;size\nx;1\ny;1.234\n", "line 3: The mark in \"1.234\" could be"},
                  {"job,size\nx,\"1,234\"\n", "line 2: The mark in \"1,234\" could be"},
                  {"job;size\nx;1,5\ny;2.5\n", "line 3: \"2.5\" has a decimal point, but \"1,5\""},
                  {"job;size\nx;1,2,3\n", "not \"1,2,3\"", ErrorCode::kBadValue},
                  {"job,size\nx,12 34\n", "not \"12 34\"", ErrorCode::kBadValue},
                  {"job,size\nx,inf\n", "not \"inf\"", ErrorCode::kBadValue},
                  {"job,size\nx,5kg\n", "not \"5kg\"", ErrorCode::kBadValue}},
                 {.machine_count = 1});
}

TEST_CASE("spaces part machines only where the table shows it") {
  CHECK(machines("eligible\nm1 m2\n") == "m1/m2/");
  CHECK(machines("eligible\nalpha beta\nbeta gamma\n") == "alpha/beta/gamma/");
  CHECK(machines("eligible\nalpha beta\nalpha\n") == "alpha/beta/");
  CHECK(machines("eligible\nrack 3\nrack 1|rack 2\n") == "rack 3/rack 1/rack 2/");
  CHECK(machines("eligible,on\nrack 1,rack 1\n") == "rack 1/");
  CHECK(machines("eligible\n['rack 1']\n[4 5]\n") == "rack 1/4/5/");
  CHECK(contains(notes("eligible\nweb\nWEB\n"), "line 3: \"WEB\" counts as a machine of its own"));
  check_refusals({{"eligible\nrack 1\nrack 2\n", "line 2: \"rack 1\" could be one machine"},
                  {"eligible\na\nNone\n", "line 3: \"None\" may not be a machine"}});
}

TEST_CASE("a long list does not pass for too many columns") {
  std::string table = "job,eligible\nx,0";
  for (int machine = 1; machine < 70'000; ++machine) table += '|' + std::to_string(machine);
  const Workload workload = read_workload(table, {.machine_count = 1}).workload;
  CHECK(std::get<Submit>(workload.events.at(0)).eligible->size() == 70'000);
  check_refusals({{"size\n1" + std::string(70'000, ','), "finite", ErrorCode::kBadValue},
                  {"job,size\nx,1" + std::string(70'000, ','), "columns", ErrorCode::kLimit}},
                 {.machine_count = 1});
}

TEST_CASE("rows that are no jobs are refused") {
  check_refusals({{"job,size\nx,1,5\n", "line 2: The row has 3 cells, but the header has 2"},

                  {"job,size\nx,1\nSource: ops,\n", "line 3: The row \"Source: ops\" has no size"},
                  {"job,size\nx,1\n,1\n", "line 3: The row has no job id"},
                  {"job,eligible\nx,0\njob,eligible\n", "line 3: The header appears again"},
                  {"job,size\n\"x,1\ny,2\n", "line 2: A quote is never closed"},
                  {"job,size\n\"x,1\ny\",2\n", "line 2: \"x,1\\x0ay\" runs over the line's end"},
                  {"job,size\n" + std::string(2000, 'x') + ",1\n", "longer", ErrorCode::kLimit}},
                 {.machine_count = 1});

  CHECK(contains(notes("size,cost,on\n1,2,a\n3,,a\n4,,a\n"),
                 "line 3: An empty cost counts as 1, here and in 1 later row.\n"));
}

TEST_CASE(
    "a row that sums up the others is skipped, wherever it stands and however it is rounded") {
  for (const std::string table : {
           "job,size\na,1.3\nb,2.3\nTotal,3.6\n",
           "job,size\nTOTAL:,3.6\na,1.3\nb,2.3\n",
           "job,size\na,1.3\nb,2.3\nSum,4\n",
           "job,size\na,1.3\nb,2.3\nTotal (2 jobs),3.6\nAverage,1.8\n",
           "job,size\na,1.3\nx Total,1.3\nb,2.3\ny Total,2.3\nGrand Total,3.6\n",
           "id,remark,size\n1,,1.3\n2,,2.3\n,Total,3.6\n",
           "Service,Load\na,1.3\nb,2.3\n合计,3.6\n",
           "1.3 a\n2.3 b\n3.6 total\n",
           "1.3\t./a\n2.3\t./b\n3.7\t.\n",
       }) {
    INFO(table);
    CHECK(sizes(table) == std::vector{1.3, 2.3});
    CHECK(contains(notes(table, {.machine_count = 1}), "Skipped"));
  }
  CHECK(sizes("job,size\na,1\nb,1\nc,1\nTotal,4\n").size() == 3);
  CHECK(machines("job,size,on\nTotal,7,2 hosts\na,3,n1\nb,4,n2\n") == "n1/n2/");
  CHECK(machines("size\n1\n", {.machine_table = "host,capacity\na,3\nb,4\nTotal,7\n"}) == "a/b/");
}

TEST_CASE("a job may be named like a total") {
  CHECK(sizes("job,size\nx,1\ntotal,7\n") == std::vector{1.0, 7.0});
  CHECK(contains(notes("job,size,on\nx,1,a\ntotal,7,a\n"),
                 "line 3: The row \"total\" counts as a job"));
  CHECK(sizes("job,size\nall,5\nsum,5\nx,5\n").size() == 3);
  CHECK(sizes("job,size\nx,1\nshows the total,1\ny,4\n").size() == 3);
  CHECK(sizes("job,size\nmean,5\nx,5\ny,5\n").size() == 3);
  CHECK(sizes("job,size\nx,3\ny,4\nsum of squares,7.5\n").size() == 3);
}

}  // namespace
}  // namespace evenkeel::test
