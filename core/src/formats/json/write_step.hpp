#pragma once

#include "evenkeel/step.hpp"
#include "formats/json/writer.hpp"

namespace evenkeel::formats {

/// The five figures that steps and summaries share.
void add_figures(JsonObject& object, const Figures& figures);

}  // namespace evenkeel::formats
