#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "model/gate.hpp"
#include "policies/policy.hpp"
#include "search/room.hpp"

namespace evenkeel {

/// What a Balancer is inside: the state and the ledger.
///
/// Each handler checks its event, makes sure of room where there are limits, and only then applies
/// it and gives the policy a turn. Moves and costs are read off the cluster afterwards, so a policy
/// cannot misreport.
class Engine {
 public:
  Engine(const std::vector<Machine>& machines, const Options& options);

  Step handle(const Submit& event);
  Step handle(const Remove& event);
  Step handle(const Update& event);
  Step handle(const AddMachine& event);
  Step handle(const DrainMachine& event);
  Step handle(const Rebalance& event);
  /// The same, but a refusal may leave some of the changes made. It is for a copy.
  Step rebalance(const Rebalance& event, search::PlanRequest* request = nullptr);

  // state.cpp
  [[nodiscard]] std::string save() const;
  static Engine restore(std::string_view state);

  [[nodiscard]] Figures figures() const;
  [[nodiscard]] Certificate certificate() const;
  /// The bound, less what rounding may have put it above the makespan.
  [[nodiscard]] double bound_level() const;
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Cluster& cluster() const { return cluster_; }
  [[nodiscard]] const Resolution& resolution() const { return gate_.resolution(); }
  [[nodiscard]] std::uint64_t events() const { return events_; }
  Warnings& warnings() { return gate_.warnings(); }

 private:
  /// What a turn starts from.
  struct Opening {
    std::span<const JobId> unplaced{};
    std::span<const MachineId> origins{};  // of the same jobs; kNone for a new one
    std::span<const Hop> hops{};           // from find_room_for(), which place them all
    bool is_rebalance = false;
    bool is_batch = false;
    search::PlanRequest* request = nullptr;
  };

  // These throw Error if there is no room, and are empty if the policy can be left to place.
  /// For one job as it is about to be; `id` is kNone if it is new.
  std::vector<Hop> find_room_for(const CheckedJob& job, JobId id, std::string_view name);
  [[nodiscard]] std::vector<Hop> find_room_for(const Opening& opening, MachineId closed) const;
  [[nodiscard]] search::RoomRequest request_room(std::vector<search::Movable> waiting,
                                                 Units more_base) const;
  void tell_of_job(Notice::Kind kind, JobId id);
  /// Of the jobs that are present before the changes.
  template <class Op>
  void tell_of_changes(Notice::Kind kind, std::span<const Change> changes);
  Step take_turn(const Opening& opening);
  void book_moves(const Opening& opening, Step& step);
  Step move_by_hand(JobId id, MachineId to);
  Step close_without_turn(Step step, const char* kind);
  void close(Step& step);
  [[nodiscard]] bool is_check_due() const;
  [[nodiscard]] Move move_of(JobId id, MachineId from) const;
  [[nodiscard]] MachineId checked_machine(JobId id) const;
  void settle(JobId id);

  // state.cpp
  void load(const std::vector<Event>& events);
  void replay(const std::vector<Event>& events);

  Options options_;
  OwnedPolicy policy_;
  Gate gate_;
  Cluster cluster_;
  LowerBound bound_;
  Ledger ledger_;
  std::vector<Plan::Entry> journal_;
  std::uint64_t events_ = 0;
  bool recorded_since_turn_ = false;
};

}  // namespace evenkeel
