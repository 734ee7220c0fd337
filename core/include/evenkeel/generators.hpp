#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "evenkeel/options.hpp"
#include "evenkeel/registry.hpp"
#include "evenkeel/workload.hpp"

namespace evenkeel {

/// A field left empty takes the family's default. One that the family does not list is refused.
struct GeneratorOptions {
  /// "random", "replicas", "any", "groups", "churn", "cluster", "halving", "tight",
  /// "path-joining", "lure", "racks" or "seesaw".
  std::string family = "random";
  std::optional<std::uint64_t> machines{};
  std::optional<std::uint64_t> jobs{};  // how many are submitted
  std::uint64_t seed = 0;
  /// "unit" (the default), "size", or "arbitrary": 1 to 1000, spread evenly over the magnitudes.
  std::optional<std::string> costs{};

  std::optional<std::uint64_t> min_size{};  // sizes are whole; `max_size` 1 makes them all 1
  std::optional<std::uint64_t> max_size{};
  std::optional<std::uint64_t> min_eligible{};  // machines a job
  std::optional<std::uint64_t> max_eligible{};
  std::optional<std::uint64_t> groups{};   // "groups" and "cluster"
  std::optional<std::uint64_t> live{};     // "churn": jobs present in the steady state
  std::optional<std::uint64_t> classes{};  // "tight"
  std::optional<std::string> form{};       // "halving": "auto", "lists" or "groups"

  // "racks":
  std::optional<std::uint64_t> racks{};
  std::optional<std::uint64_t> copies{};   // of each shard
  std::optional<std::uint64_t> running{};  // how many jobs come with `on`
  /// Percent of the memory in use at the end. Some placement keeps every limit, but a policy may
  /// fail to find it. Left out, there is enough memory that every job finds room.
  std::optional<std::uint64_t> fill{};
};

struct FamilyInfo {
  std::string name;
  std::string summary;
  /// The fields of GeneratorOptions that it reads, with this family's defaults. A number without
  /// a default follows from the others, as its summary says.
  std::vector<OptionInfo> parameters;
  bool adaptive = false;  // looks at its opponent's placement
  Options target{};       // the policy and options that it is meant to be run under
};

const std::vector<FamilyInfo>& families();

/// Sets a number by name. Throws Error for an unknown name, or a value that is not a whole number.
void set_parameter(GeneratorOptions& options, std::string_view name, double value);

/// Sets `family`, `costs` or `form`. Throws Error, with a suggestion, for a mistyped one.
void set_parameter(GeneratorOptions& options, std::string_view name, std::string_view value);

/// A workload, one event at a time. The same options give the same events on every platform, and
/// `costs` changes nothing but the costs. It keeps no events: only the machines, and the
/// numbers of jobs that may still leave.
class Generator {
 public:
  /// Throws Error for a bad parameter, before it allocates anything large.
  explicit Generator(const GeneratorOptions& options);

  Generator(Generator&& other) noexcept;
  Generator& operator=(Generator&& other) noexcept;
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;
  ~Generator();

  /// Those present before the first event.
  [[nodiscard]] const std::vector<Machine>& machines() const;
  /// How many events it gives in all.
  [[nodiscard]] std::uint64_t event_count() const;

  /// The next event, or none at the end. An adaptive family assumes that it faces its `target`.
  std::optional<Event> next();
  /// The same against a live policy: `opponent` began with machines() and has applied every event
  /// so far. A family that is not adaptive ignores it.
  std::optional<Event> next(const Balancer& opponent);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

/// All events of a Generator at once.
Workload generate(const GeneratorOptions& options);

/// The same, with an adaptive family playing against a Balancer that has these options.
Workload generate(const GeneratorOptions& options, const Options& opponent);

}  // namespace evenkeel
