#include "reports/hints.hpp"

#include <variant>

#include "io/layout.hpp"
#include "io/messages.hpp"
#include "reports/summary.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

constexpr double kFarAboveBound = 1.1;

}  // namespace

void Hints::observe(const Event& event, const Step& step) {
  if (const auto* job = std::get_if<Submit>(&event); job != nullptr && job->on) ++recorded_;
  if (const auto* rebalance = std::get_if<Rebalance>(&event)) {
    recorded_ = 0;
    const double spent = step.move_cost - move_cost_;
    // A difference of two totals carries their rounding.
    if (spent > rebalance->allowance + 1e-12 * step.move_cost) {
      ++overspent_;
      spent_ += spent;
      allowed_ += rebalance->allowance;
    }
  }
  move_cost_ = step.move_cost;
}

void Hints::report_for(const Arguments& arguments, const Balancer& balancer) const {
  if (overspent_ > 0 && policy_reads(balancer.options().policy, "budget")) {
    report("note", (overspent_ == 1 ? "A rebalance" : amount(overspent_, "rebalance")) + " spent " +
                       rounded_text(spent_) + " on an allowance of " + rounded_text(allowed_) +
                       ". The rest was credit from earlier events, at budget " +
                       number_text(balancer.options().budget) +
                       ". \"evenkeel plan --allowance\" never spends more than its allowance.");
  }
  const double ratio = balancer.figures().ratio();
  if (ratio > kFarAboveBound && 2 * recorded_ >= balancer.job_count() && !arguments.has("resume")) {
    report("note",
           "The makespan is " + fixed(ratio, 2) +
               " times its lower bound. \"run\" moves jobs that are already placed only when "
               "something changes. \"evenkeel plan\" on the same input lists the moves "
               "that would lower it.");
  }
}

}  // namespace evenkeel::cli
