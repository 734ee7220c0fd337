#pragma once

#include "arguments.hpp"

namespace evenkeel::cli {

inline constexpr int kSuccess = 0;
inline constexpr int kFailure = 1;
inline constexpr int kBadInput = 2;

// Each returns the exit status, or throws: Error for bad input or usage.
int run_command(const Arguments& arguments);
int plan_command(const Arguments& arguments);
int compare_command(const Arguments& arguments);
int optimum_command(const Arguments& arguments);
int generate_command(const Arguments& arguments);
int convert_command(const Arguments& arguments);
int flow_command(const Arguments& arguments);
int demo_command(const Arguments& arguments);

}  // namespace evenkeel::cli
