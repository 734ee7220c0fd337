#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/table/table.hpp"

namespace evenkeel::formats {

/// Starts each refusal and note that is about the second table.
inline constexpr std::string_view kAboutMachines = "machine table: ";

/// The machine `id`, as the current row of either table describes it. Until settle_room() has seen
/// the jobs, what it has `reserved`, `used` and `free` stands among its capacities.
Machine machine_in_row(const Table& table, std::string id);

/// Whether rows give a speed, or a capacity that serves as one.
bool gives_speed(const Table& table);
void note_speed(const Table& table);

/// Once both have settled their units: puts each amount of `machines`, which may be `jobs`, in the
/// unit of what it limits.
void convert_amounts(Table& machines, Table& jobs);

/// Takes `reserved`, `used` and `free` out of the capacities of `machine`, whose listed jobs have
/// the size `listed`, and returns the size on it that belongs to none of them.
double settle_room(Machine& machine, double listed, const Mapping& source);

/// The second table. Its refusals and notes say that they are about it.
class MachineTable {
 public:
  explicit MachineTable(const ReadOptions& options);

  [[nodiscard]] Table& table() { return *table_; }
  /// Settles its columns, and those of the jobs that its capacities limit.
  void map_columns(Mapping& jobs);
  void survey();
  /// After the jobs have settled their units, which its capacities take.
  std::vector<Machine> read(Table& jobs);
  void report(Notes& notes) const;

 private:
  std::vector<Machine> read_rows();

  Notes notes_;
  std::optional<TextInput> input_;
  std::optional<Table> table_;
};

}  // namespace evenkeel::formats
