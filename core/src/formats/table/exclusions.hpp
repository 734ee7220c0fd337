#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/table/name_lists.hpp"
#include "model/shorthand.hpp"

namespace evenkeel::formats {

/// Says where a job may not run by saying where it may. To list the other machines would take
/// jobs times machines names. Instead the machines are halved again and again, and a job that is
/// barred from k of m machines gets about k log m of those halves, which are groups.
class Exclusions {
 public:
  explicit Exclusions(std::vector<Machine>& machines);

  /// Of a machine or a group.
  [[nodiscard]] bool knows(const std::string& name) const {
    return index_.count(name) + groups_.count(name) != 0;
  }
  /// Whether `names` hold the machine or one of its groups.
  [[nodiscard]] bool includes(const std::vector<std::string>& names,
                              const std::string& machine) const;

  /// `listed`, less what is `excluded` and less the closed machines other than `on`. It puts the
  /// machines into the groups that it names for the first time.
  Eligible narrowed(const Eligible& listed, const std::vector<std::string>& excluded,
                    const std::optional<std::string>& on);

 private:
  struct Family {
    shorthand::Rule rule;
    std::vector<std::uint32_t> members{};                  // ascending
    std::unordered_map<std::size_t, std::string> parts{};  // part p has the halves 2p and 2p + 1
  };
  using Machines = std::span<const std::uint32_t>;

  Family& family_of(shorthand::Rule rule);
  void cover(Family& family, std::size_t part, Machines members, Machines barred,
             std::vector<std::string>& names);

  std::vector<Machine>& machines_;
  std::vector<Machine> stated_;  // without the parts, which would make each look-up slow
  std::unordered_map<std::string, std::uint32_t> index_;
  NameSet groups_;
  std::map<std::string, Family> families_;
  bool has_closed_ = false;
  double memberships_ = 0;
};

}  // namespace evenkeel::formats
