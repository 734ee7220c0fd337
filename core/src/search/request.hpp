#pragma once

#include "search/floors/proof.hpp"
#include "search/work.hpp"

namespace evenkeel::search {

/// What make_plan asks of a rebalance beyond the event, and what it learns.
struct PlanRequest {
  Wording wording;
  double target = 0;      // a level that is low enough
  bool evens = false;     // whether to lower the machines under the makespan too
  bool is_hasty = false;  // for a row of the outlook: less work
  std::function<void(std::string_view stage, double done)> progress{};

  Proof proof{};
  std::size_t evening_moves = 0;
  WideUnits evening_cost = 0;
};

/// Work that tells the request, if there is one, how far this stage has come.
inline Work watched(std::uint64_t steps, const PlanRequest* request, std::string_view stage) {
  if (request == nullptr || !request->progress) return Work(steps);
  return Work(steps, [=](double done) { request->progress(stage, done); });
}

}  // namespace evenkeel::search
