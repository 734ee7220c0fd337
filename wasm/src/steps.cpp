#include "steps.hpp"

namespace evenkeel::wasm {
namespace {

/// In place of a count: the record is JSON.
constexpr double kAsJson = -1;

}  // namespace

void take_event(Call& call, Event& event) {
  const double names = call.number();
  if (names == kAsJson) {
    event = read_event(call.text());
    return;
  }
  Eligible kept;
  if (auto* last = std::get_if<Submit>(&event)) kept = std::move(last->eligible);
  Submit& job = event.emplace<Submit>();
  job.size = call.number();
  job.cost = call.number();
  job.job = call.text();
  if (const std::string_view on = call.text(); !on.empty()) job.on = on;
  if (names == 0) return;
  job.eligible = kept ? std::move(kept) : Eligible(std::in_place);
  job.eligible->resize(static_cast<std::size_t>(names));
  for (std::string& name : *job.eligible) name = call.text();
}

void reply_event(const Event& event) {
  const auto* job = std::get_if<Submit>(&event);
  if (job == nullptr || !job->needs.empty() || job->apart || job->spread ||
      (job->eligible && job->eligible->empty())) {
    reply(kAsJson);
    return reply_written(event);
  }
  reply(job->eligible ? job->eligible->size() : 0);
  reply(job->job);
  reply(job->size);
  reply(job->cost);
  if (job->eligible) {
    for (const std::string& name : *job->eligible) reply(name);
  }
  reply(job->on.value_or(""));
}

void reply_step(const Step& step) {
  if (!step.machine || step.reason || step.violations > 0) {
    reply(kAsJson);
    reply_written(step);
  } else {
    reply(step.moves.size());
    for (const Move& move : step.moves) {
      for (const std::string* name : {&move.job, &move.from, &move.to}) reply(*name);
    }
    reply(static_cast<double>(step.event));
    reply(*step.machine);
    for (const double figure :
         {step.makespan, step.lower_bound, step.base_cost, step.move_cost, step.forced_cost}) {
      reply(figure);
    }
  }
  end_record();
}

}  // namespace evenkeel::wasm
