#include "policies/paper/size_classes.hpp"

#include <algorithm>
#include <limits>

namespace evenkeel::paper {
namespace {

/// Digit by digit, since the platforms' own logarithms may differ in the last place.
double binary_log(double value) {
  const int whole = class_of(value) - 1;
  double log = whole;
  double rest = value / class_limit(whole);
  double digit = 1;
  for (int place = 0; place < 48; ++place) {
    digit /= 2;
    rest *= rest;
    if (rest < 2) continue;
    rest /= 2;
    log += digit;
  }
  return log;
}

double power_of_two_from(double value) {
  const double below = class_limit(class_of(value) - 1);
  return below == value ? value : 2 * below;
}

}  // namespace

double class_limit(int size_class) {
  const auto bits = static_cast<std::uint64_t>(size_class + 1023) << 52U;
  double power = 0;
  std::memcpy(&power, &bits, sizeof power);
  return power;
}

bool Threshold::update(std::size_t machines, double speed, std::size_t jobs, double bound) {
  if (gamma_ == 0 && known_optimum_) {
    optimum_ = std::min(*known_optimum_ * speed, std::numeric_limits<double>::max());
  }
  // A right hint may fall a hair short of the bound once it is multiplied by the speed.
  if (bound > optimum_) {
    optimum_ = bound <= optimum_ * (1 + 0x1p-50) ? bound : power_of_two_from(bound);
  }
  while (static_cast<double>(jobs) > jobs_) jobs_ = std::max(2.0, jobs_ * jobs_);
  const double old_gamma = gamma_;
  gamma_ = std::max(1.0, binary_log(static_cast<double>(machines) * jobs_));
  last_small_ = class_of(optimum_ / gamma_) - 1;
  return gamma_ > old_gamma;
}

}  // namespace evenkeel::paper
