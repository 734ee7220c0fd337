#include "search/heuristic/pruning.hpp"

namespace evenkeel::search {
namespace {

constexpr std::uint64_t kPruningWork = 40'000'000;

}  // namespace

void prune(const Problem& problem, Incumbent& incumbent, std::optional<double> ceiling) {
  const Solution& best = *incumbent.best();
  Draft draft(problem, best.machines);
  std::vector<Index> jobs = problem.largest_first();
  std::erase_if(jobs, [&](Index job) { return draft.price(job, draft.at(job)) == 0; });
  const auto send_home = [&](Index job) {
    const Movable& movable = problem.job(job);
    const MachineId at = draft.at(job);
    if (movable.home == at) return false;
    const std::pair then(draft.level(movable.home, movable.size), draft.level(at, -movable.size));
    const std::pair now(draft.level(at), draft.level(movable.home));
    if (ceiling ? then.first > *ceiling : then > now) return false;
    const std::int64_t breach = draft.breach();
    draft.put(job, movable.home);
    if (draft.keeps_rules() && draft.breach() <= breach) return true;
    draft.put(job, at);
    return false;
  };
  // All at once, and one by one only where that has no safe order.
  Work work(kPruningWork);
  for (const bool is_singly : {false, true}) {
    for (bool again = true; std::exchange(again, false);) {
      for (const Index job : jobs) {
        if (work.is_spent() || !send_home(job)) continue;
        if (!is_singly || incumbent.keep(draft, work, best.order)) {
          again = true;
        } else {
          draft.put(job, best.machines[job]);
        }
      }
    }
    if (draft.machines() == best.machines || incumbent.keep(draft, work, best.order)) return;
    draft.put_all(best.machines);
  }
}

}  // namespace evenkeel::search
