#pragma once

#include <map>

#include "search/floors/cover.hpp"
#include "search/floors/quotas.hpp"

namespace evenkeel::search {

/// The least that a ceiling costs, and what that is made of.
struct Bill {
  WideUnits cost = 0;
  std::size_t machines = 0;     // that are above the ceiling
  Units excess = 0;             // their volume above it
  std::size_t copies = 0;       // that must leave a fellow
  bool has_capacities = false;  // some machine must shed more for a capacity than for its load
};

/// What no plan can beat, in any order of moves.
///
/// To come under a ceiling, each machine must shed its excess, which costs at least the cheapest
/// cover of it (cover.hpp). The sum over the machines is a floor on the cost. Where that passes the
/// credit, or the zones cannot hold their copies (quotas.hpp), the ceiling is out of reach; so
/// bisection gives a floor on the makespan.
class Floors {
 public:
  /// No ceiling will be under `bound`. If `is_mended`, they speak of the plans that keep every
  /// limit, and otherwise of all that make none worse.
  Floors(const Problem& problem, double bound, bool is_mended);

  [[nodiscard]] Bill bill(double ceiling) const;
  /// Why the machines cannot hold the jobs under the ceiling at any cost, if counting shows it.
  [[nodiscard]] std::optional<Lack> lack(double ceiling) const;
  /// The least makespan from `low` to `high` that is not ruled out for the credit.
  [[nodiscard]] double makespan(WideUnits credit, double low, double high) const;

 private:
  /// One way to count. Surplus copies are paid for first or not at all, so no job counts twice.
  struct Account {
    Bill copies{};
    std::vector<std::vector<Index>> jobs{};  // by machine: those at home that are left to count
    std::vector<Units> volumes{};            // by machine, of those and the jobs that cannot move
    std::vector<WideUnits> for_capacity{};   // by machine
    mutable std::map<MachineId, Cover> covers{};
  };

  void open_account(const std::vector<bool>& is_paid, const Bill& copies);
  [[nodiscard]] Bill surplus_copies(std::vector<bool>& is_crowded) const;
  [[nodiscard]] Bill bill(const Account& account, double ceiling) const;
  [[nodiscard]] Units limit(std::size_t cell) const;
  [[nodiscard]] Units room(MachineId machine, double ceiling) const;
  [[nodiscard]] double level_above(double ceiling) const;

  const Problem& problem_;
  double bound_;
  bool is_mended_;
  std::size_t cover_steps_;
  std::uint32_t size_resource_ = kNone;
  std::vector<Account> accounts_;
  std::vector<Quotas> quotas_;
};

}  // namespace evenkeel::search
