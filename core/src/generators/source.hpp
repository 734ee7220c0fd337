#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "generators/settings.hpp"
#include "support/random.hpp"

namespace evenkeel::generators {

/// One family's stream of events, with what the families share.
class Source {
 public:
  Source(const Settings& settings, std::vector<Machine> machines, std::uint64_t event_count);
  Source(const Source&) = delete;
  Source(Source&&) = delete;
  Source& operator=(const Source&) = delete;
  Source& operator=(Source&&) = delete;
  virtual ~Source() = default;

  [[nodiscard]] const std::vector<Machine>& machines() const { return machines_; }
  [[nodiscard]] std::uint64_t event_count() const { return event_count_; }

  /// Called event_count() times. `opponent` is null when there is none.
  virtual Event next(const Balancer* opponent) = 0;

 protected:
  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// How many jobs have been made, and so the number of the next.
  [[nodiscard]] std::uint64_t submitted() const { return submitted_; }
  Random& random() { return random_; }

  /// The next job, with its name and cost, for any machine.
  Submit job_of_size(double size);
  Submit drawn_job() { return job_of_size(draw_size()); }
  double draw_size();
  double draw_cost(double size);
  std::uint32_t draw_eligible_count();
  std::uint32_t draw_below(std::size_t bound);
  /// The opponent's loads. Throws Error if it lacks some of machines().
  [[nodiscard]] std::vector<double> loads_of(const Balancer& opponent) const;

 private:
  Settings settings_;
  std::vector<Machine> machines_;
  std::uint64_t event_count_;
  std::uint64_t submitted_ = 0;
  Random random_;
  Random cost_random_;  // apart, so that the kind of costs changes nothing else
};

std::string job_name(std::uint64_t number);
std::string group_name(std::uint32_t number);
/// The names of numbered machines, in rising order.
std::vector<std::string> machine_names(std::vector<std::uint32_t> numbers);
/// 0 to `count` - 1.
std::vector<std::uint32_t> first_numbers(std::uint32_t count);
/// Shuffles a uniform sample of `count` items to the front of `pool`, and returns it.
std::vector<std::uint32_t> draw_distinct(Random& random, std::vector<std::uint32_t>& pool,
                                         std::uint32_t count);
/// Machine `number` of a cluster with speeds, in group `number` % `groups`.
Machine grouped_machine(std::uint32_t number, const Settings& settings);
std::vector<Machine> grouped_machines(const Settings& settings);

std::unique_ptr<Source> make_random(const Settings& settings);
std::unique_ptr<Source> make_replicas(const Settings& settings);
std::unique_ptr<Source> make_any(const Settings& settings);
std::unique_ptr<Source> make_groups(const Settings& settings);
std::unique_ptr<Source> make_churn(const Settings& settings);
std::unique_ptr<Source> make_cluster(const Settings& settings);
std::unique_ptr<Source> make_halving(const Settings& settings);
std::unique_ptr<Source> make_tight(const Settings& settings);
std::unique_ptr<Source> make_path_joining(const Settings& settings);
std::unique_ptr<Source> make_lure(const Settings& settings);
std::unique_ptr<Source> make_racks(const Settings& settings);
std::unique_ptr<Source> make_seesaw(const Settings& settings);

}  // namespace evenkeel::generators
