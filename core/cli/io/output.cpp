#include "io/output.hpp"

#include <csignal>
#include <cstring>
#include <utility>

#include "evenkeel/formats.hpp"
#include "io/messages.hpp"
#include "io/stop.hpp"
#include "io/system.hpp"

namespace evenkeel::cli {
namespace {

[[noreturn]] void fail_to_write(const std::string& name) {
  os::fail("Cannot write " + name);
}

/// Opening a standard stream again would start a second position in the same file.
int standard_stream_at(const std::string& path) {
  if (is_standard_output(path)) return os::kStandardOutput;
  return os::is_same_file(os::kStandardError, path) ? os::kStandardError : -1;
}

/// Also for a link whose file does not exist yet.
std::string behind_links(const std::string& name) {
  constexpr int kLinks = 40;
  std::string path = name;
  for (int links = 0; links < kLinks; ++links) {
    const std::optional<std::string> target = os::link_target(path);
    if (!target) return path;
    path = *target;
  }
  errno = ELOOP;
  fail_to_write(name);
}

/// A file beside `path` that is removed again unless it replaces `path`. Interrupts wait meanwhile,
/// so that they leave nothing behind.
class Draft {
 public:
  explicit Draft(const std::string& path)
      : name_(path),
        target_(behind_links(path)),
        draft_(os::folder_of(target_) + "/.evenkeel-XXXXXX") {
    if (!os::is_writable(target_) && errno != ENOENT) fail_to_write(name_);
    descriptor_ = os::open_temporary(draft_);
    if (descriptor_ < 0) fail_to_write(name_);
    sigset_t interrupts;
    sigemptyset(&interrupts);
    for (const int signal : {SIGHUP, SIGINT, SIGTERM}) sigaddset(&interrupts, signal);
    sigprocmask(SIG_BLOCK, &interrupts, &signals_);
  }
  Draft(const Draft&) = delete;
  Draft(Draft&&) = delete;
  Draft& operator=(const Draft&) = delete;
  Draft& operator=(Draft&&) = delete;
  ~Draft() {
    os::close(descriptor_);
    if (!draft_.empty()) os::remove(draft_);
    sigprocmask(SIG_SETMASK, &signals_, nullptr);
  }

  void commit(const std::function<void(Output&)>& write) {
    Output output(descriptor_, name_);
    write(output);
    output.flush();
    os::copy_access(descriptor_, target_);
    if (!os::sync(descriptor_) || !os::rename(draft_, target_)) fail_to_write(name_);
    draft_.clear();
    sync_folder();
  }

 private:
  /// Only this makes the new name outlast a power cut. The file is replaced already, so a failure
  /// must not fail the command; and some systems cannot open or sync a folder at all.
  void sync_folder() const {
    const int folder = os::open_to_read(os::folder_of(target_));
    if (folder < 0) return;
    if (!os::sync(folder) && errno != EINVAL && errno != EPERM) {
      const std::string cause = std::strerror(errno);
      report("warning", name_ + " was written, but its folder could not be synced: " + cause);
    }
    os::close(folder);
  }

  std::string name_;
  std::string target_;
  std::string draft_;
  int descriptor_ = -1;
  sigset_t signals_{};
};

}  // namespace

Output::Output(const std::string& path)
    : name_(path == "-" ? "standard output" : path),
      descriptor_(standard_stream_at(path)),
      is_owned_(descriptor_ < 0) {
  if (is_owned_) descriptor_ = os::open_to_write(path);
  if (descriptor_ < 0) fail_to_write(name_);
}

Output::Output(int descriptor, std::string name)
    : name_(std::move(name)), descriptor_(descriptor), is_owned_(false) {}

Output::~Output() {
  if (is_owned_) os::close(descriptor_);
}

void Output::flush() {
  while (sent_ < text_.size()) {
    const std::ptrdiff_t count = os::write(descriptor_, std::string_view(text_).substr(sent_));
    if (count >= 0) {
      sent_ += static_cast<std::size_t>(count);
    } else if (errno != EAGAIN && errno != EINTR) {
      fail_to_write(name_);
    } else if (errno == EINTR || !os::wait_to_write(descriptor_)) {
      throw_if_stopped();
    }
  }
  text_.clear();
  sent_ = 0;
}

void Output::close() {
  flush();
  // A network file system may report a full disk only here.
  if (std::exchange(is_owned_, false) && !os::close(descriptor_)) fail_to_write(name_);
}

bool Output::is_terminal() const {
  return os::is_terminal(descriptor_);
}

WorkloadOutput::WorkloadOutput(Output& output, const Workload& header, bool as_lines)
    : output_(output), as_lines_(as_lines) {
  // In both forms, the events stand between the first line and the rest.
  const std::string empty = as_lines ? to_json_lines(header) : to_json(header);
  end_ = empty.substr(empty.find('\n'));
  output.text().append(empty, 0, empty.size() - end_.size());
}

void WorkloadOutput::add(const Event& event) {
  output_.text() += std::exchange(joint_, as_lines_ ? "\n" : ",\n");
  append_json(output_.text(), event);
  output_.flush_if_full();
}

void print(const std::string& text) {
  Progress::clear();
  Output output;
  output.text() = text;
  output.close();
}

bool is_standard_output(const std::string& path) {
  return path == "-" || os::is_same_file(os::kStandardOutput, path);
}

bool is_replaceable(const std::string& path) {
  const std::optional<os::FileInfo> info = os::info(path);
  return standard_stream_at(path) < 0 && (!info || info->is_file);
}

bool are_same_output(const std::string& path, const std::string& other) {
  if (!is_replaceable(path) || !is_replaceable(other)) return false;
  if (os::is_same_file(path, other)) return true;
  // Neither may exist yet.
  const std::string first = behind_links(path);
  const std::string second = behind_links(other);
  const auto name = [](const std::string& whole) { return whole.substr(whole.rfind('/') + 1); };
  return name(first) == name(second) &&
         os::is_same_file(os::folder_of(first), os::folder_of(second));
}

void check_replaceable(const std::string& path) {
  if (is_replaceable(path)) {
    const Draft trial(path);
  } else if (os::info(path).value_or(os::FileInfo()).is_folder) {
    errno = EISDIR;
    fail_to_write(path);
  }
}

void replace_file(const std::string& path, const std::function<void(Output&)>& write) {
  if (is_replaceable(path)) {
    Draft(path).commit(write);
    return;
  }
  Output output(path);
  write(output);
  output.close();
}

}  // namespace evenkeel::cli
