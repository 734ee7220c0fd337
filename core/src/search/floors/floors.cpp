#include "search/floors/floors.hpp"

namespace evenkeel::search {
namespace {

constexpr std::size_t kCoverSteps = 8'000'000;  // for all machines
constexpr double kBoundRounding = 1e-9;

}  // namespace

Floors::Floors(const Problem& problem, double bound, bool is_mended)
    : problem_(problem),
      bound_(bound * (1 - kBoundRounding)),
      is_mended_(is_mended),
      cover_steps_(std::min<std::size_t>(kCoverSteps / (problem.machines().size() + 1),
                                         1000 * std::size_t{problem.size()})) {
  for (std::uint32_t resource = 0; resource < problem.resources().size(); ++resource) {
    if (problem.resources()[resource].label == Limits::kSize) size_resource_ = resource;
  }
  std::vector<bool> is_crowded(problem.size());
  open_account(is_crowded, {});
  if (const Bill copies = is_mended ? surplus_copies(is_crowded) : Bill{}; copies.copies > 0) {
    open_account(is_crowded, copies);
  }
  for (const TagKind kind : {kSpread, kApart}) {
    const bool is_used = std::any_of(problem.tags().begin(), problem.tags().end(),
                                     [&](const Problem::Tag& tag) { return tag.kind == kind; });
    if (is_used || kind == kApart) {
      quotas_.emplace_back(
          problem, kind, [&](Index job) { return problem.job(job).size; }, is_mended);
    }
  }
}

/// All copies but one at a site must go, and all of ours where one stays that cannot move.
Bill Floors::surplus_copies(std::vector<bool>& is_crowded) const {
  Bill surplus;
  for (const Problem::Tag& tag : problem_.tags()) {
    std::map<Limits::Site, std::vector<Index>> sites;
    for (const Index job : tag.jobs) {
      const MachineId home = problem_.job(job).home;
      if (home != kNone && !is_crowded[job]) sites[problem_.site(tag.kind, home)].push_back(job);
    }
    for (const auto& [site, jobs] : sites) {
      const bool one_stays = problem_.others(tag, site) == 0;
      if (one_stays && jobs.size() == 1) continue;
      Units dearest = 0;
      for (const Index job : jobs) {
        is_crowded[job] = true;
        surplus.cost += problem_.job(job).cost;
        dearest = std::max(dearest, problem_.job(job).cost);
      }
      surplus.cost -= one_stays ? dearest : 0;
      surplus.copies += jobs.size() - (one_stays ? 1 : 0);
    }
  }
  return surplus;
}

void Floors::open_account(const std::vector<bool>& is_paid, const Bill& copies) {
  const std::size_t machines = problem_.volumes().size();
  Account& account =
      accounts_.emplace_back(Account{copies, std::vector<std::vector<Index>>(machines),
                                     problem_.volumes(), std::vector<WideUnits>(machines)});
  for (Index job = 0; job < problem_.size(); ++job) {
    const MachineId home = problem_.job(job).home;
    if (home == kNone || is_paid[job]) continue;
    account.jobs[home].push_back(job);
    account.volumes[home] += problem_.job(job).size;
  }
  for (const MachineId machine : problem_.machines()) {
    for (std::uint32_t resource = 0; resource < problem_.resources().size(); ++resource) {
      const std::size_t cell = problem_.cell(machine, resource);
      Units excess = problem_.cells()[cell].used - limit(cell);
      for (const Index job : account.jobs[machine]) excess += problem_.need(job, resource);
      if (excess <= 0) continue;
      std::vector<Cover::Item> items;
      for (const Index job : account.jobs[machine])
        items.push_back({problem_.need(job, resource), problem_.job(job).cost});
      WideUnits& cost = account.for_capacity[machine];
      cost = std::max(cost, Cover(std::move(items), excess, cover_steps_).cost(excess));
    }
  }
}

Units Floors::limit(std::size_t cell) const {
  const Problem::Cell& each = problem_.cells()[cell];
  return is_mended_ ? std::max(each.capacity, each.used) : each.allowed;
}

Units Floors::room(MachineId machine, double ceiling) const {
  const Units room = problem_.vessel(machine).room_under(ceiling);
  return size_resource_ == kNone ? room
                                 : std::min(room, limit(problem_.cell(machine, size_resource_)));
}

Bill Floors::bill(const Account& account, double ceiling) const {
  Bill sum = account.copies;
  for (const MachineId machine : problem_.machines()) {
    const Vessel vessel = problem_.vessel(machine);
    const Units volume = account.volumes[machine];
    WideUnits cost = 0;
    if (vessel.level(volume) > ceiling) {
      auto cover = account.covers.find(machine);
      if (cover == account.covers.end()) {
        std::vector<Cover::Item> items;
        for (const Index job : account.jobs[machine])
          items.push_back({problem_.job(job).size, problem_.job(job).cost});
        cover = account.covers
                    .try_emplace(machine, std::move(items), volume - vessel.room_under(bound_),
                                 cover_steps_)
                    .first;
      }
      const Units excess = volume - vessel.room_under(ceiling);
      cost = cover->second.cost(excess);
      ++sum.machines;
      sum.excess += excess;
    }
    sum.has_capacities = sum.has_capacities || account.for_capacity[machine] > cost;
    sum.cost += std::max(cost, account.for_capacity[machine]);
  }
  return sum;
}

Bill Floors::bill(double ceiling) const {
  Bill highest = bill(accounts_.front(), ceiling);
  if (accounts_.size() == 1) return highest;
  const Bill other = bill(accounts_.back(), ceiling);
  return other.cost >= highest.cost ? other : highest;
}

std::optional<Lack> Floors::lack(double ceiling) const {
  for (const Quotas& quotas : quotas_) {
    auto found = quotas.lack(
        [&](MachineId machine) { return room(machine, ceiling) - problem_.volumes()[machine]; });
    if (found) return found;
  }
  return std::nullopt;
}

double Floors::level_above(double ceiling) const {
  double least = Spot{}.level;
  for (const MachineId machine : problem_.machines())
    least = std::min(least, problem_.vessel(machine).level_above(ceiling));
  return least;
}

double Floors::makespan(WideUnits credit, double low, double high) const {
  // The makespan is a level that some machine can have.
  if (low > 0) low = std::max(low, level_above(low * (1 - kBoundRounding)));
  for (const MachineId machine : problem_.machines())
    low = std::max(low, problem_.level(machine, problem_.volumes()[machine]));
  for (double level = low; low < high;) {
    if (lack(level) || bill(level).cost > credit) {
      low = level_above(level);
    } else {
      high = 0;
      for (const MachineId machine : problem_.machines())
        high = std::max(high, problem_.level(machine, room(machine, level)));
      high = std::max(high, low);
    }
    level = low + (high - low) / 2;
    if (level >= high) level = low;
  }
  return std::min(low, high);
}

}  // namespace evenkeel::search
