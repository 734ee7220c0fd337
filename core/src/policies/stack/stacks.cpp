#include "policies/stack/stacks.hpp"

#include <utility>

namespace evenkeel::stack {
namespace {

/// How many layers the sum at this one covers, itself and those right below.
std::size_t span_of(std::size_t layer) {
  return layer & (~layer + 1);
}

}  // namespace

void Stacks::add_machine(const Fleet& fleet, MachineId machine) {
  piles_.resize(fleet.id_limit());
  loads_.add_machine(fleet, machine);
}

void Stacks::push(JobId id, Units size, MachineId machine) {
  Place& place = places_.reach(id);
  place.size = size;
  place.machine = machine;
  add_layer(piles_[machine], id);
  add_volume(machine, size);
}

void Stacks::lift(JobId id) {
  Place& place = places_[id];
  const MachineId machine = std::exchange(place.machine, kNone);
  ++place.stay;
  add_volume(machine, -place.size);
  Pile& pile = piles_[machine];
  pile.layers[place.layer - 1].job = kNone;
  for (std::size_t layer = place.layer; layer <= pile.layers.size(); layer += span_of(layer)) {
    pile.layers[layer - 1].sum -= place.size;
  }
  if (++pile.gaps <= pile.layers.size() / 2) return;
  const Pile loose = std::exchange(pile, {});
  for (const Layer& layer : loose.layers) {
    if (layer.job != kNone) add_layer(pile, layer.job);
  }
}

double Stacks::height(const Fleet& fleet, JobId id) const {
  const Place& place = places_[id];
  Units volume = 0;
  for (std::size_t layer = place.layer; layer > 0; layer -= span_of(layer)) {
    volume += piles_[place.machine].layers[layer - 1].sum;
  }
  return static_cast<double>(volume) / fleet.speed(place.machine);
}

double Stacks::spread(const Fleet& fleet) const {
  if (makespan() == 0) return 0;  // perhaps with no machine at all
  return makespan() - loads_.least(fleet, group_target(kEveryMachine), 0).level;
}

std::vector<JobId> Stacks::jobs_on(MachineId machine) const {
  std::vector<JobId> jobs;
  for (const Layer& layer : piles_[machine].layers) {
    if (layer.job != kNone) jobs.push_back(layer.job);
  }
  return jobs;
}

std::vector<Hop> Stacks::placement() const {
  std::vector<Hop> all;
  for (MachineId machine = 0; machine < piles_.size(); ++machine) {
    for (const JobId id : jobs_on(machine)) all.push_back({id, machine});
  }
  return all;
}

void Stacks::add_layer(Pile& pile, JobId id) {
  const std::size_t top = pile.layers.size() + 1;
  Units sum = places_[id].size;
  for (std::size_t down = 1; down < span_of(top); down *= 2) sum += pile.layers[top - down - 1].sum;
  pile.layers.push_back({sum, id});
  places_[id].layer = static_cast<std::uint32_t>(top);
}

void Stacks::add_volume(MachineId machine, Units change) {
  loads_.add_volume(machine, change);
  levels_.set(machine, loads_.level(machine));
}

}  // namespace evenkeel::stack
