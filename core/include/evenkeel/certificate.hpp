#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace evenkeel {

/// Why no placement beats `bound`, in a form that can be checked by hand.
struct Certificate {
  /// "empty"   no work; the bound is 0
  /// "job"     `jobs[0]`, of size `work`, takes `bound` on `machines[0]`, its fastest
  /// "volume"  jobs that can run only on `machines` total at least `work`, and `bound` is `work`
  ///           over their summed speed. With a `grain`, only jobs whose size is a multiple of it
  ///           count, the speeds are equal, and a machine's part is rounded up to a multiple
  /// "count"   `jobs` can run only on `machines`, so one machine gets `share` of them; the
  ///           smallest `share` total `work`, and `bound` is that over the highest speed
  std::string kind = "empty";
  double bound = 0;
  std::vector<std::string> machines;
  std::vector<std::string> jobs;
  double work = 0;
  double grain = 0;
  std::uint64_t share = 0;
  std::string text;  // the same, as a sentence for people
};

}  // namespace evenkeel
