#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evenkeel/certificate.hpp"
#include "evenkeel/error.hpp"
#include "evenkeel/options.hpp"
#include "evenkeel/step.hpp"
#include "evenkeel/workload.hpp"

namespace evenkeel {

/// What is known of the best makespan for the jobs now present.
struct Optimum {
  double lower = 0;
  double upper = 0;     // some placement reaches it
  bool proven = false;  // lower == upper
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

  [[nodiscard]] Figures figures() const;
  [[nodiscard]] std::uint64_t event_count() const;
  [[nodiscard]] std::size_t job_count() const;
  /// In the order in which they joined.
  [[nodiscard]] std::vector<Machine> machines() const;
  /// In the order of machines().
  [[nodiscard]] std::vector<double> loads() const;
  [[nodiscard]] std::optional<std::string> machine_of(const std::string& job) const;
  /// The machines, and one `on` event for each job present.
  [[nodiscard]] Workload placement() const;
  /// The reason for `lower_bound`.
  [[nodiscard]] Certificate certificate() const;
  /// Exact branch and bound, for classroom sizes; past `work_limit` it returns what it knows.
  [[nodiscard]] Optimum optimum(std::uint64_t work_limit = kDefaultOptimumWork) const;
  /// At most one of each kind, such as a value rounded to the resolution.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace evenkeel
