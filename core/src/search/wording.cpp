#include "search/wording.hpp"

#include "support/amounts.hpp"
#include "support/text.hpp"

namespace evenkeel::search {
namespace {

constexpr std::size_t kSitesNamed = 3;

Unit unit_of(const Wording& wording, std::string_view resource) {
  if (resource == "size") return {wording.units.size};
  const auto found = wording.units.needs.find(std::string(resource));
  return {found == wording.units.needs.end() ? "" : found->second};
}

}  // namespace

std::string Wording::load(const Cluster& cluster, double level) const {
  const Unit unit = cluster.fleet().common_speed() == 1 ? unit_of(*this, "size") : Unit{};
  return unit.text(resolution.load(level));
}

std::string Wording::amount(WideUnits count, std::string_view resource) const {
  const double value = resource == "jobs" ? static_cast<double>(count) : resolution.value(count);
  return unit_of(*this, resource).text(value);
}

std::string Wording::cost(WideUnits count) const {
  if (one_move == 0) return "a cost of " + Unit{units.cost}.text(resolution.value(count));
  return evenkeel::amount(static_cast<std::uint64_t>(count / one_move), "move");
}

std::string Wording::sites(const Cluster& cluster, const Lack& lack) {
  if (lack.sites.empty()) return "the machines";
  std::vector<std::string> names;
  for (const Limits::Site site : lack.sites) {
    if (names.size() == kSitesNamed) {
      names.push_back(evenkeel::amount(lack.sites.size() - kSitesNamed, "other"));
      break;
    }
    names.push_back(in_quotes(site >= Limits::kZoneFlag
                                  ? cluster.limits().labels().name(site - Limits::kZoneFlag)
                                  : cluster.fleet().name(site)));
  }
  return std::string(lack.kind == kSpread ? "zone" : "machine") + (names.size() > 1 ? "s " : " ") +
         listed(names);
}

}  // namespace evenkeel::search
