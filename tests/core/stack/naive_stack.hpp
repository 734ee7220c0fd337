#pragma once

#include <memory>

#include "stack/audit.hpp"

namespace evenkeel::test {

/// The stack rule written the slow way, with faults to switch on. It takes numbered machines of
/// speed 1, jobs that list theirs, departures and updates of a size.
class NaiveStack {
 public:
  struct Faults {
    double margin_factor = 1;
    bool grows_in_place = false;
  };

  NaiveStack(const std::vector<Machine>& machines, Faults faults)
      : faults_(faults),
        limit_(ratio_limit(machines)),
        bound_(machines, {.policy = "greedy"}),
        stacks_(machines.size()) {}

  Step apply(const Event& event) {
    Step step;
    step.lower_bound = bound_.apply(event).lower_bound;
    if (const auto* job = std::get_if<Submit>(&event)) {
      Piece piece{job->job, job->size};
      for (const std::string& name : job->eligible.value())
        piece.eligible.push_back(std::stoul(name));
      stacks_[job->on ? std::stoul(*job->on) : lowest(piece)].push_back(piece);
    } else if (const auto* update = std::get_if<Update>(&event)) {
      const auto [stack, at] = find(update->job);
      at->size = update->size.value();
      if (!faults_.grows_in_place) std::rotate(at, at + 1, stack->end());
    } else {
      const auto [stack, at] = find(std::get<Remove>(event).job);
      stack->erase(at);
    }
    auto reason = std::make_shared<Reason>();
    reason->makespan_before = makespan();
    std::vector<Jump>& jumps = reason->stack.emplace().jumps;
    while (may_move_jobs(event) && jump(step.lower_bound, jumps)) continue;
    step.makespan = makespan();
    step.reason = reason;
    return step;
  }

 private:
  struct Piece {
    std::string name;
    double size;
    std::vector<std::size_t> eligible{};
  };
  using Stack = std::vector<Piece>;

  std::pair<Stack*, Stack::iterator> find(const std::string& name) {
    for (Stack& stack : stacks_) {
      for (auto at = stack.begin(); at != stack.end(); ++at) {
        if (at->name == name) return {&stack, at};
      }
    }
    throw std::logic_error("no job " + name);
  }

  [[nodiscard]] double load(std::size_t machine) const {
    double total = 0;
    for (const Piece& piece : stacks_[machine]) total += piece.size;
    return total;
  }

  [[nodiscard]] double makespan() const {
    double most = 0;
    for (std::size_t at = 0; at < stacks_.size(); ++at) most = std::max(most, load(at));
    return most;
  }

  [[nodiscard]] std::size_t lowest(const Piece& piece) const {
    return *std::min_element(piece.eligible.begin(), piece.eligible.end(),
                             [&](std::size_t a, std::size_t b) { return load(a) < load(b); });
  }

  bool jump(double bound, std::vector<Jump>& jumps) {
    const double margin = faults_.margin_factor * std::max(bound, makespan() / (limit_ + 1));
    for (Stack& stack : stacks_) {
      double height = 0;
      for (auto at = stack.begin(); at != stack.end(); ++at) {
        height += at->size;
        const std::size_t to = lowest(*at);
        if (at->size == 0 || load(to) + at->size >= height - margin) continue;
        jumps.push_back({at->name, "", ""});
        stacks_[to].push_back(*at);
        stack.erase(at);
        return true;
      }
    }
    return false;
  }

  Faults faults_;
  int limit_;
  Balancer bound_;
  std::vector<Stack> stacks_;
};

}  // namespace evenkeel::test
