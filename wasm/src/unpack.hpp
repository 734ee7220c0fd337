#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "evenkeel/options.hpp"
#include "evenkeel/workload.hpp"
#include "wire.hpp"

/// Reads the model from a request, in the order in which wasm/api/pack.ts writes it.
namespace evenkeel::wasm {

void unpack_names(Request& request, std::vector<std::string>& names);
std::size_t unpack_machine_count(Request& request);
std::vector<Machine> unpack_machines(Request& request);
/// Overwrites `event`, whose memory serves again if the op is the same.
void unpack_event(Request& request, Event& event);
Workload unpack_workload(Request& request);
Options unpack_options(Request& request);

/// Calls `set(name, value)` for each setting, with a double or a string_view.
template <typename Set>
void unpack_settings(Request& request, Set set) {
  for (std::size_t left = request.count(); left > 0; --left) {
    const std::string_view name = request.bytes();
    if (request.flag()) {
      set(name, request.bytes());
    } else {
      set(name, request.number());
    }
  }
}

}  // namespace evenkeel::wasm
