#include "reports/reading.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "io/layout.hpp"
#include "model/shorthand.hpp"
#include "reports/parts.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {

std::string readable_reading(const Workload& placement, std::size_t machines,
                             const std::string& size_column, const ReadUnits& units) {
  std::set<std::string> resources;
  std::uint64_t closed = 0;
  for (const Machine& machine : placement.machines) {
    for (const auto& limit : machine.capacity) resources.insert(limit.first);
    closed += shorthand::is_in(machine, shorthand::kClosed) ? 1 : 0;
  }
  std::uint64_t jobs = 0;
  std::uint64_t pinned = 0;
  std::uint64_t bound = 0;
  std::uint64_t apart = 0;
  std::uint64_t spread = 0;
  double total = 0;
  double reserved = 0;
  bool all_ones = true;
  for (const Event& event : placement.events) {
    const auto& job = std::get<Submit>(event);
    if (job.job == shorthand::reserved_job(job.on.value_or(""))) {
      reserved += job.size;
      continue;
    }
    ++jobs;
    total += job.size;
    all_ones = all_ones && job.size == 1;
    if (job.eligible) {
      const bool stays = job.eligible->size() == 1 && job.eligible->front() == job.on;
      // To keep off the closed machines, and no others, is no limit of the job's own.
      const bool is_free = closed > 0 && job.eligible->front() == shorthand::Rule().part(1);
      if (!is_free) ++(stays ? pinned : bound);
    }
    apart += job.apart ? 1 : 0;
    spread += job.spread ? 1 : 0;
  }

  const Unit unit{units.size};
  std::vector<std::string> limits;
  limits.reserve(resources.size());
  for (const std::string& name : resources) limits.push_back("capacity for " + printable(name));
  const auto count = [&](std::uint64_t number, std::string_view noun, const char* rest) {
    if (number > 0) limits.push_back(amount(number, noun) + rest);
  };
  count(pinned, "pinned job", "");
  count(bound, "job", " allowed on some machines only");
  count(apart, "job", " kept apart by machine");
  count(spread, "job", " kept apart by zone");
  count(closed, "closed machine", "");
  if (reserved > 0) limits.push_back(unit.text(reserved) + " reserved");

  const std::string subject = !size_column.empty()
                                  ? "the column " + printable(in_quotes(size_column))
                              : all_ones ? "the number of jobs"
                                         : "the sizes";
  return "Read " + amount(jobs, "job") + " and " + amount(machines, "machine") + ".\n" +
         figure("balanced", subject + ", " + unit.text(total) + " in all") +
         figure("limits", limits.empty() ? "none" : listed(limits)) + '\n';
}

}  // namespace evenkeel::cli
