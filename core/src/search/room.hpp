#pragma once

#include <string_view>

#include "search/request.hpp"

namespace evenkeel::search {

struct RoomRequest {
  std::vector<Movable> waiting;  // they have no home
  Terms terms;
  bool may_move_others = false;
  bool is_thorough = false;           // whether it may take the time of a rebalance
  std::string_view new_name{};        // of the job that the cluster does not have, if any
  const PlanRequest* plan = nullptr;  // if it is for make_plan
};

/// Hops, in an order to follow, that place the waiting jobs and make no limit worse.
///
/// Each goes to the least resulting load where it fits. Failing that, it searches for another way
/// to share them out, and then for the cheapest moves of other jobs that make room. Throws Error,
/// which says what is short and whether room is proven not to exist. It changes nothing.
std::vector<Hop> find_room(const Cluster& cluster, const Resolution& resolution,
                           const RoomRequest& request);

/// For the jobs of a machine that will be drained: a safe order in which each goes to the least
/// load where it fits, or nothing. Unlike a search, it reads only the machines that it asks. Every
/// job ends where it was.
std::vector<Hop> find_room_at_hand(Cluster& cluster, std::vector<JobId> jobs);

}  // namespace evenkeel::search
