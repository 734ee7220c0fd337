#pragma once

#include <functional>
#include <optional>

#include "search/problem.hpp"

namespace evenkeel::search {

/// Some zones or machines that must take more than they have room for.
struct Lack {
  TagKind kind;
  std::vector<Limits::Site> sites;  // empty for all of them
  WideUnits needed;
  WideUnits room;
};

/// What tags force on the zones, or on the machines. Of c copies in z zones, any s zones must take
/// at least c - z + s, so three copies in three racks put one in each. All zones together must take
/// every job.
class Quotas {
 public:
  /// `amount` gives a job's size or need. Unless `is_mended`, a tag that is broken may stay so.
  Quotas(const Problem& problem, TagKind kind, const std::function<Units(Index)>& amount,
         bool is_mended);

  /// `space` gives what a machine has for the problem's jobs.
  [[nodiscard]] std::optional<Lack> lack(const std::function<Units(MachineId)>& space) const;

 private:
  const Problem& problem_;
  TagKind kind_;
  std::vector<Limits::Site> sites_;  // sorted
  std::vector<WideUnits> least_;     // by s - 1
};

}  // namespace evenkeel::search
