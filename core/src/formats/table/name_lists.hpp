#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace evenkeel::formats {

using NameSet = std::unordered_set<std::string>;

/// The names in a cell, between "|", or else ";", or else ",". Python's ['a', 'b'] is read too.
std::vector<std::string> split_names(std::string_view cell, std::uint64_t line);

/// The same, but a cell with spaces alone is split at them unless it is one of `spaced_names`.
std::vector<std::string> split_names(std::string_view cell, std::uint64_t line,
                                     const NameSet& spaced_names);

/// Learns from a table's own lists whether "a b" is one name or two.
class SpaceSurvey {
 public:
  void add_name(const std::string& name);
  void add_list(std::string_view cell, std::uint64_t line);
  /// The names that hold a space. Refuses where the table does not show which reading is meant.
  [[nodiscard]] NameSet spaced_names() const;

 private:
  NameSet certain_;
  std::unordered_map<std::string, std::uint64_t> unclear_;  // with the first line of each
};

}  // namespace evenkeel::formats
