#include "search/room.hpp"

#include <set>

#include "evenkeel/error.hpp"
#include "evenkeel/options.hpp"
#include "search/planner.hpp"
#include "search/shortage.hpp"
#include "support/text.hpp"

namespace evenkeel::search {
namespace {

constexpr std::uint64_t kProofWork = 8'000'000;
constexpr std::size_t kProvableJobs = 40;
constexpr std::size_t kCountedJobs = 2'000;  // for one event's refusal

/// Adds the machines' jobs that the credit could move, until there are `most`.
void add_neighbours(const Cluster& cluster, std::span<const MachineId> machines, WideUnits credit,
                    std::size_t most, std::vector<Movable>& jobs) {
  std::set<JobId> listed;
  for (const Movable& job : jobs) listed.insert(job.id);
  for (const MachineId machine : machines) {
    for (const Resident& resident : cluster.residents(machine)) {
      if (jobs.size() >= most) return;
      if (can_move(cluster, resident, credit) && !listed.contains(resident.job))
        jobs.push_back(settled(cluster, resident.job));
    }
  }
}

bool solve(Planner& planner, const RoomRequest& request) {
  const std::uint64_t work = planner.work_for(request.is_thorough);
  planner.place(watched(work, request.plan, "making room"));
  if (!planner.best()) return false;
  planner.cheapen(Score::kAny, Work(work / 4));
  planner.lower(0, planner.best()->score.price, Work(request.is_thorough ? 0 : work / 4));
  planner.prune(false);
  return true;
}

std::vector<Movable> with_all(const Cluster& cluster, std::vector<Movable> jobs, WideUnits credit) {
  add_neighbours(cluster, cluster.fleet().all(), credit, jobs.size() + cluster.job_count(), jobs);
  return jobs;
}

bool is_proven_full(const Cluster& cluster, const RoomRequest& request) {
  if (cluster.job_count() > kProvableJobs) return false;
  Planner anyhow(cluster, with_all(cluster, request.waiting, kAnyCredit),
                 {kAnyCredit, false, request.terms.closed});
  return anyhow.place(Work(kProofWork)) && !anyhow.best();
}

/// The waiting jobs, and those that might make way on these terms.
std::vector<Movable> with_neighbours(const Cluster& cluster, const RoomRequest& request,
                                     const Shortage& shortage, WideUnits credit) {
  std::vector<Movable> jobs = request.waiting;
  const std::size_t most = jobs.size() + (request.is_thorough ? cluster.job_count() : kNeighbours);
  add_neighbours(cluster, shortage.nearest_machines(), credit, most, jobs);
  add_neighbours(cluster, cluster.fleet().all(), credit, most, jobs);
  return jobs;
}

/// Each piece of advice has been tried.
std::string advice(const Cluster& cluster, const RoomRequest& request, const Shortage& shortage,
                   const Wording& wording) {
  if (!request.may_move_others)
    return "This policy moves no job to make room; " + Options{}.policy + " can.";
  const std::vector<Movable> jobs = with_neighbours(cluster, request, shortage, kAnyCredit);
  Terms terms = request.terms;
  terms.credit = kAnyCredit;
  if (Planner richer(cluster, jobs, terms);
      richer.problem().whole_cost() > request.terms.credit && solve(richer, request)) {
    return "Other jobs could make room for " + wording.cost(richer.best()->cost) +
           (request.is_thorough ? ", so allow that much."
                                : ", but the budget has less left. A rebalance with this among its "
                                  "changes can bring an allowance.");
  }
  if (std::exchange(terms.is_safe, false)) {
    if (Planner at_once(cluster, jobs, terms); solve(at_once, request)) {
      return "There is room if jobs may move at the same time, with the order \"any\" and " +
             wording.cost(at_once.best()->cost) + " allowed.";
    }
  }
  return "No moves that make room were found, whatever they may cost.";
}

}  // namespace

std::vector<Hop> find_room_at_hand(Cluster& cluster, std::vector<JobId> jobs) {
  std::vector<Hop> hops;
  if (!cluster.limits().is_active() || jobs.empty()) return hops;
  const MachineId origin = cluster.job(jobs[0]).machine;
  const std::vector before(cluster.residents(origin).begin(), cluster.residents(origin).end());
  sort_largest_first(cluster, jobs);
  for (const JobId id : jobs) {
    const MachineId to = cluster.least_loaded(id).machine;
    if (to == kNone) break;
    hops.push_back({id, to});
    cluster.put(id, to);
  }
  for (const Hop& hop : hops) cluster.put(hop.job, origin);
  if (hops.size() == jobs.size()) return hops;
  // The drain may yet be refused, and later searches go by the order of the residents.
  cluster.arrange(origin, [&](std::span<Resident> residents) {
    std::copy(before.begin(), before.end(), residents.begin());
  });
  return {};
}

std::vector<Hop> find_room(const Cluster& cluster, const Resolution& resolution,
                           const RoomRequest& request) {
  Planner alone(cluster, request.waiting, request.terms);
  alone.place(Work(0));
  if (alone.best()) return alone.hops();

  const Wording wording = request.plan != nullptr ? request.plan->wording : Wording{resolution};
  Shortage shortage(alone.problem(), wording);
  if (request.is_thorough || cluster.job_count() <= kCountedJobs) {
    shortage.count(Problem(cluster, with_all(cluster, request.waiting, kAnyCredit), request.terms));
  }
  if (!shortage.is_hopeless()) {
    if (solve(alone, request)) return alone.hops();
    if (request.may_move_others) {
      Planner together(cluster, with_neighbours(cluster, request, shortage, request.terms.credit),
                       request.terms);
      if (solve(together, request)) return together.hops();
    }
  }

  const JobId id = shortage.job().id;
  const std::string what =
      " for job " + in_quotes(id == kNone ? request.new_name : cluster.job_names().name(id)) +
      ": " + shortage.text() + ". ";
  if (shortage.is_hopeless() || is_proven_full(cluster, request)) {
    throw Error(ErrorCode::kNoRoom, "No room exists" + what + "No moves would make any.");
  }
  const bool is_unread = request.plan != nullptr && request.plan->is_hasty;
  throw Error(
      ErrorCode::kNoRoom,
      "No room was found" + what + (is_unread ? "" : advice(cluster, request, shortage, wording)));
}

}  // namespace evenkeel::search
