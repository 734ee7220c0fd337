#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace evenkeel {

struct Machine {
  std::string id;
  double speed = 1;
  std::vector<std::string> groups{};
};

/// Machines "0" to "count - 1".
std::vector<Machine> numbered_machines(std::size_t count);

/// Names of machines and groups. No list means every machine, later ones too.
using Eligible = std::optional<std::vector<std::string>>;

struct Submit {
  std::string job;
  double size = 1;
  double cost = 1;
  Eligible eligible{};
  std::optional<std::string> on{};  // where the job already runs; such an event moves nothing
};

struct Remove {
  std::string job;
};

/// Fields left empty keep their value. `eligible = Eligible{}` means every machine.
struct Update {
  std::string job;
  std::optional<double> size{};
  std::optional<double> cost{};
  std::optional<Eligible> eligible{};
};

struct AddMachine {
  Machine machine;
};

struct DrainMachine {
  std::string machine;
};

struct Rebalance {
  double allowance = 0;  // added to the move budget
};

using Event = std::variant<Submit, Remove, Update, AddMachine, DrainMachine, Rebalance>;

struct Workload {
  std::vector<Machine> machines{};
  std::vector<Event> events{};
  std::optional<double> resolution{};
};

}  // namespace evenkeel
