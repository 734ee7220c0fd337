#include "io/state_file.hpp"

#include <stdexcept>
#include <utility>

#include "io/output.hpp"
#include "io/output_files.hpp"

namespace evenkeel::cli {

StateFile::StateFile(std::string path) : path_(std::move(path)) {
  if (!look()) return;
  lock_ = os::open_locked(path_);
  if (lock_ < 0 && errno == EWOULDBLOCK) {
    throw std::runtime_error("Another run is using the state " + path_ +
                             ". Try again when it has ended.");
  }
  at_start_ = look();
}

StateFile::~StateFile() {
  if (lock_ >= 0) os::close(lock_);
}

std::optional<os::FileInfo> StateFile::look() const {
  return is_replaceable(path_) ? os::info(path_) : std::nullopt;
}

void StateFile::save(const std::string& state, bool can_rerun) const {
  const std::optional<os::FileInfo> now = look();
  if (!now || now == at_start_) return save_text(path_, state);
  const std::string cause =
      "Another run saved " + path_ + " while this one was running, so it was not replaced. ";
  if (can_rerun) throw std::runtime_error(cause + "Run this command again.");
  std::string spare = path_ + ".unsaved";
  for (int number = 2; os::info(spare); ++number) {
    spare = path_ + ".unsaved" + std::to_string(number);
  }
  save_text(spare, state);
  throw std::runtime_error(cause + "The state of this run is in " + spare + ".");
}

}  // namespace evenkeel::cli
