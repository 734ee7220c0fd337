// Any stream of events, under any policy: a refusal changes nothing, the bound is a bound, the
// budget holds, and the saved placement has the same loads.

#include <fuzzer/FuzzedDataProvider.h>

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "evenkeel/formats.hpp"
#include "evenkeel/registry.hpp"
#include "require.hpp"

namespace {

using namespace evenkeel;

constexpr double kSlack = 1 + 1e-9;

/// Few names and mostly small numbers, so that most events are accepted and many collide.
class Draws {
 public:
  Draws(const std::uint8_t* data, std::size_t size) : bytes_(data, size) {}

  bool has_more() { return bytes_.remaining_bytes() > 0; }
  std::size_t below(std::size_t bound) { return bytes_.ConsumeIntegral<std::uint8_t>() % bound; }

  Options options() {
    Options options{policies()[below(policies().size())].name};
    options.budget = std::array{1.0, 1.1, 2.0, 1e6}[below(4)];
    options.epsilon = std::array{1.0, 0.5, 0.01}[below(3)];
    options.tolerance = below(2) == 0 ? 0 : options.tolerance;
    options.explain = below(2) == 0;
    return options;
  }

  Event event() {
    switch (below(16)) {
      case 0:
      case 1:
        return Remove{job()};
      case 2:
        return Update{job(), maybe(number()), maybe(number()), maybe(eligible())};
      case 3:
        return AddMachine{{name(), below(2) == 0 ? 1 : number(), eligible().value_or(Names())}};
      case 4:
        return DrainMachine{name()};
      case 5:
        return Rebalance{number()};
      case 6:
        return Submit{job(), number(), number(), eligible(), name()};
      default:
        return Submit{job(), number(), number(), eligible()};
    }
  }

 private:
  using Names = std::vector<std::string>;

  template <class T>
  std::optional<T> maybe(T value) {
    return below(2) == 0 ? std::optional<T>() : std::optional<T>(std::move(value));
  }
  std::string job() { return std::to_string(below(64)); }
  std::string name() { return std::to_string(below(8)); }

  double number() {
    constexpr std::array kExtremes = {0.0,
                                      1e-9,
                                      0.001,
                                      0.3,
                                      1e6,
                                      1e12,
                                      3e15,
                                      9e15,
                                      1e300,
                                      -1.0,
                                      std::numeric_limits<double>::quiet_NaN()};
    const std::size_t pick = below(64);
    return pick < 64 - kExtremes.size() ? static_cast<double>(pick + 1) : kExtremes[63 - pick];
  }

  Eligible eligible() {
    Names names(below(4));
    for (std::string& each : names) each = name();
    return names.empty() ? Eligible() : names;
  }

  FuzzedDataProvider bytes_;
};

void check_placement(const Balancer& balancer) {
  const Workload saved = read_workload(to_json(balancer.placement())).workload;
  Balancer loaded = Balancer::for_workload(saved, {.policy = "greedy"});
  try {
    loaded.run(saved.events);
  } catch (const Error& error) {
    // Updates can raise the costs present above any total that was ever paid.
    require(error.code() == ErrorCode::kOverflow, error.what());
    return;
  }
  const std::vector<double> loads = balancer.loads();
  for (std::size_t at = 0; at < loads.size(); ++at) {
    const double load = loaded.loads()[at];
    require(load <= loads[at] * kSlack && loads[at] <= load * kSlack, "saved loads are the same");
  }
  require(loaded.figures().lower_bound <= balancer.figures().makespan * kSlack, "bounds agree");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Draws draws(data, size);
  const Options options = draws.options();
  Balancer balancer(1 + draws.below(8), options);
  Balancer spared = balancer;  // sees only the accepted events
  double allowances = 0;
  while (draws.has_more()) {
    const Event event = draws.event();
    Step step;
    try {
      step = balancer.apply(event);
    } catch (const Error&) {
      continue;
    }
    require(spared.apply(event) == step, "a refused event changes nothing");
    require(step.lower_bound <= step.makespan * kSlack, "the bound is at most the makespan");
    if (const auto* rebalance = std::get_if<Rebalance>(&event)) {
      allowances += rebalance->allowance + 0.001;  // it may be rounded up
    }
    const double allowed = options.budget * step.base_cost + allowances;
    require(options.policy != "budgeted" || step.base_cost + step.move_cost <= allowed * kSlack,
            "the budget holds");
  }
  const double bound = balancer.figures().lower_bound;
  require(balancer.certificate().bound <= bound * kSlack, "the certificate is for the bound");
  require(bound <= balancer.optimum(2000).upper * kSlack, "no placement beats the bound");
  check_placement(balancer);
  return 0;
}
