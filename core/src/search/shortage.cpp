#include "search/shortage.hpp"

#include <set>

#include "search/heuristic/greedy.hpp"
#include "support/text.hpp"

namespace evenkeel::search {

Shortage::Shortage(const Problem& problem, Wording wording)
    : problem_(problem),
      wording_(std::move(wording)),
      draft_(problem),
      job_(place_greedily(draft_)) {
  // Where all fit, it is a safe order that is lacking, and any job that must move stands for that.
  if (job_ == kNone) {
    for (job_ = 0; job_ + 1 < problem_.size() && job().origin == kNone;) ++job_;
    return;
  }
  bool is_later = false;
  for (const Index each : problem_.largest_first()) {
    is_later = is_later || each == job_;
    if (is_later) draft_.put(each, problem_.job(each).home);
  }
  for (const MachineId machine : problem_.machines()) {
    if (problem_.allows(job_, machine)) eligible_.push_back(machine);
  }
  is_hopeless_ = is_too_large();
  for (const Problem::Need& need : problem_.needs(job_)) {
    is_hopeless_ = is_hopeless_ || lacks_in_total(need.resource);
  }
  for (const TagKind kind : kTagKinds) {
    const std::uint32_t tag = problem_.tag_of(job_, kind);
    is_hopeless_ = is_hopeless_ || (tag != kNone && lacks_sites(problem_.tags()[tag]));
  }
}

void Shortage::count(const Problem& whole) {
  if (!eligible_.empty() && is_too_large()) return;
  for (std::uint32_t resource = 0; resource < whole.resources().size(); ++resource) {
    for (const TagKind kind : {kSpread, kApart}) {
      const Quotas quotas(
          whole, kind, [&](Index job) { return whole.need(job, resource); }, false);
      const std::optional<Lack> lack = quotas.lack([&](MachineId machine) {
        const Problem::Cell& cell = whole.cells()[whole.cell(machine, resource)];
        return cell.allowed - cell.used;
      });
      if (!lack) continue;
      const std::string_view name =
          whole.cluster().limits().resources().name(whole.resources()[resource].label);
      lack_ = Wording::sites(whole.cluster(), *lack) + " would need " +
              wording_.amount(lack->needed, name) + " of " + in_quotes(name) +
              (lack->sites.empty() ? " in all" : ", since copies are kept apart") +
              ", and would have " + wording_.amount(lack->room, name);
      is_hopeless_ = true;
      return;
    }
  }
}

std::vector<MachineId> Shortage::nearest_machines() const {
  std::vector<Spot> ranked;
  for (const MachineId machine : eligible_) {
    double lack = 0;  // in jobs like this one
    for (const Problem::Need& need : problem_.needs(job_)) {
      const auto left = static_cast<double>(draft_.left(problem_.cell(machine, need.resource)));
      lack += std::max(1 - left / static_cast<double>(need.amount), 0.0);
    }
    for (const TagKind kind : kTagKinds) lack += draft_.clashes(job_, kind, machine) ? 1 : 0;
    ranked.push_back({lack, machine});
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<MachineId> machines;
  machines.reserve(ranked.size());
  for (const Spot& spot : ranked) machines.push_back(spot.machine);
  return machines;
}

std::string Shortage::text() const {
  if (!lack_.empty()) return lack_;
  if (eligible_.empty()) {
    return "the jobs that must move wait for each other's room, which the order \"any\" would "
           "allow";
  }
  const Limits& limits = problem_.cluster().limits();
  std::vector<std::string> everywhere;
  std::vector<std::string> somewhere;
  const auto blame = [&](auto blocks, const std::string& of_all, const std::string& of_some) {
    const auto count =
        static_cast<std::size_t>(std::count_if(eligible_.begin(), eligible_.end(), blocks));
    if (count == eligible_.size()) everywhere.push_back(of_all);
    if (count > 0) somewhere.push_back(of_some + " on " + std::to_string(count));
  };
  for (const Problem::Need& need : problem_.needs(job_)) {
    const auto left = [&](MachineId machine) {
      return draft_.left(problem_.cell(machine, need.resource));
    };
    Units most = 0;
    for (const MachineId machine : eligible_) most = std::max(most, left(machine));
    const LabelId label = problem_.resources()[need.resource].label;
    const std::string_view resource = limits.resources().name(label);
    const std::string name = in_quotes(resource);
    blame([&](MachineId machine) { return left(machine) < need.amount; },
          label == Limits::kJobs
              ? "every eligible machine has as many \"jobs\" as it may"
              : "it needs " + wording_.amount(need.amount, resource) + " of " + name +
                    ", and the most that an eligible machine has left is " +
                    wording_.amount(most, resource),
          name + " is short");
  }
  for (const TagKind kind : kTagKinds) {
    const std::string tag = std::string(kind == kApart ? "its apart tag " : "its spread tag ") +
                            in_quotes(limits.labels().name(job().demand->tags[kind])) + " is taken";
    blame([&](MachineId machine) { return draft_.clashes(job_, kind, machine); },
          tag + (kind == kApart ? " on" : " in the zone of") + " every eligible machine", tag);
  }
  if (!everywhere.empty()) return listed(everywhere, "and also");
  return "of its " + std::to_string(eligible_.size()) + " eligible machines, " + listed(somewhere);
}

bool Shortage::is_too_large() const {
  const auto needs = problem_.needs(job_);
  return std::all_of(eligible_.begin(), eligible_.end(), [&](MachineId machine) {
    return std::any_of(needs.begin(), needs.end(), [&](const Problem::Need& need) {
      return need.amount > problem_.cells()[problem_.cell(machine, need.resource)].allowed;
    });
  });
}

bool Shortage::lacks_in_total(std::uint32_t resource) const {
  WideUnits left = 0;
  for (const MachineId machine : problem_.machines()) {
    const Problem::Cell& cell = problem_.cells()[problem_.cell(machine, resource)];
    left += cell.allowed - cell.used;
  }
  for (Index each = 0; each < problem_.size(); ++each) {
    for (const Problem::Need& need : problem_.needs(each)) {
      if (need.resource == resource) left -= need.amount;
    }
  }
  return left < 0;
}

bool Shortage::lacks_sites(const Problem::Tag& tag) const {
  const Limits& limits = problem_.cluster().limits();
  std::multiset<Limits::Site> origins;
  for (const Index each : tag.jobs)
    origins.insert(limits.site(tag.kind, problem_.job(each).origin));
  std::set<Limits::Site> sites;
  for (const MachineId machine : problem_.machines()) sites.insert(limits.site(tag.kind, machine));
  std::size_t seats = 0;
  for (const Limits::Site site : sites) {
    seats += std::max<std::size_t>(origins.count(site), problem_.others(tag, site) == 0 ? 1 : 0);
  }
  return seats < tag.jobs.size();
}

}  // namespace evenkeel::search
