#include "evenkeel/limits.hpp"
#include "formats/reading.hpp"

namespace evenkeel::test {
namespace {

using SizeList = std::vector<double>;

SizeList sizes_under(const std::string& table, const ReadOptions& options) {
  SizeList all;
  for (const Submit& job : jobs(table, options)) all.push_back(job.size);
  return all;
}

/// The message, once each flag that it names has been seen to lead to a reading.
std::string question(const std::string& table, ReadOptions options) {
  options.advice = "cli";
  std::string message = refusal_of(table, options);
  INFO(table << message);
  const std::vector<ReadOptions> answers = followed(message, options);
  CHECK_FALSE(answers.empty());
  for (const ReadOptions& answer : answers) CHECK(refusal_of(table, answer).empty());
  return message;
}

std::string question(const std::string& table) {
  return question(table, {.machine_count = 2});
}

std::string question_of_machines(const std::string& table, const std::string& second) {
  return question(table, {.machine_table = second});
}

TEST_CASE("a header is never skipped as a sentence") {
  CHECK(sizes("Aufgabe;Dauer in Stunden\nImport;1,5\nExport;12,25\n") == SizeList{1.5, 12.25});
  CHECK(sizes("Duration in hours\n1:30\n2\n") == SizeList{5400, 7200});
  CHECK(contains(question("Student name,Pages,Submitted at\nAda,120,2024-03-01 10:15\n"
                          "Bob,3,2024-03-02 11:45\n"),
                 "--column size=Pages"));
  check_refusals(
      {{"Ada,120,2024-03-01 10:15\nBob,3,2024-03-02 11:45\n", "Expected a header"},
       {"a,3\nWrite the final report\nb,4\n", "line 2: \"Write the final report\" does not"},
       {"Task 1\nTask 2\nTask 3\n", "Expected a header"},
       {"job\na,3\nb,4\n", "line 2: \"a,3\" looks like several cells"},
       {"job  size  on\na    1     0   spare\n", "line 2: \"0   spare\" looks like several"},
       {"x,3,4\nsize,5,on\n", "no row follows"}},
      {.machine_count = 2});
}

TEST_CASE("a tie between usual words is a question, whatever their case") {
  for (const std::string rival : {"pool_size", "weight", "duration", "memory"}) {
    CHECK(contains(question("service,cpu," + rival + "\na,40,1\nb,35,2\n"),
                   "--column size=cpu or --column size=" + rival));
  }
  CHECK(contains(question("service,requests,team size\na,40,2\n"), "size=requests"));
  CHECK(sizes("name,lines,file_size\na,40,2\n") == SizeList{2});
  CHECK(contains(question("service,requests,pool_size\na,40,1\n"), "could each be \"size\""));
  CHECK(read("name,cpu(cores),memory(bytes),node\na,400m,10Mi,h1\n") ==
        read("NAME,CPU(cores),MEMORY(bytes),NODE\na,400m,10Mi,h1\n"));
}

TEST_CASE("advice that would fail is not given") {
  CHECK_FALSE(contains(question("job,lines,share\na,3,1GB\nb,4,2s\n"), "size=share"));
  CHECK_FALSE(contains(question("job,size,owner\na,3,[x\n", {}), "on=owner"));
  const std::string pods = "NAME   READY  RESTARTS  NODE\nweb-1  1/1    0         n1\n";
  CHECK(question(pods, {}).ends_with("Use --column size= to count every job as 1."));
  CHECK(
      contains(question("job;duration\na;1,5 Std.\nb;45 Min.\n"), "\"1,5 Std.\" is not a number"));
  CHECK(machines("name,size,host,rack\na,3,h1,r1\n", {.columns = {{"on", "rack"}}}) == "r1/");
  CHECK(contains(question("job,size,eligable\na,3,x\n"), "line 2: There is no machine \"x\""));
  CHECK_FALSE(contains(question("job,on,pinned\na,h,yes\nb,h,maybe\n", {}), "eligible="));
  // Where no answer helps, the refusal is what stands in the way.
  CHECK(contains(refusal_of("job,load,weight\na,1,2\nb,3,4,5\n", {.machine_count = 1}),
                 "line 3: The row has 4 cells"));
}

TEST_CASE("advice never reverses the meaning of a column") {
  for (const std::string name : {"recused", "banned hosts", "never on host", "Excluded servers"}) {
    const std::string table = "job,size," + name + "\nx,1,a\ny,2,\n";
    const ReadOptions options{.machine_table = "a\nb\n", .advice = "cli"};
    const std::string message = refusal_of(table, options);
    INFO(message);
    CHECK_FALSE((contains(message, "on=") || contains(message, "eligible=")));
    const ReadOptions taken = message.empty() ? options : followed(message, options).at(0);
    CHECK(allowed(read_workload(table, taken).workload).at("x") == "b/");
  }
}

TEST_CASE("a yes that frees a job never pins it") {
  for (const auto& [name, pins] : std::map<std::string, bool>{{"safe-to-evict", false},
                                                              {"verschiebbar", false},
                                                              {"ok to move", false},
                                                              {"do-not-evict", true},
                                                              {"no_migrate", true},
                                                              {"must stay", true}}) {
    const std::string table = "job,size,on," + name + "\nx,1,a,yes\ny,2,b,no\n";
    const ReadOptions taken = followed(question(table, {}), {}).at(0);
    CHECK(allowed(read_workload(table, taken).workload).at("x") == (pins ? "a/" : "a/b/"));
  }
}

TEST_CASE("a row that sums the rows above is questioned by its number") {
  for (const std::string table : {
           "name;size;on\nA;1,5;0\nB;2;1\nC;3;0\n0 Ergebnis;4,5;\nGesamtergebnis;6,5;\n",
           "job,size,on\na,1.5,0\nb,2,1\nc,3,0\n\n0,4.5,\n1,2,\n",
           "job,size\na,1.5\nb,2\nc,3\nYhteensä,6.5\nKeskiarvo,2.17\nSuurin,3\n",
           "job,size,team\na,1.5,x\nb,2,x\nx összeg,3.5,\nc,3,y\ny összeg,3,\n",
           "job,size\na,1.5\nb,2\nc,3\nTotal,20\n",
           "job,size\na,1.5\nb,2\nc,3\nMittelwert,2.17\n",
           "job,size,on\na,1.5,0\nb,2,1\nc,3,0\nCelkem,6.5,-\n",
           "job,size,on\na,1.5,0\nb,2,0\nSoučet,3.5,0\nc,3,1\n",
           "size,on\n1.5,0\n2,1\n3,0\n6.5,\n",
       }) {
    CHECK(contains(question(table), "--totals skip"));
    CHECK(sizes_under(table, {.machine_count = 2, .totals = "skip"}) == SizeList{1.5, 2, 3});
    CHECK(sizes_under(table, {.machine_count = 2, .totals = "keep"}).size() > 3);
  }
  CHECK(sizes("job,size\na,3\nb,4\nc,8\nTotal,15\nAverage,5\nMax,8\nMin,3\nCount,3\n") ==
        SizeList{3, 4, 8});
  CHECK(contains(question("job,size\nweb,3\ndb,4\nΣύνολο,7\n"), "--totals skip"));
  CHECK(sizes("job,size\na,3\nb,4\nc,8\nSum,15\nStd dev,2.6\nMedian,4\n") == SizeList{3, 4, 8});
  CHECK(sizes("job,size\nweb,1\ndb,2\nlog,3\ncache,6\nmail,5\nTotal,17\n").size() == 5);
  // These are jobs: of a series, on a machine, or too few and too round to tell.
  CHECK(sizes("job,size\nj1,1\nj2,2\nj3,3\nj4,6\n").size() == 4);
  CHECK(sizes("job,size,on\nweb,1,0\ndb,2,0\nlog,3,0\ncache,6,0\n").size() == 4);
  CHECK(sizes("job,size\nweb,3\ndb,4\ncache,7\n").size() == 3);
}

TEST_CASE("an empty size is asked about, or filled as the option says") {
  const std::string table = "test,duration,suite\nt1,300,x\nt2,280,x\nnew1,,x\nnew2,n/a,x\n";
  CHECK(contains(question(table), "line 4: The row \"new1\" has no size, here and in 1 later row"));
  const auto filled = [](const std::string& text, const std::string& size) {
    return sizes_under(text, {.machine_count = 1, .missing_size = size});
  };
  CHECK(filled(table, "mean") == SizeList{300, 280, 290, 290});
  CHECK(filled(table, "0.5") == SizeList{300, 280, 0.5, 0.5});
  CHECK(filled("job,size\na,2\nb,\nc,4\nTotal,6\n", "mean") == SizeList{2, 3, 4});
  CHECK(filled("job,duration (h)\na,0:30\nb,\n", "2") == SizeList{1800, 7200});
  check_refusals({{"job,size\na,\n", "there is no mean"}},
                 {.machine_count = 1, .missing_size = "mean"});
  check_refusals({{table, "not \"-1\"", ErrorCode::kBadOption}}, {.missing_size = "-1"});
}

TEST_CASE("a unit in the header wins, and units are settled across both tables") {
  CHECK(sizes("task,duration (h)\na,1:30\nb,2\n") == SizeList{5400, 7200});
  CHECK(sizes("task,duration (h:mm)\na,1:30\n") == SizeList{5400});
  CHECK(sizes("Aufgabe;Dauer (Std.)\na;1:30\n") == SizeList{5400});
  CHECK(sizes("task,duration (min)\na,1:30\n") == SizeList{90});
  CHECK(sizes("size (GB)\n2G\n") == SizeList{2e9});
  check_refusals({{"size (GB)\n1:30\n", "another kind than the \"GB\""}}, {.machine_count = 1});
  const auto memory = [](const std::string& need, const std::string& capacity) {
    const Workload read =
        read_workload("size,memory\n1," + need, {.machine_table = "name,memory\nn," + capacity})
            .workload;
    return SizeList{std::get<Submit>(read.events[0]).needs.at("memory"),
                    read.machines[0].capacity.at("memory")};
  };
  CHECK(memory("1Ki", "16G") == SizeList{1024, 16e9});
  CHECK(memory("1G", "1Ki") == SizeList{1e9, 1024});
  CHECK(memory("1K", "2K") == SizeList{1024, 2048});
}

TEST_CASE("no machine is invented") {
  CHECK(machines("job;size;eligible\na;3;alle\nb;4;s1\n") == "s1/");
  CHECK(machines("eligible\n\"Smith, John\"\n\"Smith, John; Lee, Ann\"\n") ==
        "Smith, John/Lee, Ann/");
  CHECK(machines("job,eligible\nx,\"Ann, Bob\"\ny,\"Bob, Cy\"\n") == "Ann/Bob/Cy/");
  check_refusals(
      {{"job,eligible\nx,\"Smith, John\"\ny,\"Lee, Ann\"\n", "could be one name or two"}});
  CHECK(contains(question("job,size,urgent,done\na,3,1,0\nb,4,0,1\n", {}), "eligible=urgent+done"));

  const auto listed = [](const std::string& list) {
    return machines("size\n1\n", {.machine_table = list});
  };
  CHECK(listed("Grader\nAnna\nTom\n") == "Anna/Tom/");
  CHECK(listed("Grader 1\nGrader 2\nGrader 3\n") == "Grader 1/Grader 2/Grader 3/");
  CHECK(listed("Server A\nServer B\n") == "Server A/Server B/");
  CHECK(listed("master\nnode1\nnode2\n") == "master/node1/node2/");
  for (const std::string list :
       {"Kone\nk1\nk2\n", "Examiner\nAnna\nTom\n", "On duty today\nAnna\nTom\n"}) {
    const std::string message = question_of_machines("size\n1\n", list);
    const std::vector<ReadOptions> answers = followed(message, {.machine_table = list});
    CHECK(read_workload("size\n1\n", answers.at(0)).workload.machines.size() == 2);
    CHECK(read_workload("size\n1\n", answers.at(1)).workload.machines.size() == 3);
  }
}

TEST_CASE("a column of the machines that reads like a limit is never ignored") {
  const std::string guests = "vm,size,memory,host\na,2,16,h1\nb,3,8,h2\n";
  CHECK(contains(question_of_machines(guests, "host,memory\nh1,64\nh2,\n"),
                 "\"h2\" has an empty cell"));
  CHECK(jobs("vm,size,gpu,host\na,2,1,h1\nb,3,0,h2\n", {.machine_table = "host,gpu\nh1,4\nh2,\n"})
            .size() == 2);
  CHECK(contains(question_of_machines("vm,size,cpu,host\na,2,1,h\n", "host,cpu\nh,4\n"),
                 "needs.cpu=cpu"));
  CHECK(contains(question_of_machines("size\n1\n", "host,maintenance\nh,yes\ni,no\n"),
                 "closed=maintenance"));
  CHECK(
      contains(question("name,cpu_milli\np,500\n", {.machine_table = "name,cpu_milli\nn,64000\n"}),
               "Is it their capacity? Use --column capacity=cpu_milli"));
}

TEST_CASE("a most number of something limits the jobs, or is asked about") {
  const std::string second = "reviewer,max papers\nann,2\n";
  CHECK(
      read_workload("paper,size\np,1\n", {.machine_table = second}).workload.machines[0].capacity ==
      Amounts{{"jobs", 2}});
  CHECK(contains(question_of_machines("size\n1\n", second), "capacity.jobs=max papers"));
  CHECK(contains(question_of_machines("size\n1\n", "machine,reserved\na,10%\n"), "not in percent"));
}

TEST_CASE("a machine's state closes it if it is known, and is asked about among known ones") {
  const auto places = [](const ReadOptions& options) {
    return allowed(read_workload("job\nx\n", options).workload).at("x");
  };
  CHECK(places({.machine_table = "host,state\na,idle\nb,drained*\nc,MAINT\n"}) == "a/");
  CHECK(places({.machine_table = "host,taints\na,<none>\nb,gpu=yes:NoSchedule\n"}) == "a/");
  CHECK(places({.machine_table = "host,state\na,CA\nb,TX\n"}) == "a/b/");
  const ReadOptions unclear{.machine_table = "host,status\na,online\nb,on leave\n"};
  const std::vector<ReadOptions> answers = followed(question("job\nx\n", unclear), unclear);
  CHECK(places(answers.at(0)) == "a/");
  CHECK(places(answers.at(1)) == "a/b/");
}

TEST_CASE("each answer can be told from the words around it") {
  const std::string table = "job,\"a \"\"b\"\"\"\nx,3\n";
  CHECK(contains(refusal_of(table, {.machine_count = 1, .advice = "marked"}),
                 "Use \2{\"columns\": {\"size\": \"a \\\"b\\\"\"}}\3, or"));
}

TEST_CASE("a table may name as many resources as the model") {
  std::string header = "job";
  std::string row = "x";
  std::string second = "machine,capacity,slots";
  for (std::size_t at = 0; at < limits::kResources; ++at) {
    header += ",needs r" + std::to_string(at);
    second += ",capacity r" + std::to_string(at);
    row += ",1";
  }
  const ReadOptions options{.machine_table = second + '\n' + row + ",1,1"};
  CHECK(jobs(header + ",size\n" + row + ",1", options).at(0).needs.size() == limits::kResources);
}

TEST_CASE("a strict reading takes own names and options, and asks about the rest") {
  const ReadOptions strict{.machine_count = 2, .strict = true};
  CHECK(jobs("name,size,on,memo\na,3,0,x\n", strict).size() == 1);
  CHECK(contains(question("job,size,host\na,3,0\n", strict), "--column on=host"));
  CHECK(contains(question("job,duration\na,3\n", strict), "--column size=duration"));
  CHECK(contains(question("job,size\na,3\nb,4\nTotal,7\n", strict), "--totals skip"));
  CHECK(contains(question("job;size\na;1,234\n", strict), "--decimal comma"));
  check_refusals({{"a:3\nb:4\n", "does not guess"},
                  {"Our jobs\njob,size\na,3\n", "does not guess"},
                  {"job,size\na,1:30\n", "does not guess"}},
                 strict);
}

TEST_CASE("tools are known by their headers") {
  CHECK(
      read("GROUP TOPIC  PARTITION CURRENT-OFFSET LOG-END-OFFSET LAG CONSUMER-ID HOST      "
           "CLIENT-ID\n"
           "g     orders 0         100            500            400 c1-aa       /10.0.0.1 c1\n") ==
      read("job,size,on\norders/0,400,c1-aa\n"));
  CHECK(sizes("JobID|JobName|Elapsed|State\n101|sim|01:00:00|COMPLETED\n101.batch|batch|01:00:00|"
              "COMPLETED\n"
              "101.0|sim|00:59:00|COMPLETED\n1011|fit|00:10:00|COMPLETED\n") ==
        SizeList{3600, 600});
  CHECK(
      read(
          "NAME  READY  STATUS   RESTARTS  AGE  NODE\nweb   1/1    Running  3         5d   n1\n") ==
      read("job,on\nweb,n1\n"));
  CHECK(sizes("health index pri store.size pri.store.size\ngreen  books 1   4kb        2kb\n") ==
        SizeList{4096});
  CHECK(
      read(
          R"({"data": [{"vmid": 100, "node": "pve1", "cpu": 0.1, "maxcpu": 4, "mem": 3, "maxmem": 8, "disk": 0},
                   {"node": "pve1", "cpu": 0.2, "maxcpu": 16, "mem": 5, "maxmem": 64}]})",
          {.machine_table = "node,maxmem,maxdisk,maxcpu\npve1,64,9,16\n"}) ==
      read("job,size,on,needs memory,capacity memory\n100,3,pve1,8,64\n"));
  CHECK(read("store,node\n2kb,es1\n",
             {.machine_table =
                  "shards disk.used disk.avail node\n     1       3kb        1kb es1\n"}) ==
        read("size,on,capacity size,machine speed\n2048,es1,3072,1\n"));
}

