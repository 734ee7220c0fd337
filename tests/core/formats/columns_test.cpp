#include "formats/reading.hpp"

namespace evenkeel::test {
namespace {

TEST_CASE("the usual header words are taken, with a note") {
  const std::string expected = read("job,size,on\np,3,a\nq,4,b\n");
  for (const std::string header :
       {"Service,Load,Server", "test,duration,worker", "pod,weight,Node Name",
        "Task,Effort,Assigned To", "vm,CPU,current_host", "Dienst,size_mb,broker_id",
        "file,Run time (s),runner"}) {
    INFO(header);
    CHECK(read(header + "\np,3,a\nq,4,b\n") == expected);
  }
  CHECK(contains(notes("Service,Load,Server\nx,3,a\n"),
                 R"(Took job from "Service"; size from "Load"; on from "Server".)"));
  CHECK(contains(notes("pod,node\nx,a\n"), "every job counts as 1"));
}

TEST_CASE("a field's own name outranks the usual words") {
  CHECK(read("job,size,on,load,host\nx,3,a,9,z\n") == read("job,size,on\nx,3,a\n"));
  CHECK(read("size,on,file,zone\n3,a,f,eu\n4,a,f,us\n") == read("size,on\n3,a\n4,a\n"));
  CHECK(read("job,eligible,memory\nx,a,9\n") == read("job,eligible\nx,a\n"));
  CHECK(read("job,size,on,nodes,part,thread,enabled,critical\nx,3,a,2,p,t,1,0\n") ==
        read("job,size,on\nx,3,a\n"));
}

TEST_CASE("a column in doubt is refused, with advice that works") {
  struct Doubt {
    std::string table;
    std::string field;
    std::string column;
  };
  for (const Doubt& doubt : std::vector<Doubt>{
           {"job,load,weight\nx,1,2\n", "size", "load"},
           {"vm,cpu,memory,host\nx,1,2,a\n", "size", "cpu"},
           {"file,lines\nx,3\n", "size", "lines"},
           {"Umsatz\n3\n", "size", "Umsatz"},
           {"NAME  AGE  NODE\nx     5d   a\n", "size", ""},
           {"job,size,host,node\nx,1,a,b\n", "on", "host"},
           {"job,size,Rechner\nx,1,a\n", "on", "Rechner"},
           {"job,size,replicas\nx,1,a|b\n", "eligible", "replicas"},
           {"job,size,server\nx,1,elsewhere\n", "on", ""},
           {"job,size,a,b\nx,1,3.5,4\n", "eligible", ""},
           {"job,size,excluded\nx,1,elsewhere\n", "excluded", ""},
           {"job,size,apart\nx,1,yes\n", "apart", ""},
           {"job,size,capacity size\nx,1,5\n", "capacity.size", ""},
           {"job,size,on,spread,zone\nx,1,a,p,eu\ny,1,a,p,us\n", "zone", ""},
       }) {
    INFO(doubt.table);
    ReadOptions options{.machine_table = "a\nb\n", .advice = "cli"};
    CHECK(
        contains(refusal_of(doubt.table, options), "--column " + doubt.field + "=" + doubt.column));
    options.columns[doubt.field] = doubt.column;
    CHECK_FALSE(jobs(doubt.table, options).empty());
  }
}

TEST_CASE("advice is in the words of the interface") {
  const std::string table = "job,load (5 min),weight\nx,1,2\n";
  CHECK(contains(refusal_of(table), "the column option size=weight"));
  CHECK(contains(refusal_of(table, {.advice = "cli"}), "--column 'size=load (5 min)' or"));
  CHECK(contains(refusal_of(table, {.advice = "javascript"}), R"(columns: {size: "weight"})"));
  CHECK(contains(refusal_of("size\n1\n", {.advice = "cli"}), "--machines 4"));
  CHECK(contains(refusal_of("job;size\nx;1.234\n", {.advice = "cli"}), "--decimal point"));
}

TEST_CASE("one column to a machine says where jobs may run") {
  const std::string expected = read("job,size,eligible\na,3,m1\nb,2,m2|m3\n");
  const std::string table = "job,size,m1,m2,m3\na,3,1,0,0\nb,2,0,1,1\n";
  CHECK(read(table) == expected);
  CHECK(read(table, {.machine_count = 3}) == expected);
  CHECK(read(table, {.machine_table = "m[1-3]"}) == expected);
  CHECK(read("job,size,m1,m2,m3,urgent\na,3,x,,,yes\nb,2,no,TRUE,✓,no\n") == expected);
  CHECK(machines("job,size,memo,done\na,1,,0\nb,1,,1\n", {.machine_count = 2}) == "0/1/");
  CHECK(machines("task,ann,bob\na,x,\nb,x,x\n") == "ann/bob/");
  CHECK(jobs("job,size,gpu,ssd\na,1,0,1\n", {.columns = {{"eligible", "gpu+ssd"}},
                                             .machine_table = "machine,groups\nm,gpu|ssd\n"})[0]
            .eligible == std::vector<std::string>{"ssd"});
  check_refusals({{table, "were given as a count"}}, {.machine_count = 2});
  check_refusals({{table + "c,1,0,0,0\n", "line 4: The row allows none", ErrorCode::kNoMachine}});
}

TEST_CASE("limits come from columns of both tables") {
  const std::string expected =
      "{'version':1,'machines':[{'id':'a','capacity':{'jobs':4,'memory':64},'zone':'r1'}]}\n"
      "{'job':'x','size':2,'cost':1,'on':'a','needs':{'memory':16},'apart':'p','spread':'q'}\n";
  for (const auto& [job_header, machine_header] : std::vector<std::pair<std::string, std::string>>{
           {"job,size,on,needs memory,apart,spread", "machine,capacity memory,capacity jobs,zone"},
           {"vm,cpu,host,memory,anti-affinity,spread", "host,RAM,slots,rack"},
           {"job,size,on,needs.memory,apart,spread", "node,memory,max pods,zone"},
           {"job,size,on,memory_request,apart,spread", "node,memory capacity,max jobs,zone"},
       }) {
    INFO(job_header);
    CHECK(read(job_header + "\nx,2,a,16,p,q\n",
               {.machine_table = machine_header + "\na,64,4,r1\n"}) == expected);
  }
  CHECK(read("job,size,on,m,apart,spread\nx,2,a,16,p,q\n",
             {.columns = {{"needs.memory", "m"},
                          {"capacity.memory", "c"},
                          {"capacity.jobs", "n"},
                          {"zone", "z"}},
              .machine_table = "machine,c,n,z\na,64,4,r1\n"}) == expected);
}

TEST_CASE("what machines use, and what a trace once took, are no limits") {
  const auto has_limit = [](const std::string& table, const std::string& second) {
    return contains(read(table, {.machine_table = second}), "capacity");
  };
  CHECK_FALSE(has_limit("job,size,memory\nx,1,2Gi\n", "NAME MEMORY(bytes) MEMORY%\na 3Gi 40%\n"));
  CHECK_FALSE(has_limit("job,size,memory_mib\nx,1,2\n", "machine,memory_mib\na,3\n"));
  CHECK_FALSE(has_limit("job,size,num_gpu\nx,1,2\n", "machine,gpu\na,3\n"));
  CHECK(has_limit("job,size,memory_mib,on\nx,1,2,a\n", "machine,memory_mib\na,3\n"));
  CHECK(contains(
      read("job,size,mem,maxmem\nx,1,2,4\n", {.machine_table = "node,mem,maxmem\na,3,8\n"}),
      "{'memory':8}}]}\n{'job':'x','size':1,'cost':1,'needs':{'memory':4}}"));
}

TEST_CASE("a capacity limits the size, and is the speed where no column gives one") {
  const auto machine = [](const std::string& second, const std::string& table = "size\n1\n") {
    return read_workload(table, {.machine_table = second}).workload.machines.at(0);
  };
  CHECK(machine("machine,capacity\na,100\n").speed == 100);
  CHECK(machine("machine,capacity\na,100\n").capacity == Amounts{{"size", 100}});
  CHECK(machine("machine,capacity,speed\na,100,2\n").speed == 2);
  CHECK(machine("host,memory\na,64\n", "vm,memory\nx,1\n").capacity == Amounts{{"size", 64}});
  CHECK(machine("a\n", "size,host,capacity\n1,a,9\n1,a,\n").capacity == Amounts{{"size", 9}});
}

TEST_CASE("a fault of the machines names their table and its line") {
  for (const Refusal& refusal : std::vector<Refusal>{
           {"machine,speed\na,1\nb,0\n", "line 3: Machine \"b\" has speed 0", ErrorCode::kBadValue},
           {"machine,capacity,zone\na,1,z\nb,,z\n", "line 3: Machine \"b\" has no capacity",
            ErrorCode::kBadValue},
           {"machine,slots\na,-1\n", "line 2: The capacity.jobs is -1", ErrorCode::kBadValue},
           {"a\nb\na\n", "line 3: Machine \"a\" is on line 1 already", ErrorCode::kDuplicateName},
           {"machine,groups\na,b\nb,\n", "line 2: Machine \"a\" is in group",
            ErrorCode::kDuplicateName},
           {"machine,disk capacity\na,5\n", "line 1: No job needs the \"disk capacity\""},
           {"sn,cpu\na,5\n", "line 1: Expected a header"},
       }) {
    check_refusals({{"size\n1\n", "machine table: " + refusal.message, refusal.code}},
                   {.machine_table = refusal.bytes});
  }
}

}  // namespace
}  // namespace evenkeel::test
