#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "io/system.hpp"

namespace evenkeel::cli::os {
namespace {

constexpr mode_t kNewFileMode = 0666;

FileInfo info_of(const struct stat& status) {
  return {S_ISREG(status.st_mode), S_ISDIR(status.st_mode), status.st_size, status.st_mtime,
          std::to_string(status.st_dev) + ':' + std::to_string(status.st_ino)};
}

bool becomes_ready(int descriptor, short events, int milliseconds) {
  pollfd request{descriptor, events, 0};
  return poll(&request, 1, milliseconds) > 0;
}

}  // namespace

std::optional<FileInfo> info(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? std::optional(info_of(status)) : std::nullopt;
}

std::optional<FileInfo> info(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? std::optional(info_of(status)) : std::nullopt;
}

bool is_terminal(int descriptor) {
  return isatty(descriptor) == 1;
}

bool is_writable(const std::string& path) {
  return access(path.c_str(), W_OK) == 0;
}

std::optional<std::string> link_target(const std::string& path) {
  std::error_code error;
  const std::filesystem::path target = std::filesystem::read_symlink(path, error);
  if (error) return std::nullopt;
  return (folder_of(path) / target).string();
}

std::string folder_of(const std::string& path) {
  const std::string folder = std::filesystem::path(path).parent_path().string();
  return folder.empty() ? "." : folder;
}

int open_to_read(const std::string& path) {
  return open(path.c_str(), O_RDONLY);
}

int open_to_write(const std::string& path) {
  return open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, kNewFileMode);
}

int open_temporary(std::string& path) {
  return mkstemp(path.data());
}

int open_locked(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDWR);  // NFS locks no file that is only read
  if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0) return descriptor;
  const int cause = errno;
  close(descriptor);
  errno = cause;
  return -1;
}

bool close(int descriptor) {
  return ::close(descriptor) == 0;
}

std::ptrdiff_t read(int descriptor, char* buffer, std::size_t capacity) {
  return ::read(descriptor, buffer, capacity);
}

std::ptrdiff_t write(int descriptor, std::string_view bytes) {
  return ::write(descriptor, bytes.data(), bytes.size());
}

bool has_input(int descriptor) {
  return becomes_ready(descriptor, POLLIN, 0);
}

bool wait_to_read(int descriptor) {
  return becomes_ready(descriptor, POLLIN, -1);
}

bool wait_to_write(int descriptor) {
  return becomes_ready(descriptor, POLLOUT, -1);
}

std::int64_t position(int descriptor) {
  return lseek(descriptor, 0, SEEK_CUR);
}

bool seek(int descriptor, std::int64_t position) {
  return lseek(descriptor, static_cast<off_t>(position), SEEK_SET) >= 0;
}

void copy_access(int descriptor, const std::string& model) {
  const mode_t mask = umask(0);
  umask(mask);
  struct stat old {};
  const bool exists = stat(model.c_str(), &old) == 0;
  [[maybe_unused]] const bool owned = exists && fchown(descriptor, old.st_uid, old.st_gid) == 0;
  fchmod(descriptor, exists ? old.st_mode & 0777U : kNewFileMode & ~mask);
}

bool sync(int descriptor) {
  return fsync(descriptor) == 0;
}

bool rename(const std::string& from, const std::string& to) {
  return std::rename(from.c_str(), to.c_str()) == 0;
}

void remove(const std::string& path) {
  unlink(path.c_str());
}

bool make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  errno = error.value();
  return !error;
}

std::optional<std::string> demo_folder() {
  return std::nullopt;
}

}  // namespace evenkeel::cli::os
