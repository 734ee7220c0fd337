#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

#include "evenkeel/options.hpp"

namespace evenkeel::paper {

/// The k with 2^(k-1) <= size < 2^k, for a positive size.
inline int class_of(double size) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &size, sizeof bits);
  return static_cast<int>(bits >> 52U) - 1022;
}

/// Where a class ends: 2^k.
double class_limit(int size_class);

/// The line between big and small jobs, T/γ, for a guess T of the optimum and γ = log2(m n).
/// Everything is in users' sizes, so that classes begin at 1, 2, 4 whatever the resolution.
///
/// The paper takes either n or the optimum as given. Without a hint, or once a hint proves too low,
/// T is the proven bound rounded up to a power of two, and the guess for n is squared whenever it
/// is passed. So γ grows at most log2 log2 n times, rounded up. A class is small as a whole, once
/// 2^k <= T/γ, which leaves at most log2 γ + 1 big classes, rounded up.
class Threshold {
 public:
  explicit Threshold(const Options& options)
      : known_optimum_(options.known_optimum), jobs_(options.known_jobs.value_or(2)) {}

  [[nodiscard]] bool is_outdated(std::size_t jobs, double bound) const {
    return bound > optimum_ || static_cast<double>(jobs) > jobs_ || gamma_ == 0;
  }
  /// `bound` is in sizes, not divided by `speed`. True if γ has grown.
  bool update(std::size_t machines, double speed, std::size_t jobs, double bound);

  [[nodiscard]] bool is_small(int size_class) const { return size_class <= last_small_; }
  /// Sizes below it are small.
  [[nodiscard]] double size() const { return optimum_ > 0 ? class_limit(last_small_) : 0; }
  [[nodiscard]] double gamma() const { return gamma_; }
  [[nodiscard]] double optimum_guess() const { return optimum_; }
  [[nodiscard]] double jobs_guess() const { return jobs_; }

 private:
  std::optional<double> known_optimum_;
  double jobs_;
  double optimum_ = 0;
  double gamma_ = 0;
  int last_small_ = 0;
};

}  // namespace evenkeel::paper
