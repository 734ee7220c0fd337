#include "policies/budgeted/work_account.hpp"

#include <algorithm>

#include "policies/budgeted/tune.hpp"

namespace evenkeel {

void WorkAccount::earn(std::size_t jobs) {
  const auto count = static_cast<double>(jobs);
  const double scale = count + TUNE("N0", 400);
  income_ = effort_ * (TUNE("BASE", 150) + TUNE("SMALL", 5e6) * TUNE("N0", 400) / (scale * scale));
  const double burst = income_ * TUNE("BURST", 100);
  ready_ += income_ * (1 - TUNE("RS", 0.3));
  reserve_cap_ = income_ * TUNE("DEEP", 1200) + effort_ * 100 * count;
  reserve_ = std::min(reserve_ + income_ * TUNE("RS", 0.3) + std::max(0.0, ready_ - burst), reserve_cap_);
  ready_ = std::min(ready_, burst);
  rest_ -= income_;
}

bool WorkAccount::reserve_is_ready() const {
  return reserve_ >= std::min(std::max(income_ * TUNE("DEEP", 1200) * TUNE("RS", 0.3), reserve_needed_), reserve_cap_);
}

Work WorkAccount::grant() const {
  if (rest_ > 0) return 0;
  return static_cast<Work>(ready_ + (reserve_is_ready() ? reserve_ : 0));
}

Work WorkAccount::short_search() const {
  return static_cast<Work>(income_ * TUNE("SW", 5));
}

void WorkAccount::charge(Work spent, bool succeeded) {
  const auto work = static_cast<double>(spent);
  const double beyond = work - std::max(ready_, 0.0);
  if (beyond > 0 && reserve_is_ready()) {
    reserve_needed_ = beyond >= reserve_ && !succeeded ? 2 * reserve_ : 0;
    // Charged in full even if it took less, or slow events would not be rare.
    reserve_ = std::max(0.0, reserve_ - std::max(beyond, income_ * TUNE("DEEP", 1200) * TUNE("RS", 0.3)));
    ready_ = 0;
  } else {
    ready_ -= work;
  }
  failures_ = succeeded ? 0 : std::min(failures_ + 1, 64);
  rest_ = std::min(work, income_ * TUNE("BURST", 100)) * failures_ * TUNE("REST", 1);
}

}  // namespace evenkeel
