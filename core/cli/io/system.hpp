#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

/// All that the program asks of its host. posix.cpp implements it for the native program, and
/// wasm/program/node.cpp for Node. A failure gives -1, false or nothing, and sets errno.
namespace evenkeel::cli::os {

inline constexpr int kStandardInput = 0;
inline constexpr int kStandardOutput = 1;
inline constexpr int kStandardError = 2;

struct FileInfo {
  bool is_file = false;
  bool is_folder = false;
  std::int64_t size = 0;
  std::int64_t modified = 0;
  std::string identity{};  // the same under each of its names

  bool operator==(const FileInfo&) const = default;
};

std::optional<FileInfo> info(int descriptor);
std::optional<FileInfo> info(const std::string& path);
bool is_terminal(int descriptor);
bool is_writable(const std::string& path);
/// Where a symbolic link points, as a path that can be opened.
std::optional<std::string> link_target(const std::string& path);
std::string folder_of(const std::string& path);

int open_to_read(const std::string& path);
int open_to_write(const std::string& path);
/// Creates a file that only its owner can read, and fills in the six X that end `path`.
int open_temporary(std::string& path);
/// Locks a file until the descriptor is closed. EWOULDBLOCK means that another process has it.
int open_locked(const std::string& path);
bool close(int descriptor);

std::ptrdiff_t read(int descriptor, char* buffer, std::size_t capacity);
std::ptrdiff_t write(int descriptor, std::string_view bytes);
/// Whether a read is known not to wait.
bool has_input(int descriptor);
/// Waits until a read or a write can go on. False if a signal came first.
bool wait_to_read(int descriptor);
bool wait_to_write(int descriptor);
std::int64_t position(int descriptor);
bool seek(int descriptor, std::int64_t position);

/// Gives a file the owner and mode of `model`, or a new file's mode if there is none, as far as
/// this user and this file system allow.
void copy_access(int descriptor, const std::string& model);
bool sync(int descriptor);
bool rename(const std::string& from, const std::string& to);
void remove(const std::string& path);
bool make_folder(const std::string& path);

/// The folder with the built page, if the program was installed with one.
std::optional<std::string> demo_folder();

/// Throws std::system_error: "`what`: " and the cause in errno.
[[noreturn]] inline void fail(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

/// Each of the two is a path or a descriptor.
bool is_same_file(const auto& one, const auto& other) {
  const std::optional<FileInfo> first = info(one);
  const std::optional<FileInfo> second = info(other);
  return first && second && first->identity == second->identity;
}

}  // namespace evenkeel::cli::os
