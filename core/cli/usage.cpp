#include "usage.hpp"

#include <algorithm>

#include "arguments.hpp"
#include "evenkeel/generators.hpp"
#include "evenkeel/registry.hpp"
#include "io/layout.hpp"
#include "io/system.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kListIndent = 16;

Flag workload_file() {
  return {"FILE", "",
          "A table or list of jobs, or a workload as JSON, JSON Lines, job shop or Matrix Market; "
          "- for standard input"};
}

Flag json_switch() {
  return {"json", "", "Print the result as one JSON object"};
}

Flag lines_switch() {
  return {"jsonl", "", "Write JSON Lines"};
}

FlagGroup input_flags() {
  return {"Input",
          {{"machines", "COUNT|FILE",
            "A number of machines, or a table of them (default: the machines that the jobs name)"},
           {"column", "FIELD=NAME",
            "The column that holds a field, such as size=cpu or on=host; repeatable", true},
           {"missing_size", "SIZE|mean", "What an empty size counts as"},
           {"totals", "skip|keep", "What to do with rows that seem to sum up the others"},
           {"strict", "", "Take only the fields' own names and --column, and guess nothing"},
           {"verbatim", "", "Read and write names without the leading ' for spreadsheets"},
           {"format", "NAME", "json, jsonl, csv, tsv, fjs, mtx or pcmax (detected)"},
           {"encoding", "NAME", "utf-8, utf-16le, utf-16be or windows-1252 (detected)"},
           {"decimal", "MARK", "point or comma, for a table's numbers (detected)"}}};
}

Flag flag_for(const OptionInfo& option, bool with_default = true) {
  Flag flag{option.name, "NUMBER", option.summary};
  if (flag.help.ends_with('.')) flag.help.pop_back();
  if (!option.choices.empty()) {
    flag.value = option.choices.front();
    for (std::size_t at = 1; at < option.choices.size(); ++at) {
      flag.value.append("|").append(option.choices[at]);
    }
    if (with_default) flag.help += " (" + option.choices.front() + ")";
  } else if (option.default_number && with_default) {
    flag.help += " (" + number_text(*option.default_number) + ")";
  }
  return flag;
}

Flag option_flag(std::string_view name) {
  const std::vector<OptionInfo>& catalog = option_catalog();
  return flag_for(*std::find_if(catalog.begin(), catalog.end(),
                                [&](const OptionInfo& option) { return option.name == name; }));
}

Flag placement_flag() {
  return {
      "placement", "FILE",
      "Write where each job ends up: as a table if FILE ends in .csv or .tsv, else as a workload"};
}

/// `group`, followed by the options of the registry that are neither in it nor `left_out`.
FlagGroup with_options(FlagGroup group, std::vector<std::string> left_out = {}) {
  for (const Flag& flag : group.flags) left_out.push_back(flag.name);
  for (const OptionInfo& option : option_catalog()) {
    if (std::count(left_out.begin(), left_out.end(), option.name) == 0) {
      group.flags.push_back(flag_for(option));
    }
  }
  return group;
}

std::string policy_list() {
  std::string text = "Policies:\n";
  for (const PolicyInfo& policy : policies())
    text += entry(policy.name, policy.summary, kListIndent);
  return text + "\n";
}

Usage run_usage() {
  return {"run",
          "Place the jobs of a workload as they arrive, under one policy",
          workload_file(),
          {{"Output",
            {json_switch(),
             {"log", "FILE", "Write each step as a line of JSON; - for standard output"},
             {"explain", "", "Give each step's reason: in the log, or else as a line of text"},
             placement_flag(),
             {"rebalance", "ALLOWANCE", "End with a rebalance, with this much added to the budget"},
             {"preview", "ALLOWANCE", "Show the moves of such a rebalance without making them"}}},
           {"Save and resume",
            {{"save", "STATE", "Save the balancer at the end; on a pipe, also when it is stopped"},
             {"resume", "STATE",
              "Continue from a saved state; FILE then holds only events, as JSON Lines"}}},
           with_options(
               {"Policy", {{"policy", "NAME", "One of those below (" + Options().policy + ")"}}}),
           input_flags()},
          policy_list() + R"(Examples:
  evenkeel run workload.json --budget 1.5
  evenkeel run jobs.csv --machines nodes.csv --column size=cpu_milli
  evenkeel run tuesday.jsonl --resume state --save state
  evenkeel run - --log -      answer each line of JSON with a step, over a pipe)"};
}

Usage plan_usage() {
  return {
      "plan",
      "Say which jobs to move, in which order, and where new ones go",
      workload_file(),
      {{"How much to move (left out: the file's own allowances, or else unlimited)",
        {{"max_moves", "COUNT", "At most this many moves, whatever they cost, or \"unlimited\""},
         {"allowance", "COST", "Moves that cost at most this in all, or \"unlimited\""},
         {"target", "LOAD", "Stop buying moves once the largest load is this low"},
         {"even", "", "Also buy moves that even out the machines under the largest load"}}},
       {"What if",
        {{"add", "MACHINE",
          "Add a machine like the others, such as b4, or give its details: "
          "b4,zone=r1,speed=2,groups=ssd|gpu,memory=64; repeatable",
          true},
         {"drain", "MACHINE",
          "Empty a machine; these moves do not count toward the allowance; repeatable", true}}},
       {"Output",
        {{"moves", "FILE",
          "Write job, from, to, size and cost as CSV, or TSV if FILE ends in .tsv; - for "
          "standard output"},
         placement_flag(),
         json_switch()}},
       {"Search",
        {option_flag("order"), option_flag("tolerance"), option_flag("effort"),
         option_flag("resolution")}},
       input_flags()},
      R"(Examples:
  evenkeel plan sheet.csv --max-moves 3
  evenkeel plan .test_durations --machines 4 --moves shards.csv
  evenkeel plan guests.csv --machines hosts.csv --add h4 --drain h1)"};
}

