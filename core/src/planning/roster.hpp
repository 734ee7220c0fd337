#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "evenkeel/workload.hpp"
#include "support/interner.hpp"

namespace evenkeel::planning {

/// Every machine that a workload ever had, in order and as it was last. There may be millions, so
/// it copies only those that change.
class Roster {
 public:
  /// `first` must outlive it.
  explicit Roster(const std::vector<Machine>& first);

  void join(const Machine& machine) { enrol(changed_.emplace_back(machine)); }
  void drain(const std::string& id);
  void update(const UpdateMachine& event);

  [[nodiscard]] std::size_t size() const { return machines_.size(); }
  [[nodiscard]] const Machine& operator[](std::size_t at) const { return *machines_[at]; }
  [[nodiscard]] bool is_live(std::size_t at) const { return is_live_[at]; }
  /// Its place, or kNone.
  [[nodiscard]] std::uint32_t find(const std::string& id) const {
    return ids_.find(NameTable::key(id));
  }
  /// Whether a machine or a group of that name is there now.
  [[nodiscard]] bool has(const std::string& name) const;
  /// Every group that a machine was ever in.
  [[nodiscard]] std::vector<std::string> groups() const;
  [[nodiscard]] bool has_drained() const { return has_drained_; }

 private:
  void enrol(const Machine& machine);

  NameTable ids_;
  std::vector<const Machine*> machines_;
  std::vector<bool> is_live_;
  std::deque<Machine> changed_;
  std::map<std::string, int> members_;  // of each group, now
  bool has_drained_ = false;
};

}  // namespace evenkeel::planning
