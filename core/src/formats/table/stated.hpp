#pragma once

#include <string>
#include <vector>

#include "evenkeel/workload.hpp"
#include "formats/table/name_lists.hpp"

namespace evenkeel::formats {

/// A placement in a table's words, with what model/shorthand.hpp spells as groups and jobs.
struct Stated {
  std::vector<Machine> machines{};
  std::vector<Submit> jobs{};
  std::vector<std::vector<std::string>> excluded{};  // by job
  NameSet closed{};
  Amounts reserved{};  // by machine
};

/// Refuses events that a table cannot hold.
Stated stated_form(const Workload& placement);

}  // namespace evenkeel::formats