Usage compare_usage() {
  return {"compare",
          "Run every policy that applies, and show them in one table",
          workload_file(),
          {{"Output", {json_switch(), {"csv", "", "Print one row of CSV for each run"}}},
           with_options({"Runs",
                         {{"policy", "LIST", "Only these, even where one would be slow", true},
                          {"budget", "LIST", "Budgets to sweep, such as 1,1.1,2", true},
                          {"seed", "LIST", "Seeds to sweep, such as 1,2,3 or 0-9", true}}}),
           input_flags()},
          policy_list() + R"(Examples:
  evenkeel compare workload.json
  evenkeel compare workload.json --budget 1,1.1,1.5,2 --seed 0-9 --csv > sweep.csv)"};
}

Usage optimum_usage() {
  const std::string work = std::to_string(kDefaultOptimumWork);
  return {"optimum",
          "Find the best makespan for the final jobs of a small workload",
          workload_file(),
          {{"Options",
            {json_switch(),
             {"work", "STEPS", "Stop searching after this many steps (" + work + ")"},
             option_flag("resolution")}},
           input_flags()},
          "Example:\n  evenkeel generate random --jobs 20 --machines 4 | evenkeel optimum -"};
}

Usage generate_usage() {
  FlagGroup parameters{"Parameters", {}};
  std::string footer = "Families, with the parameters that each takes:\n";
  for (const FamilyInfo& family : families()) {
    std::string text = family.summary + ".";
    for (const OptionInfo& parameter : family.parameters) {
      const auto same = [&](const Flag& flag) { return flag.name == parameter.name; };
      if (std::none_of(parameters.flags.begin(), parameters.flags.end(), same)) {
        parameters.flags.push_back(flag_for(parameter, !parameter.choices.empty()));
      }
      if (parameter.name == "seed" || parameter.name == "costs") continue;
      text += " " + flag_name(parameter.name);
      if (parameter.default_number) text += "=" + number_text(*parameter.default_number);
    }
    footer += entry(family.name, text, kListIndent);
  }
  return {"generate",
          "Write a seeded workload to standard output",
          {"FAMILY", "", "One of those below"},
          {{"Output", {lines_switch()}},
           parameters,
           with_options({"Opponent of an adversary",
                         {{"policy", "NAME", "The policy that it plays against"}}},
                        {"seed", "resolution", "order", "bound_gap"})},
          footer + R"(
Examples:
  evenkeel generate replicas --machines 50 --jobs 5000 --costs size > big.json
  evenkeel generate halving --machines 1024 | evenkeel compare -)"};
}

Usage convert_usage() {
  return {"convert",
          "Check a workload in any format, and write it as version 1 JSON",
          workload_file(),
          {{"Output", {lines_switch(), option_flag("resolution")}}, input_flags()},
          "Example:\n  evenkeel convert jobs.csv --machines 8 > workload.json"};
}

Usage flow_usage() {
  return {"flow",
          "Send flow to sinks as they arrive, with rerouting, on a directed graph",
          {"FILE", "", "A network as JSON; - for standard input"},
          {{"Options",
            {json_switch(),
             {"log", "FILE", "Write each path as a line of JSON; - for standard output"},
             {"epsilon", "NUMBER", "Arcs carry up to 2 + epsilon times their capacity (1)"},
             option_flag("resolution")}}},
          R"(Example:
  echo '{"source": "s", "sinks": ["t", "t"],
         "arcs": [{"from": "s", "to": "t", "capacity": 2, "cost": 5}]}' | evenkeel flow -)"};
}

Usage demo_usage() {
  return {"demo",
          "Copy the teaching page and the <evenkeel-demo> script into a folder",
          {"FOLDER", "", "Where to put index.html and evenkeel-demo.js; it is created if needed"},
          {},
          "Example:\n  npx evenkeel demo site/evenkeel"};
}

}  // namespace

std::vector<Usage> usages() {
  std::vector<Usage> all = {plan_usage(),     run_usage(),     compare_usage(), optimum_usage(),
                            generate_usage(), convert_usage(), flow_usage()};
  if (os::demo_folder()) all.push_back(demo_usage());
  return all;
}

std::string general_footer() {
  return R"(Examples:
  evenkeel plan sheet.csv --max-moves 3
  evenkeel generate replicas > workload.json
  evenkeel run workload.json --budget 1.5
  evenkeel compare jobs.csv --machines 8

"evenkeel COMMAND --help" lists a command's flags.
The exit status is 0 on success, 2 on bad input or usage, and 1 otherwise.)";
}

}  // namespace evenkeel::cli
