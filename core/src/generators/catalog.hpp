#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "evenkeel/generators.hpp"
#include "generators/source.hpp"

namespace evenkeel::generators {

struct Family {
  FamilyInfo info;
  std::unique_ptr<Source> (*make)(const Settings&);
};

/// Throws Error, with a suggestion, for an unknown name.
const Family& find_family(std::string_view name);

/// Its choices are in the order of Costs.
OptionInfo costs_parameter();
OptionInfo form_parameter();

/// The place of `value` among the choices. Throws Error, with a suggestion, if it is none of them.
std::size_t choice_index(const OptionInfo& parameter, std::string_view value);

}  // namespace evenkeel::generators
