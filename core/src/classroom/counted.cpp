#include "classroom/counted.hpp"

#include <cmath>
#include <variant>

#include "model/resolution.hpp"

namespace evenkeel::classroom {
namespace {

void round_amount(double& amount, const Resolution& resolution) {
  if (!std::isfinite(amount) || amount < 0) return;
  if (const auto units = resolution.units(amount)) amount = resolution.value(*units);
}

void round_amount(std::optional<double>& amount, const Resolution& resolution) {
  if (amount) round_amount(*amount, resolution);
}

template <class Variant>
void round_job(Variant& event, const Resolution& resolution) {
  const auto round_both = [&](auto* job) {
    if (job == nullptr) return;
    round_amount(job->size, resolution);
    round_amount(job->cost, resolution);
  };
  round_both(std::get_if<Submit>(&event));
  round_both(std::get_if<Update>(&event));
}

}  // namespace

void round_as_counted(Event& event, std::optional<double> resolution) {
  const Resolution scale(resolution.value_or(Resolution::kDefault));
  round_job(event, scale);
  if (auto* rebalance = std::get_if<Rebalance>(&event)) {
    for (Change& change : rebalance->changes) round_job(change, scale);
  }
}

}  // namespace evenkeel::classroom
