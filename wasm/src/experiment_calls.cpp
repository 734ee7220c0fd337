// The registry, the generators and the comparisons.

#include <chrono>
#include <memory>

#include "calls.hpp"
#include "evenkeel/compare.hpp"
#include "evenkeel/formats.hpp"
#include "results.hpp"
#include "unpack.hpp"

namespace evenkeel::wasm::calls {
namespace {

GeneratorOptions unpack_parameters(Request& request) {
  GeneratorOptions options;
  unpack_settings(request, [&](auto name, auto value) { set_parameter(options, name, value); });
  return options;
}

Sweep unpack_sweep(Request& request) {
  Sweep sweep;
  unpack_names(request, sweep.policies);
  sweep.budgets.resize(request.count());
  for (double& budget : sweep.budgets) budget = request.number();
  sweep.seeds.resize(request.count());
  for (std::uint64_t& seed : sweep.seeds) seed = request.whole();
  sweep.options = unpack_options(request);
  return sweep;
}

double seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void policies(Call& call) {
  call.reply.text(json_of(evenkeel::policies()));
}

void option_catalog(Call& call) {
  call.reply.text(json_of(evenkeel::option_catalog()));
}

void factor_limit(Call& call) {
  if (const auto limit = evenkeel::factor_limit(unpack_options(call.request))) {
    call.reply.number(*limit);
  }
}

void families(Call& call) {
  call.reply.text(json_of(evenkeel::families()));
}

void generate(Call& call) {
  const GeneratorOptions options = unpack_parameters(call.request);
  call.reply.text(to_json(call.request.flag()
                              ? evenkeel::generate(options, unpack_options(call.request))
                              : evenkeel::generate(options)));
}

Generator* create_generator(Call& call) {
  auto generator = std::make_unique<Generator>(unpack_parameters(call.request));
  call.reply.text(json_of(generator->machines()));
  call.reply.whole(generator->event_count());
  return generator.release();
}

void next_event(Call& call, Generator& generator, const Balancer* opponent) {
  const auto event = opponent != nullptr ? generator.next(*opponent) : generator.next();
  if (call.reply.flag(event.has_value())) call.reply.text(json_of(*event));
}

void evaluate(Call& call) {
  const Workload workload = unpack_workload(call.request);
  call.reply.text(json_of(evenkeel::evaluate(workload, unpack_options(call.request), seconds)));
}

void plan_comparison(Call& call) {
  const Workload workload = unpack_workload(call.request);
  call.reply.text(json_of(evenkeel::plan_comparison(workload, unpack_sweep(call.request))));
}

void compare(Call& call) {
  const Workload workload = unpack_workload(call.request);
  call.reply.text(json_of(evenkeel::compare(workload, unpack_sweep(call.request), seconds)));
}

}  // namespace evenkeel::wasm::calls
