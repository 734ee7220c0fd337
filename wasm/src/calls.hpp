#pragma once

#include "evenkeel/balancer.hpp"
#include "evenkeel/flow.hpp"
#include "evenkeel/generators.hpp"
#include "wire.hpp"

/// One function for each method of Engine in wasm/api/engine.d.ts. Each reads its request, calls
/// the library and writes its reply. JavaScript owns what is returned by pointer.
namespace evenkeel::wasm::calls {

struct Call {
  Request request;
  Reply& reply;
};

Balancer* create_balancer(Call& call);
Balancer* clone_balancer(Call& call, const Balancer& balancer);
void run(Call& call, Balancer& balancer);
void preview(Call& call, const Balancer& balancer);
void figures(Call& call, const Balancer& balancer);
void loads(Call& call, const Balancer& balancer);
void machines(Call& call, const Balancer& balancer);
void machine_of(Call& call, const Balancer& balancer);
void placement(Call& call, const Balancer& balancer);
void certificate(Call& call, const Balancer& balancer);
void optimum(Call& call, const Balancer& balancer);
void warnings(Call& call, const Balancer& balancer);

void policies(Call& call);
void option_catalog(Call& call);
void factor_limit(Call& call);

void read_workload(Call& call);
void write_workload(Call& call);
void steps_to_csv(Call& call);

void families(Call& call);
void generate(Call& call);
Generator* create_generator(Call& call);
void next_event(Call& call, Generator& generator, const Balancer* opponent);

void evaluate(Call& call);
void plan_comparison(Call& call);
void compare(Call& call);

OnlineFlow* create_flow(Call& call);
void send(Call& call, OnlineFlow& flow);
void flow_state(Call& call, const OnlineFlow& flow);

}  // namespace evenkeel::wasm::calls
