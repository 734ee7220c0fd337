#include "policies/budgeted/mender.hpp"

#include "policies/budgeted/replanning.hpp"

namespace evenkeel::budgeted {

bool Mender::mend(const Turn& turn, const search::Terms& terms) {
  const Cluster& cluster = turn.cluster;
  const std::size_t broken = cluster.limits().broken().size();
  debt_ -= terms.effort * kMendingIncome;
  if (broken == 0) wanted_credit_ = 0;
  const bool has_news = broken > std::exchange(broken_, broken) ||
                        (wanted_credit_ > 0 && terms.credit >= wanted_credit_);
  if (broken == 0 || (debt_ > 0 && !has_news && !turn.is_rebalance)) return false;

  debt_ = 0;
  wanted_credit_ = 0;
  bool mended = false;
  if (turn.is_rebalance) {
    mended = attempt(turn, affordable_jobs(cluster, terms.credit), terms, terms.credit);
  } else {
    // What it would cost at all says whether to save for it. Then a part may be had for less.
    const std::vector<JobId> jobs = choose_jobs(cluster);
    mended = attempt(turn, jobs, {search::kAnyCredit, terms.is_safe, kNone, terms.effort},
                     terms.credit) ||
             (wanted_credit_ > 0 && attempt(turn, jobs, terms, terms.credit));
  }
  broken_ = cluster.limits().broken().size();
  if (mended) debt_ = 0;
  return mended;
}

bool Mender::attempt(const Turn& turn, std::vector<JobId> jobs, const search::Terms& terms,
                     WideUnits credit) {
  const std::vector<Hop> before = turn.plan.hops_since(0);
  std::erase_if(jobs, [&](JobId id) { return turn.cluster.job(id).cost > terms.credit; });
  Replanning search(turn, before, std::move(jobs), terms);
  const bool is_hasty = turn.request != nullptr && turn.request->is_hasty;
  const std::uint64_t work = search->work_for(turn.is_rebalance) / (is_hasty            ? kHaste
                                                                    : turn.is_rebalance ? 2
                                                                                        : 1);
  const double breach = search.score().breach;
  search->mend(search::watched(work, turn.request, "mending the limits"));
  const bool helps = search.score().breach < breach;
  if (helps) {
    // A rebalance goes on to lower the makespan, and then makes the whole plan cheaper.
    if (!turn.is_rebalance) {
      search->cheapen(search::Score::kAny, search::Work(work / 4));
      search->lower(0, search.score().price, search::Work(work / 4));
    } else if (search.score().breach == 0) {
      search->cheapen(search::Score::kAny, search::Work(work / 4));
    }
    search->prune(false);
  }
  const auto trials = search->spent() / search::Work::kTrial;
  debt_ += static_cast<double>(trials + turn.cluster.fleet().count());
  if (helps && search->best()->cost <= credit) {
    search.apply();
    return true;
  }
  if (helps) wanted_credit_ = search->best()->cost;
  for (const Hop& hop : before) turn.plan.move(hop.job, hop.to);
  return false;
}

/// Half of them break a limit, if there are so many.
std::vector<JobId> Mender::choose_jobs(const Cluster& cluster) {
  if (cluster.job_count() <= search::kNeighbours)
    return affordable_jobs(cluster, search::kAnyCredit);
  const Limits& limits = cluster.limits();
  const std::vector<MachineId>& machines = cluster.fleet().all();
  std::vector<JobId> jobs;
  for (const bool wants_culprits : {true, false}) {
    const std::size_t most = wants_culprits ? search::kNeighbours / 2 : search::kNeighbours;
    const auto start = static_cast<std::size_t>(mix(++rotation_) % machines.size());
    for (std::size_t at = 0; at < machines.size() && jobs.size() < most; ++at) {
      const MachineId machine = machines[(start + at) % machines.size()];
      if (wants_culprits && !limits.has_broken(machine)) continue;
      const auto residents = cluster.residents(machine);
      debt_ += static_cast<double>(residents.size());
      for (std::size_t slot = 0; slot < residents.size() && jobs.size() < most; ++slot) {
        const Resident& resident = residents[(start + slot) % residents.size()];
        if (resident.price != Resident::kPinned &&
            limits.is_culprit(cluster.claim(resident.job)) == wants_culprits) {
          jobs.push_back(resident.job);
        }
      }
    }
  }
  return jobs;
}

}  // namespace evenkeel::budgeted
