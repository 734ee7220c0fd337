#pragma once

#include <string>

namespace evenkeel::cli {

/// Throws std::system_error: "`what`: " and the cause in errno.
[[noreturn]] void fail_with_errno(const std::string& what);

/// Whether `path` leads to what `descriptor` has open.
bool is_same_file(int descriptor, const std::string& path);

/// Whether `descriptor` became ready for `events` within `milliseconds`; -1 waits for ever.
bool wait_until_ready(int descriptor, short events, int milliseconds);

}  // namespace evenkeel::cli
