#pragma once

#include <optional>
#include <string>

#include "io/system.hpp"

namespace evenkeel::cli {

/// The file of --save, held for a whole run, so that two runs cannot lose each other's events.
/// A lock refuses the second run at its start. Where there can be none, as for a new file or under
/// Node, the run that ends second finds the file changed, and is refused then.
class StateFile {
 public:
  explicit StateFile(std::string path);
  StateFile(const StateFile&) = delete;
  StateFile(StateFile&&) = delete;
  StateFile& operator=(const StateFile&) = delete;
  StateFile& operator=(StateFile&&) = delete;
  ~StateFile();

  /// Without `can_rerun`, a refused state is kept in a file beside this one.
  void save(const std::string& state, bool can_rerun) const;

 private:
  /// Nothing for a pipe or a standard stream, which is not replaced.
  [[nodiscard]] std::optional<os::FileInfo> look() const;

  std::string path_;
  int lock_ = -1;
  std::optional<os::FileInfo> at_start_;
};

}  // namespace evenkeel::cli
