#include "calls.hpp"
#include "evenkeel/formats.hpp"
#include "results.hpp"
#include "unpack.hpp"

namespace evenkeel::wasm::calls {

Balancer* create_balancer(Call& call) {
  const std::vector<Machine> list = unpack_machines(call.request);
  return new Balancer(list, unpack_options(call.request));
}

Balancer* clone_balancer(Call& /*call*/, const Balancer& balancer) {
  return new Balancer(balancer);
}

void loads(Call& call, const Balancer& balancer) {
  for (const double load : balancer.loads()) call.reply.number(load);
}

void machines(Call& call, const Balancer& balancer) {
  call.reply.text(json_of(balancer.machines()));
}

void machine_of(Call& call, const Balancer& balancer) {
  const std::optional<std::string> machine = balancer.machine_of(call.request.text());
  if (call.reply.flag(machine.has_value())) call.reply.text(*machine);
}

void placement(Call& call, const Balancer& balancer) {
  call.reply.text(to_json(balancer.placement()));
}

void certificate(Call& call, const Balancer& balancer) {
  call.reply.text(json_of(balancer.certificate()));
}

void optimum(Call& call, const Balancer& balancer) {
  const Optimum found =
      balancer.optimum(call.request.flag() ? call.request.whole() : kDefaultOptimumWork);
  call.reply.number(found.lower);
  call.reply.number(found.upper);
  call.reply.flag(found.proven);
}

void warnings(Call& call, const Balancer& balancer) {
  call.reply.text(json_of(balancer.warnings()));
}

}  // namespace evenkeel::wasm::calls
