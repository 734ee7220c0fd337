// The gate's checks of capacities, zones, needs and tags.

#include "evenkeel/error.hpp"
#include "evenkeel/limits.hpp"
#include "model/gate.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

void check_resources(const Cluster& cluster, const Amounts& amounts) {
  const Labels& known = cluster.limits().resources();
  std::size_t count = known.size() - (Limits::kJobs + 1);  // "size" and "jobs" do not count
  for (const auto& entry : amounts) {
    check_id(entry.first, "resource");
    if (known.find(entry.first) == kNone) ++count;
  }
  check_count(count, limits::kResources, "resources");
}

}  // namespace

NamedUnits Gate::check_limits(const Cluster& cluster, const Machine& machine) {
  if (machine.zone) check_id(*machine.zone, "zone");
  if (!has_limits(machine)) return {};
  require(Feature::kLimits, "the limits of machine " + in_quotes(machine.id));
  return check_capacity(cluster, machine.id, machine.capacity);
}

NamedUnits Gate::check_capacity(const Cluster& cluster, std::string_view machine,
                                const Amounts& capacity) {
  check_resources(cluster, capacity);
  NamedUnits checked;
  for (const auto& [resource, amount] : capacity) {
    const std::string field = "capacity for " + in_quotes(resource);
    const Quantity quantity{field, "machine", machine};
    if (resource != "jobs") {
      checked[resource] = units(amount, quantity);
    } else if (amount >= 0 && amount <= 0x1p53) {
      checked[resource] = static_cast<Units>(amount);
    } else {
      throw Error(ErrorCode::kBadValue, quantity.text() + " is " + number_text(amount) +
                                            ", but must be a count from 0 to 2^53.");
    }
  }
  return checked;
}

NamedDemand Gate::check_demand(const Cluster& cluster, const Update& change, NamedDemand demand) {
  require(Feature::kLimits, "the limits of job " + in_quotes(change.job));
  for (const TagKind kind : kTagKinds) {
    const std::optional<Tag>& tag = kind == kApart ? change.apart : change.spread;
    if (tag && *tag) check_id(**tag, "tag");
    if (tag) demand.tags[kind] = tag->value_or("");
  }
  if (!change.needs) return demand;
  check_resources(cluster, *change.needs);
  NamedUnits old = std::exchange(demand.needs, {});
  for (const auto& [resource, amount] : *change.needs) {
    if (cluster.limits().resources().find(resource) <= Limits::kJobs) {
      throw Error(ErrorCode::kBadValue, "Job " + in_quotes(change.job) + " needs " +
                                            in_quotes(resource) +
                                            ", which is counted automatically. Leave it out.");
    }
    const std::string field = "need for " + in_quotes(resource);
    const Quantity quantity{field, "job", change.job};
    demand.needs[resource] = units(amount, quantity);
    check_total(cluster.limits().total_need(resource) - old[resource], demand.needs[resource],
                quantity);
  }
  return demand;
}

}  // namespace evenkeel
