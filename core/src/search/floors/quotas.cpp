#include "search/floors/quotas.hpp"

#include <numeric>

namespace evenkeel::search {

Quotas::Quotas(const Problem& problem, TagKind kind, const std::function<Units(Index)>& amount,
               bool is_mended)
    : problem_(problem), kind_(kind) {
  for (const MachineId machine : problem.machines()) sites_.push_back(problem.site(kind, machine));
  std::sort(sites_.begin(), sites_.end());
  sites_.erase(std::unique(sites_.begin(), sites_.end()), sites_.end());
  least_.resize(sites_.size());
  std::vector<Units> amounts;
  std::vector<Limits::Site> origins;
  for (const Problem::Tag& tag : problem.tags()) {
    if (tag.kind != kind || tag.jobs.size() > sites_.size()) continue;
    amounts.clear();
    origins.clear();
    for (const Index job : tag.jobs) {
      amounts.push_back(amount(job));
      if (problem.job(job).origin != kNone)
        origins.push_back(problem.site(kind, problem.job(job).origin));
    }
    std::sort(origins.begin(), origins.end());
    if (!is_mended && std::adjacent_find(origins.begin(), origins.end()) != origins.end()) continue;
    std::sort(amounts.begin(), amounts.end());
    for (std::size_t at = 0; at < amounts.size(); ++at)
      least_[sites_.size() - amounts.size() + at] += amounts[at];
  }
  std::partial_sum(least_.begin(), least_.end(), least_.begin());
  if (least_.empty()) return;
  least_.back() = 0;
  for (Index job = 0; job < problem.size(); ++job) least_.back() += amount(job);
}

std::optional<Lack> Quotas::lack(const std::function<Units(MachineId)>& space) const {
  std::vector<std::pair<WideUnits, Limits::Site>> rooms;
  rooms.reserve(sites_.size());
  for (const Limits::Site site : sites_) rooms.emplace_back(0, site);
  for (const MachineId machine : problem_.machines()) {
    const auto site = std::lower_bound(sites_.begin(), sites_.end(), problem_.site(kind_, machine));
    rooms[static_cast<std::size_t>(site - sites_.begin())].first += space(machine);
  }
  std::stable_sort(rooms.begin(), rooms.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  Lack tightest{kind_, {}, 0, 0};
  for (const auto& [room, site] : rooms) {
    tightest.needed = least_[tightest.sites.size()];
    tightest.sites.push_back(site);
    tightest.room += room;
    if (tightest.needed <= tightest.room) continue;
    if (tightest.sites.size() == sites_.size()) tightest.sites.clear();
    return tightest;
  }
  return std::nullopt;
}

}  // namespace evenkeel::search
