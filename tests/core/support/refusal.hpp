#pragma once

#include <string>

#include "evenkeel/error.hpp"

namespace evenkeel::test {

/// "code: message" of the Error that `action` throws, or "accepted".
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return std::string(to_string(error.code())) + ": " + error.what();
  }
  return "accepted";
}

}  // namespace evenkeel::test
