#include "policies/stack/rule.hpp"

namespace evenkeel {
namespace stack {
namespace {

/// Keeps every job where the stack rule has it.
class Stack : public CopyablePolicy<Stack> {
 public:
  void respond(const Turn& turn) override {
    for (const Hop& hop : rule_.play(turn)) turn.plan.move(hop.job, hop.to);
    if (turn.reason == nullptr) return;
    turn.reason->kind = turn.reason->stack->jumps.empty() ? "within-margin" : "jumped";
  }

  void notice(const Cluster& cluster, const Notice& notice) override {
    rule_.notice(cluster, notice);
  }
  [[nodiscard]] std::vector<Hop> own_placement() const override { return rule_.placement(); }

 private:
  Rule rule_;
};

}  // namespace
}  // namespace stack

std::unique_ptr<Policy> make_stack(const Options& /*options*/) {
  return std::make_unique<stack::Stack>();
}

}  // namespace evenkeel
