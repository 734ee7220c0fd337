// The calls that give steps and figures, packed for speed.

#include "calls.hpp"
#include "results.hpp"
#include "unpack.hpp"

namespace evenkeel::wasm::calls {
namespace {

/// The forms of a step in a reply; see wasm/api/balancer.ts.
enum Form { kUnplaced, kPlaced, kExplained };

void pack_figures(Reply& reply, const Figures& figures) {
  for (const double value : {figures.makespan, figures.lower_bound, figures.base_cost,
                             figures.move_cost, figures.forced_cost}) {
    reply.number(value);
  }
}

void pack_step(Reply& reply, const Step& step) {
  if (step.reason) {
    reply.whole(kExplained);
    reply.text(json_of(step));
  } else {
    reply.whole(step.machine ? kPlaced : kUnplaced);
    reply.whole(step.event);
    pack_figures(reply, step);
    reply.whole(step.moves.size());
    for (const Move& move : step.moves) {
      reply.text(move.job);
      reply.text(move.from);
      reply.text(move.to);
    }
    if (step.machine) reply.text(*step.machine);
  }
  reply.end_record();
}

}  // namespace

void run(Call& call, Balancer& balancer) {
  Event event;
  while (!call.request.done()) {
    unpack_event(call.request, event);
    pack_step(call.reply, balancer.apply(event));
  }
}

void preview(Call& call, const Balancer& balancer) {
  Event event;
  unpack_event(call.request, event);
  pack_step(call.reply, balancer.preview(std::get<Rebalance>(event)));
}

void figures(Call& call, const Balancer& balancer) {
  pack_figures(call.reply, balancer.figures());
  call.reply.whole(balancer.event_count());
  call.reply.whole(balancer.job_count());
}

}  // namespace evenkeel::wasm::calls
