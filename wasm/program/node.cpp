// core/cli/io/system.hpp on Node's own functions. Emscripten's NODERAWFS would be shorter, but it
// cannot examine a standard stream, read a named pipe, wait for input or sync a file.

#include <emscripten/val.h>

#include <map>

#include "io/system.hpp"

namespace evenkeel::cli::os {
namespace {

using emscripten::val;

/// The object of node.js.
val node() {
  return val::module_property("node");
}

/// Calls a function of Node's `fs`.
template <class... Arguments>
std::optional<val> attempt(const char* name, const Arguments&... arguments) {
  val result = node().call<val>("attempt", val(name), arguments...);
  if (!result.instanceof (val::global("Error"))) return result;
  // Node's numbers are the host's, and those of errno are Emscripten's.
  static const std::map<std::string, int> kCauses = {
      {"EACCES", EACCES}, {"EAGAIN", EAGAIN},   {"EBADF", EBADF},   {"EDQUOT", EDQUOT},
      {"EEXIST", EEXIST}, {"EFBIG", EFBIG},     {"EINTR", EINTR},   {"EINVAL", EINVAL},
      {"EISDIR", EISDIR}, {"ELOOP", ELOOP},     {"ENOENT", ENOENT}, {"ENAMETOOLONG", ENAMETOOLONG},
      {"ENOSPC", ENOSPC}, {"ENOTDIR", ENOTDIR}, {"EPERM", EPERM},   {"EPIPE", EPIPE},
      {"EROFS", EROFS},   {"EOF", EPIPE}};
  const auto cause = kCauses.find(val::global("String")(result["code"]).as<std::string>());
  errno = cause == kCauses.end() ? EIO : cause->second;
  return std::nullopt;
}

int number_of(const std::optional<val>& result) {
  return result ? result->as<int>() : -1;
}

val option(const char* name) {
  val options = val::object();
  options.set(name, true);
  return options;
}

std::optional<FileInfo> info_of(const std::optional<val>& status) {
  if (!status) return std::nullopt;
  const auto text = [&](const char* key) { return (*status)[key].call<std::string>("toString"); };
  return FileInfo{status->call<bool>("isFile"), status->call<bool>("isDirectory"),
                  std::stoll(text("size")), std::stoll(text("mtimeMs")),
                  text("dev") + ':' + text("ino")};
}

/// Node has no seek, so the files that were opened here are read at positions kept here.
std::map<int, std::int64_t> positions;

}  // namespace

std::optional<FileInfo> info(int descriptor) {
  return info_of(attempt("fstatSync", descriptor, option("bigint")));
}

std::optional<FileInfo> info(const std::string& path) {
  return info_of(attempt("statSync", path, option("bigint")));
}

bool is_terminal(int descriptor) {
  return node()["tty"].call<bool>("isatty", descriptor);
}

bool is_writable(const std::string& path) {
  return attempt("accessSync", path, node()["fs"]["constants"]["W_OK"]).has_value();
}

std::optional<std::string> link_target(const std::string& path) {
  const std::optional<val> target = attempt("readlinkSync", path);
  if (!target) return std::nullopt;
  const bool is_absolute = node()["path"].call<bool>("isAbsolute", *target);
  return (is_absolute ? "" : folder_of(path) + '/') + target->as<std::string>();
}

std::string folder_of(const std::string& path) {
  return node()["path"].call<std::string>("dirname", path);
}

int open_to_read(const std::string& path) {
  const int descriptor = number_of(attempt("openSync", path, val("r")));
  if (descriptor >= 0 && info(descriptor).value_or(FileInfo()).is_file) positions[descriptor] = 0;
  return descriptor;
}

int open_to_write(const std::string& path) {
  return number_of(attempt("openSync", path, val("w")));
}

int open_temporary(std::string& path) {
  const auto unique = node().call<std::string>("unique");
  path.replace(path.size() - unique.size(), unique.size(), unique);
  return number_of(attempt("openSync", path, val("wx"), 0600));
}

int open_locked(const std::string& /*path*/) {
  errno = ENOTSUP;
  return -1;
}

bool close(int descriptor) {
  positions.erase(descriptor);
  return attempt("closeSync", descriptor).has_value();
}

std::ptrdiff_t read(int descriptor, char* buffer, std::size_t capacity) {
  const std::int64_t from = position(descriptor);
  const int count =
      number_of(attempt("readSync", descriptor, emscripten::typed_memory_view(capacity, buffer), 0,
                        capacity, static_cast<double>(from)));
  if (count >= 0 && from >= 0) seek(descriptor, from + count);
  if (count < 0 && errno == EAGAIN) node().call<void>("pause");
  return count < 0 && errno == EPIPE ? 0 : count;  // how a pipe ends on Windows
}

std::ptrdiff_t write(int descriptor, std::string_view bytes) {
  return number_of(
      attempt("writeSync", descriptor, emscripten::typed_memory_view(bytes.size(), bytes.data())));
}

// Node cannot poll. Its reads and writes wait by themselves, or fail and are tried after a pause.

bool has_input(int /*descriptor*/) {
  return false;
}

bool wait_to_read(int /*descriptor*/) {
  return true;
}

bool wait_to_write(int /*descriptor*/) {
  node().call<void>("pause");
  return true;
}

std::int64_t position(int descriptor) {
  const auto found = positions.find(descriptor);
  return found == positions.end() ? -1 : found->second;
}

bool seek(int descriptor, std::int64_t position) {
  positions.at(descriptor) = position;
  return true;
}

void copy_access(int descriptor, const std::string& model) {
  const std::optional<val> old = attempt("statSync", model);
  if (old) attempt("fchownSync", descriptor, (*old)["uid"], (*old)["gid"]);
  const auto mask = val::global("process").call<unsigned>("umask");
  attempt("fchmodSync", descriptor, old ? (*old)["mode"].as<unsigned>() & 0777U : 0666U & ~mask);
}

bool sync(int descriptor) {
  return attempt("fsyncSync", descriptor).has_value();
}

bool rename(const std::string& from, const std::string& to) {
  return attempt("renameSync", from, to).has_value();
}

void remove(const std::string& path) {
  attempt("unlinkSync", path);
}

bool make_folder(const std::string& path) {
  return attempt("mkdirSync", path, option("recursive")).has_value();
}

std::optional<std::string> demo_folder() {
  return node()["path"].call<std::string>("join", node()["folder"], val("../../dist"));
}

}  // namespace evenkeel::cli::os
