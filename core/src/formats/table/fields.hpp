#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/question.hpp"

/// What a table can hold, and the words that people and tools have for it.
namespace evenkeel::formats {

using Indexes = std::vector<std::size_t>;

struct Column {
  explicit Column(std::string heading);

  std::string name;
  std::string plain;    // as plain_name gives it
  std::string subject;  // the same without its unit: "duration" of "duration_ms"

  // Of the first rows. Placeholders count as empty.
  std::size_t rows = 0;
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t zeros = 0;
  std::size_t ticks = 0;
  bool only_flags = true;
  std::set<std::string> values;

  [[nodiscard]] bool is_numeric() const { return numbers > 0 && 2 * numbers >= filled; }
  [[nodiscard]] bool is_percent() const;
  [[nodiscard]] bool has_states() const;
  /// "host", "current host name" and "host (old)" are all called "host".
  [[nodiscard]] bool is_called(std::string_view words) const;
  /// Whether the cell pins a job or closes a machine: "yes" does, but "no" under "movable".
  [[nodiscard]] std::optional<bool> restricts(std::string_view cell) const;
};

/// Lists of words are plain names, parted by spaces. "a*", "*z" and "*m*" stand for many.
struct Field {
  enum Kind { kName, kNumber, kFlag, kMachines, kTag };

  std::string name{};
  Kind kind = kNumber;
  std::string_view own{};       // taken without a note, the earlier ones first
  std::string_view usual{};     // taken with a note, if just one column has such a word
  std::string_view doubtful{};  // like a misspelling, never taken and never ignored

  std::optional<std::string> wanted{};  // by the column option; "" for none
  Indexes columns{};                    // several make one id or tag, or stand for one machine each
  bool guessed = false;

  /// Whether the column has an own name of the field, or the wanted one. Lower is better.
  [[nodiscard]] std::optional<std::size_t> rank(const Column& column) const;
  /// Whether its cells are of the field's kind.
  [[nodiscard]] bool fits(const Column& column) const;
  [[nodiscard]] std::string_view expects() const;
  [[nodiscard]] bool is_open() const { return !name.empty() && !wanted && columns.empty(); }
  /// Whether its name shows that a row is a header.
  [[nodiscard]] bool suffices() const;
};

/// Both tables have these places, and a field that one lacks has no name. In a table of jobs, those
/// from kSpeed on describe the machine that the job is on. Needs and capacities follow kZone.
// clang-format off
enum FieldIndex : std::size_t {
  kId, kSize, kCost, kEligible, kExcluded, kOn, kApart, kSpread, kPinned, kCopies,
  kSpeed, kGroups, kClosed, kReserved, kUsed, kFree, kZone,
};
// clang-format on

inline constexpr std::string_view kNeeds = "needs.";
inline constexpr std::string_view kCapacity = "capacity.";

/// With the column options that are this table's. Refuses one that names no field.
std::vector<Field> fields_of(bool machines, const ReadOptions& options);

/// Whether the column only measures something, as "memory" does, and is no word for a job's size.
bool is_measure(const Column& column);
/// Whether it says where a job may not run.
bool is_negative(const Column& column);

/// A tool's output, known by its header.
struct Profile {
  enum Rows {
    kPlain,
    kTwins,   // those with one `apart` tag have one size
    kRoom,    // a machine's `free` is the room beyond its jobs
    kSteps,   // "101.batch" is a part of "101"
    kGuests,  // those without a "vmid" are hosts, storage and the like
  };

  std::string_view header;  // all these, in lower case; "on" by any word
  std::string_view fields;  // as column options, of which a part that is not there is left out
  Rows rows = kPlain;
};

/// Null if no tool is known to write this header.
const Profile* profile_of(const std::vector<Column>& columns, bool machines);

}  // namespace evenkeel::formats
