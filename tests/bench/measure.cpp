// Measures one policy on one workload, and prints a JSON object for native.mjs.
//
//   measure apply|run|all FAMILY|- [NAME VALUE]...
//
// A name is policy, shadow, effort, bound_gap, or else a parameter of the family. With -, the
// workload is on standard input.

#include <malloc.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <iostream>
#include <iterator>

#include "bare_loop.hpp"
#include "evenkeel/formats.hpp"
#include "evenkeel/generators.hpp"
#include "evenkeel/registry.hpp"

namespace {

using evenkeel::Balancer;
using Clock = std::chrono::steady_clock;

constexpr int kMostRepeats = 5;
constexpr double kEnoughSeconds = 6;
constexpr std::size_t kCheckpoints = 10;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// The fastest of a few runs, which is the one least disturbed. Its result is freed untimed.
template <class Run>
double best_seconds(Run run) {
  double best = 1e9;
  const auto first = Clock::now();
  for (int repeat = 0; repeat < kMostRepeats && seconds_since(first) < kEnoughSeconds; ++repeat) {
    const auto start = Clock::now();
    [[maybe_unused]] const auto result = run();
    best = std::min(best, seconds_since(start));
  }
  return best;
}

/// With the allocator's own overhead, and room that is reserved but not yet used.
double heap_bytes() {
  const auto heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

void report(const char* name, double value) {
  std::cout << ",\"" << name << "\":" << value;
}

/// One more run, with a clock around each event.
void report_events(const evenkeel::Workload& workload, const evenkeel::Options& options) {
  const std::size_t count = workload.events.size();
  std::vector<double> times(count);
  const double heap_before = heap_bytes();
  Balancer balancer(workload.machines, options);
  double ratios = 0;
  double total = 0;
  for (std::size_t at = 0; at < count; ++at) {
    const auto start = Clock::now();
    const evenkeel::Step step = balancer.apply(workload.events[at]);
    times[at] = seconds_since(start);
    total += times[at];
    if ((at + 1) * kCheckpoints / count > at * kCheckpoints / count) ratios += step.ratio();
  }
  report("bytes", heap_bytes() - heap_before);
  report("live_jobs", static_cast<double>(balancer.job_count()));
  report("mean_ratio", ratios / kCheckpoints);
  report("factor", balancer.figures().factor());
  std::sort(times.rbegin(), times.rend());
  report("tail_over_mean", times[count / 1000] / (total / static_cast<double>(count)));
}

}  // namespace

int main(int count, char** values) {
  const std::vector<std::string> arguments(values + 1, values + count);
  evenkeel::Options options;
  evenkeel::GeneratorOptions shape{arguments.at(1)};
  for (std::size_t at = 2; at < arguments.size(); at += 2) {
    const std::string& name = arguments[at];
    const std::string& text = arguments.at(at + 1);
    const auto set = [&](const auto& value) {
      const bool is_option =
          name == "policy" || name == "shadow" || name == "effort" || name == "bound_gap";
      is_option ? set_option(options, name, value) : set_parameter(shape, name, value);
    };
    std::isdigit(text[0]) != 0 ? set(std::stod(text)) : set(text);
  }
  const evenkeel::Workload workload =
      arguments[1] == "-"
          ? evenkeel::read_workload(std::string(std::istreambuf_iterator(std::cin), {})).workload
          : generate(shape);
  const bool departs = std::any_of(workload.events.begin(), workload.events.end(), [](auto& event) {
    return std::holds_alternative<evenkeel::Remove>(event);
  });

  std::cout << "{\"events\":" << workload.events.size();
  if (arguments[0] == "run") {
    report("seconds",
           best_seconds([&] { return Balancer(workload.machines, options).run(workload.events); }));
  } else {
    report("seconds", best_seconds([&] {
             Balancer balancer(workload.machines, options);
             for (const evenkeel::Event& event : workload.events) balancer.apply(event);
             return balancer;
           }));
  }
  if (arguments[0] == "all") {
    report("bare_seconds", best_seconds([&] { return run_bare_loop(workload, departs); }));
    report_events(workload, options);
  }
  std::cout << "}\n";
}
