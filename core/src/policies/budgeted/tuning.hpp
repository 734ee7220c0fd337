#pragma once

#include <cstddef>
#include <cstdint>

/// Every number that steers `budgeted`. None bears on its promises: the budget and the limits hold
/// for any values. After a change, compare `npm run bench -- quality scale` before and after.
namespace evenkeel::budgeted {

/// Search steps. One is about the time it takes to look at a job.
using Work = std::int64_t;

// Judgement. These were fitted for the least mean ratio to the bound at budgets 1.1 and 2, on 48
// generated workloads and 11 others, most from public data. An automatic search found no better.

// Valuation. Results change little within a factor of two of either.
inline constexpr double kLeastGap = 0.015;
inline constexpr double kCreditWorth = 0.015;
inline constexpr double kGapMemory = 0.15;  // events per job present that the usual gap averages

// Placer.
inline constexpr double kJobsRemembered = 50;
/// With fewer than about seven choices, the next job too often finds all of its machines packed.
inline constexpr double kNarrow = 0.15;

// Descent.
/// Once the tolerance is gained, each further stage asks for this part of it.
inline constexpr double kLaterStride = 0.35;
/// Relief counts down to this far up from the bound: few machines need to go lower.
inline constexpr double kUsefulDepth = 0.2;
/// A chain may be this much dearer than it is worth, since the rest of the plan may make up for it.
inline constexpr double kRateSlack = 1.4;
inline constexpr std::size_t kMachinesTried = 3;  // for a new job
inline constexpr std::size_t kForcedTries = 4;    // moves that overfill a machine

// ChainSearch.
inline constexpr double kGoodEnough = 1.05;  // times the best rate that is still possible
inline constexpr double kHopShare = 0.15;    // of the cheapest job, added to every chain's cost
inline constexpr double kCrowdingWeight = 0.2;

// Time. These trade quality for events a second, and were set with the benchmark at 10^5 and 10^6
// jobs. Amounts of work are for an effort of 1.

// What things cost.
inline constexpr Work kStepWork = 8;  // anything that is more than a glance at a job
inline constexpr Work kMoveWork = 32;

// How far one search looks, unless it is exhaustive.
inline constexpr std::size_t kJobWindow = 64;
inline constexpr std::size_t kHurriedWindow = 12;
inline constexpr std::uint32_t kMemberWindow = 8;
inline constexpr double kLandingSlack = 0.03;  // of the least level in a group of mixed speeds
inline constexpr Work kPatience = 3;           // times the work up to the first chain
inline constexpr Work kLeastPatience = 250;
inline constexpr double kShortSearchIncomes = 12;
inline constexpr double kShortSearchesInBurst = 6;
inline constexpr Work kLongSearch = 5;     // short ones
inline constexpr Work kAmpleSearches = 3;  // short ones that must be left to try a further plan
inline constexpr Work kLeastWorkPerMachine = 150;  // to begin a stage
inline constexpr Work kUnhurriedWorkPerMachine = 1'500;

// What an event earns.
inline constexpr double kIncome = 150;
/// Past this many jobs a step of work mostly waits for memory, so the income falls, to a floor.
inline constexpr double kCachedJobs = 100'000;
inline constexpr double kLeastIncome = 60;
inline constexpr double kGapIncome = 10;  // times as much again for each 100% above the bound,
inline constexpr double kMostGap = 0.5;   // up to this
/// A cluster earns this much more in all as it grows, half of it by kSmallCluster jobs.
inline constexpr double kSmallClusterWork = 2e7;
inline constexpr double kSmallCluster = 1'500;
inline constexpr double kWorkPerFundedMove = 2'000;

// What may be saved: a burst for any event, and a reserve for deep searches.
inline constexpr double kBurst = 30'000;
inline constexpr double kReserveShare = 0.1;
inline constexpr double kLeastReserveCap = 1e6;
inline constexpr double kReservePerJob = 100;
inline constexpr double kDeepBursts = 4;  // a smaller reserve is left to grow
inline constexpr double kEventsPerDeepSearch = 2'500;
inline constexpr double kMostDeepSearches = 40;

// Rest after failures.
inline constexpr double kRestPerFailure = 4;
inline constexpr double kMostFailures = 64;
inline constexpr double kLongestRest = 1.0 / 32;  // events for each job present

// Each part of a rebalance may search kPartWork, plus some for each job and machine.
inline constexpr double kPartWork = 1e7;
inline constexpr double kPartWorkEach = 1'000;
/// Past this many, the parts that no longer lower the makespan get less for each.
inline constexpr double kFullyWorkedSize = 20'000;
inline constexpr double kLatePartWorkEach = 150;
inline constexpr Work kRebalanceSearch = 20'000;

// A rebalance only touches the last one up past so many jobs, if so few of them have changed.
inline constexpr std::size_t kLeastRoutineJobs = 1'000;
inline constexpr std::size_t kJobsForEachChange = 8;
inline constexpr double kTouchUpWork = 2'000;  // a change
inline constexpr Work kTouchUpSearch = 5'000;
/// Ending so far above the last whole rebalance, it is done again as one.
inline constexpr double kTouchUpLag = 0.01;

// The plan search empties a store of work, which each event adds to.
inline constexpr double kPlanningStore = 1e8;
inline constexpr double kPlanningIncome = 240;
/// A cluster of so few jobs always gets this much.
inline constexpr std::size_t kAlwaysPlannedJobs = 32;
inline constexpr double kLeastPlanningWork = 320'000;
/// With less work than this for each job, annealing cannot beat chains that nothing held back.
inline constexpr double kLeastUsefulWork = 1'200;
/// The part of the work for the makespan that a search for the least cost gets.
inline constexpr double kCheapShare = 0.2;
/// Where every job is new, there is no cost to search for and no other allowance to try.
inline constexpr double kFreeHandShare = 1.2;
/// Free moves go on to this part of the tolerance from the bound.
inline constexpr double kAimedTolerance = 0.2;
/// A row of a plan's outlook gets one part in so many of the work.
inline constexpr std::uint64_t kHaste = 12;
inline constexpr double kMendingIncome = 2'000;  // an event

// Guards, which were not fitted.

/// With no tolerance, a level must still drop by this fraction, which is more than rounding.
inline constexpr double kLeastGain = 1e-13;
/// With equal sizes a rebalance is exact and ends by itself; this only stops a runaway.
inline constexpr double kExactWork = 4e9;

}  // namespace evenkeel::budgeted
