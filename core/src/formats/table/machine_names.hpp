#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "evenkeel/workload.hpp"
#include "formats/table/name_lists.hpp"

namespace evenkeel::formats {

/// Reads the cells of `eligible`, `excluded` and `on`. Whether "a b" or "a/b" is one machine or two
/// depends on the names that are declared or used elsewhere, so all cells are seen before any is
/// read.
class MachineNames {
 public:
  /// A machine or a group that is one name, whatever it looks like.
  void declare(const std::string& name);
  void survey_eligible(std::string_view cell, std::uint64_t line);
  void survey_on(std::string_view cell, std::uint64_t line);
  /// Ends the survey, unless all names are declared. Refuses where the table does not show what a
  /// space means.
  void decide();

  [[nodiscard]] bool is_declared(const std::string& name) const {
    return declared_.count(name) != 0;
  }
  [[nodiscard]] bool names_nothing(std::string_view cell) const;
  [[nodiscard]] Eligible eligible(std::string_view cell, std::uint64_t line) const;
  [[nodiscard]] std::vector<std::string> excluded(std::string_view cell, std::uint64_t line) const;
  /// One machine for each copy that runs.
  [[nodiscard]] std::vector<std::string> on(std::string_view cell, std::uint64_t line) const;

 private:
  [[nodiscard]] Eligible if_all_plain(std::string_view cell) const;
  void decide_persons();
  void see(const std::string& name);
  void append(const Item& item, bool in_list, std::uint64_t line,
              std::vector<std::string>& names) const;

  NameSet declared_;
  NameSet known_;   // those, and the ones that stand alone somewhere
  NameSet spaced_;  // the ones that hold a space
  /// Names that were read as themselves, under `on` and under `eligible`. Most cells hold no
  /// others.
  mutable std::array<NameSet, 2> plain_;
  std::unordered_map<std::string, std::uint64_t> unclear_;  // with the first line of each
  std::map<std::string, std::uint64_t> persons_;            // the same, for "Smith, John"
};

}  // namespace evenkeel::formats
