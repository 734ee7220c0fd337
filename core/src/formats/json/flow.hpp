#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "evenkeel/flow.hpp"
#include "evenkeel/formats.hpp"

namespace evenkeel::formats {

/// The input of `evenkeel flow`.
struct FlowFile {
  struct Sink {
    std::string vertex;
    std::uint64_t line = 0;
  };

  FlowNetwork network;
  FlowOptions options;
  std::vector<Sink> sinks;
  std::vector<std::string> notes;
};

FlowFile read_flow(ByteSource source);

void append_flow_step(std::string& out, const FlowStep& step);

}  // namespace evenkeel::formats
