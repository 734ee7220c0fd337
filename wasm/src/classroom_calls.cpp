// The referee for a policy in JavaScript, and events as the core understands them.

#include "arguments.hpp"
#include "classroom/counted.hpp"
#include "classroom/referee.hpp"
#include "steps.hpp"

namespace evenkeel::wasm {
namespace {

using classroom::Referee;

Json job_json(const classroom::Job& job) {
  JsonObject object;
  object.add("id", job.id).add("size", job.size).add("cost", job.cost);
  object.add("eligible", job.eligible);
  if (!job.on.empty()) object.add("on", job.on);
  return object.done();
}

std::vector<Placed> take_moves(Call& call) {
  std::vector<Placed> moves;
  const JsonValue list = take_json(call);
  for (const JsonValue& item : list.items) {
    Placed& move = moves.emplace_back();
    JsonFields(item, "a move").add("job", move.job).add("machine", move.machine);
  }
  return moves;
}

}  // namespace

EMSCRIPTEN_BINDINGS(classroom) {
  const emscripten::class_<Referee> registered("Referee");
  expose("createReferee", [](Call&, Balancer& balancer) { return new Referee(balancer); });
  // The reply is a step, which counts as a record, or else the job that waits.
  expose("offer", [](Call& call, Referee& referee) {
    Event event;
    take_event(call, event);
    const std::optional<Step> step = referee.offer(event);
    step ? reply_step(*step) : reply_json(job_json(referee.waiting()));
  });
  expose("placedJobs",
         [](Call&, const Referee& referee) { reply_json(json_list(referee.placed(), job_json)); });
  expose("draft", [](Call& call, Referee& referee) {
    reply_json(json_list(referee.move(take_moves(call)), [](const Move& move) {
      return JsonObject().add("job", move.job).add("from", move.from).add("to", move.to).done();
    }));
  });
  expose("decide", [](Call& call, Referee& referee) {
    reply_step(referee.decide({take_json(call).id(), take_moves(call)}));
  });
  expose("worst", [](Call&, const Referee& referee) {
    reply(referee.worst_ratio());
    reply(referee.worst_factor());
  });

  expose("readEvent", [](Call& call) { reply_written(read_event(call.text())); });
  expose("countEvents", [](Call& call) {
    const Options options = options_of(take_json(call));
    for (Event event; !call.done();) {
      take_event(call, event);
      classroom::round_as_counted(event, options.resolution);
      reply_event(event);
    }
  });
}

}  // namespace evenkeel::wasm
