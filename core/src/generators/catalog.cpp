#include "generators/catalog.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace evenkeel {
namespace generators {
namespace {

using Parameters = std::vector<OptionInfo>;

OptionInfo number(const char* name, const char* summary, std::optional<double> fallback) {
  return {name, summary, {}, fallback};
}

OptionInfo machines(double fallback) {
  return number("machines", "How many machines", fallback);
}

/// Every family takes a seed and a kind of costs.
Parameters seeded(Parameters parameters) {
  parameters.push_back(number("seed", "The same seed gives the same workload", 0));
  parameters.push_back(costs_parameter());
  return parameters;
}

/// The parameters of a family whose jobs are drawn at random.
Parameters drawn(const Parameters& own = {}, double machine_count = 10, double job_count = 200) {
  Parameters parameters =
      seeded({machines(machine_count), number("jobs", "How many jobs are submitted", job_count)});
  parameters.push_back(number("min_size", "The least size of a job", 1));
  parameters.push_back(number("max_size", "The greatest size of a job; 1 makes all equal", 100));
  parameters.insert(parameters.end(), own.begin(), own.end());
  return parameters;
}

Parameters with_lists(double fewest, double most, const Parameters& own = {}) {
  Parameters parameters = drawn({number("min_eligible", "The fewest machines of a job", fewest),
                                 number("max_eligible", "The most machines of a job", most)});
  parameters.insert(parameters.end(), own.begin(), own.end());
  return parameters;
}

Parameters rack_parameters() {
  return {
      number("racks", "How many racks", 3),
      number("copies",
             "Copies of each shard, kept in different racks, or else on different machines", 3),
      number("running", "How many of the jobs come already placed; half if left out", std::nullopt),
      number(
          "fill",
          "The highest percentage of memory in use at the end; if left out, every job finds room",
          std::nullopt)};
}

std::vector<Family> build_catalog() {
  const OptionInfo groups = number("groups", "How many groups of machines", 3);
  return {
      {{"random", "Each job may run on a few machines, drawn uniformly", with_lists(2, 4)},
       make_random},
      {{"replicas", "Each job has a few replicas, crowded on hot machines that drift over time",
        with_lists(2, 3)},
       make_replicas},
      {{"any", "Every job may run on any machine", drawn()}, make_any},
      {{"groups", "Machines of speed 1, 2 or 4 in a few large groups, some in more demand",
        drawn({groups})},
       make_groups},
      {{"churn", "The cluster fills up, and then a job leaves for each one that arrives",
        with_lists(2, 4,
                   {number("live", "How many jobs stay present; a quarter of jobs if left out",
                           std::nullopt)})},
       make_churn},
      {{"cluster",
        "A running cluster: placed jobs, departures, updates, new machines, drains and rebalances",
        with_lists(2, 4, {groups})},
       make_cluster},
      {{"halving",
        "The adversary of Azar, Naor and Rom: each round sends unit jobs to the fuller half",
        seeded({machines(16),
                number("jobs", "How many jobs are submitted; one for each machine if left out",
                       std::nullopt),
                form_parameter()}),
        true,
        {.policy = "greedy"}},
       make_halving},
      {{"tight",
        "The paper's tight example: each size class puts half its jobs on one shared machine",
        seeded({number("classes",
                       "How many size classes; beyond 4, loglog treats the smallest as small jobs",
                       4)}),
        false,
        {.policy = "loglog", .ties = "class"}},
       make_tight},
      {{"path-joining",
        "Joins chains of full machines far from their free slots, so that moves grow ever longer",
        seeded({machines(16)}),
        true,
        {.policy = "augmenting", .doubling = "printed"}},
       make_path_joining},
      {{"lure",
        "Tiny free jobs make a policy waste its credit, and then jobs pile up on one machine",
        seeded({machines(16)}),
        true,
        {.policy = "budgeted"}},
       make_lure},
      {{"racks", "Shards with copies in different racks, on machines that are short of memory",
        drawn(rack_parameters(), 12, 240)},
       make_racks},
      {{"seesaw",
        "Arrivals and departures use up the credit, and then the jobs that kept machines busy "
        "leave",
        seeded({machines(16)})},
       make_seesaw},
  };
}

const std::vector<Family>& catalog() {
  static const std::vector<Family> all = build_catalog();
  return all;
}

}  // namespace

const Family& find_family(std::string_view name) {
  OptionInfo names{"family", "", {}, std::nullopt};
  for (const Family& family : catalog()) names.choices.push_back(family.info.name);
  return catalog()[choice_index(names, name)];
}

OptionInfo costs_parameter() {
  return {"costs",
          "What placing or moving a job costs: 1, its size, or anything from 1 to 1000",
          {"unit", "size", "arbitrary"},
          std::nullopt};
}

OptionInfo form_parameter() {
  return {"form",
          "Jobs list their machines and adapt to the opponent, or name fixed nested groups; "
          "auto takes groups past 1024 machines, or past 64 with more jobs than machines",
          {"auto", "lists", "groups"},
          std::nullopt};
}

std::size_t choice_index(const OptionInfo& parameter, std::string_view value) {
  const std::vector<std::string>& choices = parameter.choices;
  const auto found = std::find(choices.begin(), choices.end(), value);
  if (found == choices.end()) {
    throw Error(ErrorCode::kBadOption, parameter.name + " must be " + listed(choices, "or") +
                                           ", not " + in_quotes(value) + "." +
                                           suggestion(value, choices));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace generators

const std::vector<FamilyInfo>& families() {
  static const std::vector<FamilyInfo> all = [] {
    std::vector<FamilyInfo> infos;
    for (const generators::Family& family : generators::catalog()) infos.push_back(family.info);
    return infos;
  }();
  return all;
}

}  // namespace evenkeel
