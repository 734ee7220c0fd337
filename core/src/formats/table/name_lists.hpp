#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

/// The ways in which one cell names several machines.
namespace evenkeel::formats {

using NameSet = std::unordered_set<std::string>;

struct Item {
  std::string name;
  bool literal = false;  // it stood in quotes, so it is one name whatever it looks like
};

/// The names between "|", or else ";", or else ",", or else spaces if `at_spaces`. The whole may
/// stand in brackets, as Python, R and JSON write lists.
std::vector<Item> split_items(std::string_view cell, std::uint64_t line, bool at_spaces);

/// Whether spaces alone could part the cell, so that it is one name or several.
bool has_only_spaces(std::string_view cell);

/// "Smith, John" may be one person.
bool is_like_person(std::string_view cell);

/// "m1" and "m2", or "a" and "b", look like members of one list; "rack" and "1" do not.
bool are_alike(const std::vector<std::string>& names);

/// The names that "node[1-4]", "m1-m4", "m1/m2" or "m1 and m2" stand for; none for a plain name.
/// `known` are those that the table also uses alone. Refuses what could be either, or a pattern.
/// `in_list` tells that the column is one of lists, where a list is the likelier reading.
std::vector<std::string> expanded(const std::string& name, const NameSet& known, bool in_list,
                                  std::uint64_t line);

}  // namespace evenkeel::formats
