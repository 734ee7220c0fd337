#include "policies/paper/explain.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "policies/paper/size_classes.hpp"

namespace evenkeel::paper {
namespace {

SplitJob split_of(const Cluster& cluster, const Shares& shares, JobId id) {
  const Job& job = cluster.job(id);
  SplitJob split;
  split.job = cluster.job_names().name(id);
  split.machine = cluster.fleet().name(job.machine);
  for (const Portion& portion : shares.of(cluster, id)) {
    split.shares.push_back({std::string(cluster.fleet().name(portion.machine)),
                            static_cast<double>(portion.pieces) / static_cast<double>(job.size)});
  }
  return split;
}

/// The level of the new job's machine if nothing had moved.
double level_unmoved(const Turn& turn) {
  const MachineId machine = turn.cluster.job(turn.unplaced[0]).machine;
  std::set<JobId> counted;
  Units back = 0;
  for (const Plan::Entry& entry : turn.plan.journal()) {
    const Job& job = turn.cluster.job(entry.job);
    if (job.home == kNone || !counted.insert(entry.job).second) continue;
    if (job.home == machine) back += job.size;
    if (job.machine == machine) back -= job.size;
  }
  return turn.cluster.loads().level(machine, back);
}

}  // namespace

void note_happening(const Turn& turn, std::string_view kind) {
  if (turn.reason == nullptr) return;
  std::vector<std::string>& kinds = turn.reason->paper->happenings;
  if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) kinds.emplace_back(kind);
}

void note_role(const Turn& turn, JobId id, RoleChange role) {
  role.job = turn.cluster.job_names().name(id);
  turn.reason->paper->roles.push_back(std::move(role));
}

void note_fed(const Turn& turn, JobId id, const Instance& instance, std::optional<int> size_class) {
  note_role(turn, id, {{}, size_class ? "big" : "small", size_class, instance.phase(), {}});
}

void describe_small(const Turn& turn, const Context& context, const Instance& instance,
                    double largest) {
  PaperReason& reason = *turn.reason->paper;
  reason.instances.push_back(instance.state(turn, context.rules, 1));
  reason.instances.back().largest = largest;

  std::map<JobId, std::size_t> rows;
  const auto row_of = [&](JobId id) -> SplitJob& {
    const auto [row, is_new] = rows.try_emplace(id, reason.splits.size());
    if (is_new) reason.splits.push_back(split_of(turn.cluster, instance.shares(), id));
    return reason.splits[row->second];
  };
  const auto is_arrival = [&](const Draw& draw) { return draw.job == turn.unplaced[0]; };
  if (std::any_of(context.draws.begin(), context.draws.end(), is_arrival)) {
    if (row_of(turn.unplaced[0]).shares.size() > 1) turn.reason->kind = "draw";
  }
  for (const Draw& draw : context.draws) row_of(draw.job).draw = draw.point;
}

void describe_class(const Turn& turn, const Context& context, const Instance& instance,
                    double smallest, double largest, double heaviest) {
  InstanceState state = instance.state(turn, context.rules, heaviest);
  state.size_class = class_of(smallest);
  state.smallest = smallest;
  state.largest = largest;
  turn.reason->paper->instances.push_back(state);
}

void conclude(const Turn& turn, const Context& context, double makespan) {
  Reason& reason = *turn.reason;
  if (reason.kind.empty()) reason.kind = "path";
  reason.makespan_before = turn.resolution.load(std::max(makespan, level_unmoved(turn)));
  reason.paper->augmentations = context.augmentations;
}

}  // namespace evenkeel::paper
