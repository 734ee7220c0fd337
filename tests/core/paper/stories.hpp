#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "evenkeel/generators.hpp"
#include "evenkeel/reason.hpp"
#include "support/naive_model.hpp"
#include "support/random.hpp"

namespace evenkeel::test {

inline Options explained(const std::string& policy) {
  Options options;
  options.policy = policy;
  options.explain = true;
  return options;
}

inline std::vector<Step> steps_of(const Workload& workload, const Options& options) {
  return Balancer::for_workload(workload, options).run(workload.events);
}

inline const PaperReason& inside(const Step& step) {
  return step.reason->paper.value();
}

inline bool happened(const Step& step, const std::string& kind) {
  return NaiveModel::has(inside(step).happenings, kind);
}

inline std::size_t count_of(const std::vector<Step>& steps, const std::string& kind) {
  return static_cast<std::size_t>(std::count_if(
      steps.begin(), steps.end(), [&](const Step& step) { return happened(step, kind); }));
}

inline void add_job(Workload& workload, double size, double cost, Eligible eligible = {}) {
  const std::string name = "j" + std::to_string(workload.events.size());
  workload.events.emplace_back(Submit{name, size, cost, std::move(eligible)});
}

inline Eligible only(std::vector<std::string> names) {
  return names;
}

struct Crowding {
  std::size_t machines = 6;
  std::size_t jobs = 60;
  std::vector<double> sizes{1};
  std::vector<double> costs{0, 1, 1, 2, 5, 9.5};
};

/// Jobs that crowd onto ever fewer machines, so that caps are reached and chains are needed. They
/// name machines, long lists, overlapping groups or nothing.
inline Workload crowding(std::uint64_t seed, const Crowding& shape) {
  Random random(seed);
  const auto below = [&](std::size_t count) {
    return static_cast<std::size_t>(random.below(count));
  };
  Workload workload{numbered_machines(shape.machines)};
  for (std::size_t at = 0; at < shape.machines; ++at) {
    workload.machines[at].groups = {"trio-" + std::to_string(at / 3)};
    if (2 * at < shape.machines) workload.machines[at].groups.emplace_back("half");
  }
  for (std::size_t done = 0; done < shape.jobs; ++done) {
    const std::size_t in_play = 1 + shape.machines * (shape.jobs - 1 - done) / shape.jobs;
    Eligible eligible = std::vector<std::string>(below(8) == 0 ? in_play : 1 + below(3));
    for (std::string& name : *eligible) {
      const Machine& machine = workload.machines[below(in_play)];
      name = below(6) > 0 ? machine.id : machine.groups[below(machine.groups.size())];
    }
    if (below(12) == 0) eligible.reset();
    const double size = shape.sizes[below(shape.sizes.size())];
    add_job(workload, size, shape.costs[below(shape.costs.size())], std::move(eligible));
  }
  return workload;
}

/// Checks each step against the naive model, then hands both to `inspect`.
template <class Inspect>
void replay(const Workload& workload, const Options& options, Inspect inspect) {
  NaiveModel model{workload.machines};
  Balancer balancer = Balancer::for_workload(workload, options);
  for (const Event& event : workload.events) {
    const Step step = balancer.apply(event);
    model.replay(event, step);
    inspect(model, step);
  }
}

/// Every job's role and shares, known from the steps' reasons alone.
struct Shadow {
  std::map<std::string, RoleChange> roles;
  std::map<std::string, std::map<std::string, double>> shares;  // of the unfrozen small jobs

  void follow(const Step& step) {
    for (const RoleChange& role : inside(step).roles) {
      roles[role.job] = role;
      shares.erase(role.job);
    }
    for (const SplitJob& split : inside(step).splits) {
      shares[split.job].clear();
      for (const Share& share : split.shares) shares[split.job][share.machine] = share.fraction;
    }
  }

  /// The most that the jobs of one role put on a machine.
  [[nodiscard]] double makespan(const NaiveModel& model, const std::string& role) const {
    return jobs_of(model, role).makespan();
  }

  [[nodiscard]] NaiveModel jobs_of(NaiveModel model, const std::string& role) const {
    std::erase_if(model.jobs, [&](const auto& job) { return roles.at(job.first).role != role; });
    return model;
  }

  /// By machine, with the unfrozen small jobs counted by their shares.
  [[nodiscard]] std::map<std::string, double> fractional_loads(const NaiveModel& model) const {
    std::map<std::string, double> loads;
    for (const auto& [name, job] : model.jobs) {
      if (!shares.contains(name)) {
        loads[job.on.value()] += job.size;
        continue;
      }
      for (const auto& [machine, fraction] : shares.at(name)) loads[machine] += fraction * job.size;
    }
    return loads;
  }
};

}  // namespace evenkeel::test
