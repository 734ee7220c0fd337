#pragma once

#include <string>

#include "evenkeel/workload.hpp"

namespace evenkeel::formats {

/// Writes a workload event by event, so that `out` can be emptied between calls.
class WorkloadWriter {
 public:
  /// Writes the machines and the resolution of `header`, as JSON or as JSON Lines.
  WorkloadWriter(std::string& out, const Workload& header, bool as_lines);
  void add(const Event& event);
  void close();

 private:
  std::string& out_;
  bool as_lines_;
  bool first_ = true;
};

}  // namespace evenkeel::formats
