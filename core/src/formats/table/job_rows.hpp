#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/format_reader.hpp"
#include "formats/table/exclusions.hpp"
#include "formats/table/machine_names.hpp"
#include "formats/table/table.hpp"

namespace evenkeel::formats {

/// Turns the rows of a table of jobs into events, once the machines are known.
class JobRows {
 public:
  /// Completes the machines of `reading` with what follows from the jobs: the groups that
  /// exclusions need, and reserved sizes. `machines` is the mapping of the table that describes
  /// them.
  JobRows(Table& jobs, const MachineNames& names, Reading& reading, const Mapping& machines);

  /// The caller has gone to the table's start.
  std::optional<Event> next();

 private:
  /// Queues the events of the next row; false at the end.
  bool read_row();
  void queue(Submit job, const std::vector<std::string>& excluded);
  void survey_machines(const Mapping& source);

  std::string id();
  std::uint64_t copies() const;
  Eligible eligible();
  std::vector<std::string> excluded();
  std::vector<std::string> places();

  Table& jobs_;
  const MachineNames& names_;
  Reading& reading_;
  bool machines_given_;
  std::optional<Exclusions> exclusions_;  // only where some job is pinned or barred
  std::deque<Event> events_;

  struct Seen {
    std::unordered_map<std::string, std::uint64_t> ids{};  // that nobody called ids
    Tally repeats{};
    Tally unplaced{};
    Tally unrestricted{};
    Tally strangers{};
  };
  Seen seen_;
};

}  // namespace evenkeel::formats
