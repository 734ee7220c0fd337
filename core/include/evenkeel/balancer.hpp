#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/certificate.hpp"
#include "evenkeel/error.hpp"
#include "evenkeel/options.hpp"
#include "evenkeel/step.hpp"
#include "evenkeel/workload.hpp"

namespace evenkeel {

class Balancer;

/// Not part of the API: how make_plan reaches the search.
namespace search {
struct PlanRequest;
Step rebalance(Balancer& balancer, const Rebalance& event, PlanRequest& request);
}  // namespace search

/// What is known of the best makespan for the jobs now present.
struct Optimum {
  double lower = 0;
  double upper = 0;                 // some placement reaches it
  bool proven = false;              // lower == upper
  std::vector<Placed> placement{};  // the one that reaches `upper`
};

/// A limit that is broken: `place` holds `amount` of `name`, and may hold `limit`.
struct Violation {
  std::string kind;   // "capacity", "apart" or "spread"
  std::string place;  // a machine; for "spread", its zone if it has one
  std::string name;   // the resource or the tag
  double amount = 0;
  double limit = 0;
  std::string text;  // the same, as a sentence for people

  bool operator==(const Violation&) const = default;
};

/// Search steps; about a second's worth.
inline constexpr std::uint64_t kDefaultOptimumWork = 120'000'000;

/// Keeps jobs on machines under one policy. The same machines, options and events give the same
/// steps on every platform. Refused input throws Error and changes nothing. One thread at a time.
class Balancer {
 public:
  explicit Balancer(const std::vector<Machine>& machines, const Options& options = {});
  explicit Balancer(std::size_t machines, const Options& options = {});
  /// Takes the workload's machines and resolution; its events are the caller's to apply.
  static Balancer for_workload(const Workload& workload, Options options = {});
  /// Goes on from what save() returned. Throws Error if that is damaged or cut short.
  static Balancer restore(std::string_view state);

  Balancer(const Balancer& other);
  Balancer(Balancer&& other) noexcept;
  Balancer& operator=(const Balancer& other);
  Balancer& operator=(Balancer&& other) noexcept;
  ~Balancer();

  Step submit(const Submit& job);
  Step apply(const Event& event);
  /// Stops at a refused event; the ones before it stay applied.
  std::vector<Step> run(std::span<const Event> events);
  /// The step that this rebalance would give now.
  [[nodiscard]] Step preview(const Rebalance& rebalance) const;

  /// With the resolution in force.
  [[nodiscard]] const Options& options() const;
  [[nodiscard]] Figures figures() const;
  [[nodiscard]] std::uint64_t event_count() const;
  [[nodiscard]] std::size_t job_count() const;
  /// In the order in which they joined.
  [[nodiscard]] std::vector<Machine> machines() const;
  /// In the order of machines().
  [[nodiscard]] std::vector<double> loads() const;
  [[nodiscard]] std::optional<std::string> machine_of(const std::string& job) const;
  /// The machines, and one `on` event for each job present. It forgets the costs so far, and the
  /// names of drained machines and emptied groups, which adds a warning.
  [[nodiscard]] Workload placement() const;
  /// The whole balancer as text, for restore().
  [[nodiscard]] std::string save() const;
  /// The limits that are broken now.
  [[nodiscard]] std::vector<Violation> violations() const;
  /// The reason for `lower_bound`.
  [[nodiscard]] Certificate certificate() const;
  /// The search of make_plan with every move free. It is exact at classroom sizes; past
  /// `work_limit` it returns what it knows. Throws Error (ErrorCode::kNoRoom) if it finds no
  /// placement that keeps every limit.
  [[nodiscard]] Optimum optimum(std::uint64_t work_limit = kDefaultOptimumWork) const;
  /// At most one of each kind, such as a value rounded to the resolution.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  friend Step search::rebalance(Balancer&, const Rebalance&, search::PlanRequest&);
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace evenkeel
