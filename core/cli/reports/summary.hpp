#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "evenkeel/balancer.hpp"
#include "evenkeel/formats.hpp"
#include "evenkeel/plan.hpp"

namespace evenkeel::cli {

/// What a run knows beyond the Balancer's state.
struct RunRecord {
  std::uint64_t moves = 0;
  std::uint64_t refused = 0;
  std::optional<Step> rebalance{};  // the closing one, made or previewed
  Figures before_rebalance{};
  bool is_preview = false;
  ReadUnits units{};
  const PlanResult* plan = nullptr;  // if the rebalance is one
};

std::string json_summary(const Balancer& balancer, const RunRecord& record);
std::string readable_summary(const Balancer& balancer, const RunRecord& record);

/// One step for people, with its reason.
std::string readable_step(const Event& event, const Step& step);

/// The options that the policy reads and that set runs apart: "budget 2", "seed 7".
std::string settings_text(const Options& options);
bool policy_reads(const std::string& policy, const std::string& option);

}  // namespace evenkeel::cli
