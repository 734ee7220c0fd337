#include "io/posix.hpp"

#include <poll.h>
#include <sys/stat.h>

#include <cerrno>
#include <system_error>

namespace evenkeel::cli {

void fail_with_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

bool is_same_file(int descriptor, const std::string& path) {
  struct stat open {};
  struct stat named {};
  return fstat(descriptor, &open) == 0 && stat(path.c_str(), &named) == 0 &&
         open.st_dev == named.st_dev && open.st_ino == named.st_ino;
}

bool wait_until_ready(int descriptor, short events, int milliseconds) {
  pollfd request{descriptor, events, 0};
  return poll(&request, 1, milliseconds) > 0;
}

}  // namespace evenkeel::cli
