#pragma once

#include <string>

#include "evenkeel/formats.hpp"
#include "search/floors/quotas.hpp"

namespace evenkeel::search {

/// Puts a search's figures in the user's terms.
struct Wording {
  Resolution resolution;
  ReadUnits units{};
  Units one_move = 0;  // what a move costs, if moves are counted

  [[nodiscard]] std::string load(const Cluster& cluster, double level) const;
  [[nodiscard]] std::string amount(WideUnits units, std::string_view resource = "size") const;
  /// "3 moves", or "a cost of 12".
  [[nodiscard]] std::string cost(WideUnits units) const;
  /// `zone "east"`, `machines "a" and "b"`, or "the machines".
  [[nodiscard]] static std::string sites(const Cluster& cluster, const Lack& lack);
};

}  // namespace evenkeel::search
