#include "search/heuristic/greedy.hpp"

#include <queue>
#include <tuple>

namespace evenkeel::search {
namespace {

/// Finds the least resulting load in a draft without a scan of the machines.
class DraftLoads {
 public:
  explicit DraftLoads(const Draft& draft)
      : draft_(draft), problem_(draft.problem()), loads_(problem_.cluster().fleet()) {
    for (const MachineId machine : problem_.machines())
      loads_.add_volume(machine, draft.volume(machine));
  }

  [[nodiscard]] MachineId least(Index job, bool must_fit) const {
    Spot spot;
    for (const Target target : problem_.job(job).targets) {
      loads_.find_least(
          problem_.cluster().fleet(), target, problem_.job(job).size, spot, [&](MachineId machine) {
            return problem_.is_open(machine) && (!must_fit || draft_.fits(job, machine));
          });
    }
    return spot.machine;
  }
  /// The draft has changed there.
  void follow(MachineId machine) {
    loads_.add_volume(machine, draft_.volume(machine) - loads_.volume(machine));
  }

 private:
  const Draft& draft_;
  const Problem& problem_;
  LoadIndex loads_;
};

/// The cheapest relief comes first. Of two copies, that on the fuller machine goes.
using Urgency = std::tuple<double, double, Index>;

/// Its first value is not positive if moving the job away mends nothing.
Urgency urgency_of(Draft& draft, Index job) {
  const MachineId at = draft.at(job);
  const double price = draft.price(job, kNone) - draft.price(job, at);
  const std::int64_t before = draft.breach();
  draft.put(job, kNone);
  const auto relief = static_cast<double>(before - draft.breach());
  draft.put(job, at);
  return {relief / std::max(price, 1e-30), draft.level(at), job};
}

}  // namespace

Index place_greedily(Draft& draft) {
  const Problem& problem = draft.problem();
  std::vector<Index> order = problem.largest_first();
  for (const Index job : order) draft.put(job, problem.job(job).home);
  std::erase_if(order, [&](Index job) { return draft.at(job) != kNone; });
  DraftLoads loads(draft);
  Index stuck = kNone;
  for (const Index job : order) {
    MachineId machine = loads.least(job, true);
    if (machine == kNone) {
      if (stuck == kNone) stuck = job;
      machine = loads.least(job, false);
    }
    draft.put(job, machine);
    loads.follow(machine);
  }
  return stuck;
}

bool mend_greedily(Sketch& sketch) {
  Draft& draft = sketch.draft;
  const Problem& problem = draft.problem();
  const double credit = static_cast<double>(problem.credit()) + 0.5;
  std::priority_queue<Urgency> queue;
  for (Index job = 0; job < problem.size(); ++job) {
    if (draft.is_strained(job)) queue.push(urgency_of(draft, job));
  }
  DraftLoads loads(draft);
  bool had_room = true;
  while (!queue.empty()) {
    const Urgency known = queue.top();
    queue.pop();
    const Index job = std::get<Index>(known);
    const Urgency now = urgency_of(draft, job);
    if (std::get<0>(now) <= 0) continue;
    // A change of level alone is worth a new place in the queue only once it is a few percent.
    if (std::get<0>(now) < std::get<0>(known) || std::get<1>(now) < 0.97 * std::get<1>(known)) {
      queue.push(now);
      continue;
    }
    const MachineId from = draft.at(job);
    if (draft.price() + draft.price(job, kNone) - draft.price(job, from) > credit) continue;
    draft.put(job, kNone);
    const MachineId to = loads.least(job, true);
    draft.put(job, from);
    had_room = had_room && to != kNone;
    if (to == kNone) continue;
    sketch.move(job, to);
    loads.follow(from);
    loads.follow(to);
  }
  return had_room;
}

}  // namespace evenkeel::search
