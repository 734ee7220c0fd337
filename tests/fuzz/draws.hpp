#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "evenkeel/registry.hpp"
#include "evenkeel/workload.hpp"

namespace evenkeel {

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
    options.order = below(2) == 0 ? "safe" : "any";
    options.shadow = options.epsilon == 1 ? "stack" : "loglog";
    options.effort = 0.02;
    has_limits_ = below(2) == 0;
    return options;
  }

  std::vector<Machine> machines(const Options& options) {
    std::vector<Machine> all = numbered_machines(1 + below(8));
    if (options.policy != "budgeted" && options.policy != "greedy") return all;
    for (Machine& machine : all) {
      machine.capacity = {{"memory", 100}, {"size", 200}};
      if (!has_limits_) machine.capacity.clear();
      machine.zone = tag();
    }
    return all;
  }

  Event event() {
    if (below(12) > 0) return single<Event>();
    Rebalance event{number()};
    for (std::size_t left = below(6); left > 0; --left) {
      event.changes.push_back(below(6) > 0
                                  ? single<Change>()
                                  : UpdateMachine{name(), maybe(number()), maybe(amounts())});
    }
    return event;
  }

 private:
  using Names = std::vector<std::string>;

  template <class Op>
  Op single() {
    switch (below(16)) {
      case 0:
      case 1:
        return Remove{job()};
      case 2:
        if (!has_limits_) return Update{job(), maybe(number()), maybe(number()), maybe(eligible())};
        return Update{job(), maybe(number()),  {},           maybe(eligible()),
                      {},    maybe(amounts()), maybe(tag()), maybe(tag())};
      case 3:
        return AddMachine{
            {name(), below(2) == 0 ? 1 : number(), eligible().value_or(Names()), amounts(), tag()}};
      case 4:
        return DrainMachine{name()};
      case 5:
        return Update{.job = job(), .on = name()};
      case 6:
      case 7:
        return Submit{job(), number(), number(), eligible(), name(), amounts(), tag(), tag()};
      default:
        return Submit{job(), number(), number(), eligible(), {}, amounts(), tag(), tag()};
    }
  }

  Amounts amounts() {
    Amounts drawn;
    for (std::size_t left = has_limits_ ? below(3) : 0; left > 0; --left) {
      const double amount = number();
      drawn[std::array{"memory", "memory", "memory", "memory", "memory", "gpu", "size",
                       "jobs"}[below(8)]] = amount;
    }
    return drawn;
  }

  Tag tag() { return has_limits_ && below(3) == 0 ? Tag(name()) : Tag(); }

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
  bool has_limits_ = false;
};

}  // namespace evenkeel
