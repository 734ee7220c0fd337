#include "evenkeel/classroom.hpp"

#include <utility>

#include "classroom/referee.hpp"

namespace evenkeel::classroom {
namespace {

Turn turn_of(const Referee& referee, const Balancer& balancer) {
  Turn turn{referee.waiting(), balancer.machines(), {}, balancer.figures()};
  const std::vector<double> loads = balancer.loads();
  for (std::size_t at = 0; at < loads.size(); ++at) turn.loads[turn.machines[at].id] = loads[at];
  turn.jobs = [&referee] { return referee.placed(); };
  return turn;
}

/// `next` gives each event in turn, and may look at the balancer first.
template <class Next>
Score play_events(const OwnPolicy& policy, Workload head, Next next) {
  Balancer balancer = Balancer::for_workload(head, {.policy = "greedy"});
  Referee referee(balancer);
  Score score;
  score.workload = std::move(head);
  // The policy is called outside it, so that an Error of its own passes through as it is.
  const auto judged = [&](auto judge) {
    try {
      return judge();
    } catch (const Error& error) {
      throw Error(error.code(),
                  "Event " + std::to_string(score.steps.size()) + ": " + error.what());
    }
  };
  while (const std::optional<Event> event = next(balancer)) {
    std::optional<Step> step = judged([&] { return referee.offer(*event); });
    if (!step) {
      const Decision decision = policy(turn_of(referee, balancer));
      step = judged([&] { return referee.decide(decision); });
    }
    score.steps.push_back(std::move(*step));
    score.workload.events.push_back(*event);
  }
  static_cast<Figures&>(score) = balancer.figures();
  score.worst_ratio = referee.worst_ratio();
  score.worst_factor = referee.worst_factor();
  return score;
}

}  // namespace

Score play(const OwnPolicy& policy, const Workload& workload) {
  auto event = workload.events.begin();
  return play_events(policy, {workload.machines, {}, workload.resolution}, [&](const Balancer&) {
    return event == workload.events.end() ? std::nullopt : std::optional(*event++);
  });
}

Score play(const OwnPolicy& policy, const GeneratorOptions& options) {
  Generator generator(options);
  return play_events(policy, {generator.machines()},
                     [&](const Balancer& opponent) { return generator.next(opponent); });
}

}  // namespace evenkeel::classroom
