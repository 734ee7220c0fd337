#include "policies/policy.hpp"

namespace evenkeel {

// Placement only so far, which keeps the budget trivially.
std::unique_ptr<Policy> make_budgeted(const Options& options) {
  return make_greedy(options);
}

}  // namespace evenkeel
