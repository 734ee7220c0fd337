#include "calls.hpp"
#include "evenkeel/formats.hpp"
#include "results.hpp"
#include "unpack.hpp"

namespace evenkeel::wasm::calls {
namespace {

ReadOptions unpack_read_options(Request& request) {
  ReadOptions options{request.text(), request.text(), request.text()};
  for (std::size_t left = request.count(); left > 0; --left) {
    std::string& column = options.columns[request.text()];
    column = request.text();
  }
  if (request.flag()) options.machine_count = unpack_machine_count(request);
  if (request.flag()) options.machine_table = request.text();
  return options;
}

void unpack_step(Request& request, Step& step) {
  step.event = request.whole();
  for (double* figure :
       {&step.makespan, &step.lower_bound, &step.base_cost, &step.move_cost, &step.forced_cost}) {
    *figure = request.number();
  }
  if (request.flag()) step.machine = request.text();
  step.moves.resize(request.count());
  for (Move& move : step.moves) move = {request.text(), request.text(), request.text()};
}

}  // namespace

void read_workload(Call& call) {
  const std::string_view bytes = call.request.bytes();
  const ReadResult result = evenkeel::read_workload(bytes, unpack_read_options(call.request));
  call.reply.text(to_json(result.workload));
  call.reply.text(result.format);
  call.reply.text(json_of(result.notes));
  for (const std::uint64_t line : result.lines) call.reply.whole(line);
}

void write_workload(Call& call) {
  const Workload workload = unpack_workload(call.request);
  call.reply.text(call.request.flag() ? to_json_lines(workload) : to_json(workload));
}

void steps_to_csv(Call& call) {
  std::vector<Step> steps(call.request.count());
  for (Step& step : steps) unpack_step(call.request, step);
  call.reply.text(to_csv(steps));
}

}  // namespace evenkeel::wasm::calls
