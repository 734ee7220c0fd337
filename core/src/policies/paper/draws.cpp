#include "policies/paper/draws.hpp"

#include <algorithm>

namespace evenkeel::paper {
namespace {

constexpr double kJustBelowOne = 1 - 0x1p-53;

Units below(Units bound, Random& random) {
  return static_cast<Units>(random.below(static_cast<std::uint64_t>(bound)));
}

}  // namespace

Draw draw_afresh(JobId id, std::span<const Portion> portions, Random& random) {
  if (portions.size() == 1) return {id, portions[0].machine};
  Units total = 0;
  for (const Portion& portion : portions) total += portion.pieces;
  Units piece = below(total, random);
  const double point = static_cast<double>(piece) / static_cast<double>(total);
  std::size_t at = 0;
  while (piece >= portions[at].pieces) piece -= portions[at++].pieces;
  return {id, portions[at].machine, std::min(point, kJustBelowOne)};
}

Draw draw_coupled(const Shares& shares, JobId id, MachineId machine, Random& random) {
  std::vector<Portion> gains;
  Units lost = 0;
  for (const Portion& change : shares.changes(id)) {
    if (change.pieces > 0) {
      gains.push_back(change);
    } else if (change.machine == machine) {
      lost = -change.pieces;
    }
  }
  const Units kept = shares.on(id, machine);
  if (lost == 0 || (kept > 0 && below(kept + lost, random) < kept)) return {id, machine};
  return {id, draw_afresh(id, gains, random).machine};
}

std::vector<Draw> DrawnLoads::redraw(const Cluster& cluster, const Shares& shares, double limit,
                                     Random& random) {
  const std::vector<JobId> jobs = shares.split_jobs();
  std::vector<Draw> best;
  double lowest = true_peak();
  for (int tries = 0; tries < kTries && lowest > limit && !jobs.empty(); ++tries) {
    std::vector<Units> loads = loads_;
    std::vector<Draw> draws;
    for (const JobId id : jobs) {
      draws.push_back(draw_afresh(id, shares.of(cluster, id), random));
      loads[cluster.job(id).machine] -= cluster.job(id).size;
      loads[draws.back().machine] += cluster.job(id).size;
    }
    const auto peak = static_cast<double>(*std::max_element(loads.begin(), loads.end()));
    if (peak >= lowest) continue;
    lowest = peak;
    best = std::move(draws);
  }
  return best;
}

double DrawnLoads::true_peak() {
  if (loads_[fullest_] != peak_) {
    const auto top = std::max_element(loads_.begin(), loads_.end());
    fullest_ = static_cast<MachineId>(top - loads_.begin());
    peak_ = *top;
  }
  return static_cast<double>(peak_);
}

}  // namespace evenkeel::paper