TEST_CASE("no part of a folder is lost without a word") {
  CHECK(sizes("10\t./a/x\n510\t./a\n100\t./b\n100\t./c\n710\t.\n") == SizeList{10, 500, 100, 100});
  CHECK(contains(notes("500\t./a\n496\t./b\n1000\t.\n", {.machine_count = 1}), "hold 4 of 1000"));
}

TEST_CASE("what the first release read is read as it was") {
  const ReadOptions two{.machine_count = 2};
  const std::string plain = read("job,size\na,3\nb,4\n", two);
  CHECK(read("job,size,urgent,done\na,3,1,0\nb,4,0,1\n", two) == plain);
  CHECK(read("job,size,capacity\na,3,120\nb,4,80\n", two) == plain);
  CHECK(read("job,size,closed,fixed\na,3,yes,no\nb,4,no,yes\n", two) == plain);
  CHECK(read("job,size\na,3\nb,4\n", {.machine_table = "machine,size\n0,small\n1,2xlarge\n"}) ==
        plain);
  CHECK(machines("eligible\n2-101|2-102\n3-201\n1-101\n") == "2-101/2-102/3-201/1-101/");
  CHECK(read("job,size,exception,blocked_by\na,3,x,b\nb,4,y,\n", two) == plain);
  CHECK(machines("eligible\nA&E|ICU\n") == "A&E/ICU/");
  CHECK(machines("eligible\nJo Lee\n\"Ann Ray, Jo Lee\"\n") == "Jo Lee/Ann Ray/");
  CHECK(machines("size\n1\n", {.machine_table = "machine,speed\nold,1\nspare,1\nnew,2\nbig,4\n"}) ==
        "old/spare/new/big/");
  CHECK(sizes("job,size\ncount,2\nmedian,4\nmean,3\n") == SizeList{2, 4, 3});
  CHECK(sizes("job,size\nsort,2\nfft,4\nmean,3\nmax,4\n") == SizeList{2, 4, 3, 4});
}

