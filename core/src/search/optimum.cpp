#include "search/optimum.hpp"

#include "evenkeel/error.hpp"
#include "search/heuristic/greedy.hpp"
#include "search/planner.hpp"
#include "search/shortage.hpp"
#include "support/text.hpp"

namespace evenkeel::search {

LevelRange find_optimum(const Cluster& cluster, const Resolution& resolution, double lower_bound,
                        std::uint64_t work_limit) {
  if (cluster.makespan() <= lower_bound && cluster.limits().broken().empty()) {
    return {cluster.makespan(), cluster.makespan()};
  }
  std::vector<Movable> jobs;
  std::vector<Hop> hops;
  for (const JobId id : cluster.jobs()) {
    jobs.push_back(homeless(cluster, id, kNone));
    hops.push_back({id, cluster.job(id).machine});
  }
  Planner planner(cluster, std::move(jobs), {.effort = static_cast<double>(work_limit) / kMostWork},
                  lower_bound);
  planner.offer(hops);
  Draft largest_first(planner.problem());
  place_greedily(largest_first);
  for (Index job = 0; job < hops.size(); ++job) hops[job].to = largest_first.at(job);
  planner.offer(hops);
  const bool is_decided = planner.place(Work(work_limit));
  if (!planner.best()) {
    Shortage shortage(planner.problem(), {resolution});
    shortage.count(planner.problem());
    throw Error(ErrorCode::kNoRoom,
                std::string("No placement that keeps every limit ") +
                    (is_decided || shortage.is_hopeless() ? "exists" : "was found") +
                    ". There is no room for job " +
                    in_quotes(cluster.job_names().name(shortage.job().id)) + ": " +
                    shortage.text() + ".");
  }
  planner.lower(0, Score::kAny, Work(work_limit));
  return {planner.makespan_floor(), planner.best()->score.makespan, planner.hops()};
}

}  // namespace evenkeel::search
