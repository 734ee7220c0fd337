#include "calls.hpp"
#include "results.hpp"
#include "unpack.hpp"

namespace evenkeel::wasm::calls {

OnlineFlow* create_flow(Call& call) {
  Request& request = call.request;
  FlowNetwork network{request.text()};
  network.arcs.resize(request.count());
  for (FlowArc& arc : network.arcs) {
    arc = {request.text(), request.text()};
    if (request.flag()) arc.capacity = request.whole();
    arc.cost = request.optional_number().value_or(arc.cost);
  }
  unpack_names(request, network.vertices);

  FlowOptions options;
  options.epsilon = request.optional_number().value_or(options.epsilon);
  options.resolution = request.optional_number();
  return new OnlineFlow(network, options);
}

void send(Call& call, OnlineFlow& flow) {
  call.reply.text(json_of(flow.send(call.request.text())));
}

void flow_state(Call& call, const OnlineFlow& flow) {
  call.reply.text(json_of(flow));
}

}  // namespace evenkeel::wasm::calls
