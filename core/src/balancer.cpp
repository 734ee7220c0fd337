#include "evenkeel/balancer.hpp"

#include "engine/engine.hpp"
#include "engine/reports.hpp"
#include "policies/budgeted/evening.hpp"
#include "search/optimum.hpp"
#include "support/text.hpp"

namespace evenkeel {

class Balancer::Impl : public Engine {
 public:
  explicit Impl(Engine engine) : Engine(std::move(engine)) {}
};

Balancer::Balancer(const std::vector<Machine>& machines, const Options& options)
    : impl_(std::make_unique<Impl>(Engine(machines, options))) {}

Balancer::Balancer(std::size_t machines, const Options& options)
    : Balancer(numbered_machines(machines), options) {}

Balancer Balancer::for_workload(const Workload& workload, Options options) {
  if (!options.resolution) options.resolution = workload.resolution;
  return Balancer(workload.machines, options);
}

Balancer Balancer::restore(std::string_view state) {
  Balancer balancer(0);
  *balancer.impl_ = Impl(Engine::restore(state));
  return balancer;
}

Balancer::Balancer(const Balancer& other) : impl_(std::make_unique<Impl>(*other.impl_)) {}
Balancer::Balancer(Balancer&& other) noexcept = default;
Balancer& Balancer::operator=(Balancer&& other) noexcept = default;
Balancer::~Balancer() = default;

Balancer& Balancer::operator=(const Balancer& other) {
  if (this != &other) *this = Balancer(other);
  return *this;
}

Step Balancer::submit(const Submit& job) {
  return impl_->handle(job);
}

Step Balancer::apply(const Event& event) {
  return std::visit([&](const auto& op) { return impl_->handle(op); }, event);
}

std::vector<Step> Balancer::run(std::span<const Event> events) {
  std::vector<Step> steps;
  steps.reserve(events.size());
  for (const Event& event : events) steps.push_back(apply(event));
  return steps;
}

Step Balancer::preview(const Rebalance& rebalance) const {
  return Impl(*impl_).rebalance(rebalance);
}

Step search::rebalance(Balancer& balancer, const Rebalance& event, PlanRequest& request) {
  return balancer.impl_->rebalance(event, &request);
}

const Options& Balancer::options() const {
  return impl_->options();
}

Figures Balancer::figures() const {
  return impl_->figures();
}

std::uint64_t Balancer::event_count() const {
  return impl_->events();
}

std::size_t Balancer::job_count() const {
  return impl_->cluster().job_count();
}

std::vector<Machine> Balancer::machines() const {
  return describe_machines(impl_->cluster(), impl_->resolution());
}

std::vector<double> Balancer::loads() const {
  const Cluster& cluster = impl_->cluster();
  std::vector<double> all;
  all.reserve(cluster.fleet().count());
  for (const MachineId machine : cluster.fleet().all()) {
    all.push_back(impl_->resolution().load(cluster.loads().level(machine)));
  }
  return all;
}

std::optional<std::string> Balancer::machine_of(const std::string& job) const {
  const Cluster& cluster = impl_->cluster();
  const JobId id = cluster.job_names().find(NameTable::key(job));
  if (id == kNone) return std::nullopt;
  return std::string(cluster.fleet().name(cluster.job(id).machine));
}

Workload Balancer::placement() const {
  const Cluster& cluster = impl_->cluster();
  if (const std::vector<Target> dormant = dormant_targets(cluster); !dormant.empty()) {
    const std::string more =
        dormant.size() > 1 ? " and " + std::to_string(dormant.size() - 1) + " more" : "";
    impl_->warnings().add(Warnings::kDropped,
                          "The placement leaves out " +
                              in_quotes(cluster.fleet().name(dormant[0])) + more +
                              ", which jobs may use but which has no machine now. Save "
                              "the whole state to keep that for when one returns.");
  }
  return describe_placement(cluster, impl_->resolution(), false);
}

std::string Balancer::save() const {
  return impl_->save();
}

std::vector<Violation> Balancer::violations() const {
  return describe_violations(impl_->cluster(), impl_->resolution());
}

Certificate Balancer::certificate() const {
  return impl_->certificate();
}

Optimum Balancer::optimum(std::uint64_t work_limit) const {
  const Cluster& cluster = impl_->cluster();
  const Resolution& resolution = impl_->resolution();
  const double bound = impl_->bound_level();
  search::LevelRange range = search::find_optimum(cluster, resolution, bound, work_limit);
  if (range.lower < range.upper && !cluster.limits().is_active()) {
    Cluster copy = cluster;
    std::vector<Plan::Entry> journal;
    Plan plan(copy, journal);
    const auto work = static_cast<budgeted::Work>(work_limit / 6);
    range.hops = budgeted::evened(copy, plan, range.hops, {0, bound}, work);
    for (const Hop& hop : range.hops) plan.move(hop.job, hop.to);
    range.upper = copy.makespan();
  }

  Optimum found{resolution.load(range.lower), resolution.load(range.upper),
                range.lower == range.upper};
  std::vector<MachineId> moved_to(cluster.job_limit(), kNone);
  for (const Hop& hop : range.hops) moved_to[hop.job] = hop.to;
  for (const JobId id : cluster.jobs()) {
    const MachineId machine = moved_to[id] == kNone ? cluster.job(id).machine : moved_to[id];
    found.placement.push_back(
        {std::string(cluster.job_names().name(id)), std::string(cluster.fleet().name(machine))});
  }
  return found;
}

const std::vector<std::string>& Balancer::warnings() const {
  return impl_->warnings().all();
}

}  // namespace evenkeel