TEST_CASE("other layouts of the same jobs") {
  const ReadOptions two{.machine_count = 2};
  const std::string expected = read("job,size\n0,3\n1,4\n2,5\n", two);
  for (
      const std::string text :
      {"job,0,1,2\nsize,3,4,5\n",
       R"({"version": "2", "run": {"tests": [{"name": 0, "duration": 3}, {"name": 1, "duration": 4}, {"name": 2, "duration": 5}]}})",
       "{\"job\": 0, \"size\": 3}\n{\"job\": 1, \"size\": 4}\n\n{\"job\": 2, \"size\": 5}\n"}) {
    CHECK(read(text, two) == expected);
  }
  for (const std::string text :
       {"c made up\np p_cmax 3 2\n3 4 5 0\n", "2\n3\n3 4 5\n", "2\n3\n3\n4\n5\n"}) {
    CHECK(read(text) == expected);
  }
  CHECK(sizes("2\n3\n3\n4\n5\n") == SizeList{2, 3, 3, 4, 5});
  check_refusals({{"p p_cmax 3 2\n3 4 0\n", "line 2: Expected the size of job 3 of 3"},
                  {"p p_cmax 1 2\n3 4 0\n", "promises 1 job, but more follow"},
                  {R"({"a": [{"size": 1}], "b": [{"size": 2}]})", "could each hold the rows"},
                  {"<?xml version=\"1.0\"?>\n<testsuites>", "JUnit XML"}});
}

}  // namespace
}  // namespace evenkeel::test
