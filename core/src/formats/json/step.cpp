#include "evenkeel/formats.hpp"
#include "evenkeel/reason.hpp"
#include "support/json_writer.hpp"

namespace evenkeel {
namespace {

Json move_json(const Move& move) {
  return JsonObject().add("job", move.job).add("from", move.from).add("to", move.to).done();
}

Json placed_json(const Placed& placed) {
  return JsonObject().add("job", placed.job).add("machine", placed.machine).done();
}

Json instance_json(const InstanceState& instance) {
  JsonObject object;
  object.add("size_class", instance.size_class).add("smallest", instance.smallest);
  object.add("largest", instance.largest).add("jobs", instance.jobs).add("phase", instance.phase);
  object.add("guess", instance.guess).add("cap", instance.cap).add("total_cap", instance.total_cap);
  return object.add("flow_cost", instance.flow_cost).add("flow_limit", instance.flow_limit).done();
}

Json role_json(const RoleChange& change) {
  JsonObject object;
  object.add("job", change.job).add("role", change.role).add("size_class", change.size_class);
  return object.add("phase", change.phase).add("block", change.block).done();
}

Json share_json(const Share& share) {
  return JsonObject().add("machine", share.machine).add("fraction", share.fraction).done();
}

Json split_json(const SplitJob& split) {
  JsonObject object;
  object.add("job", split.job).add("shares", json_list(split.shares, share_json));
  return object.add("machine", split.machine).add("draw", split.draw).done();
}

Json paper_json(const PaperReason& paper) {
  JsonObject object;
  object.add("happenings", paper.happenings);
  object.add("instances", json_list(paper.instances, instance_json));
  object.add("roles", json_list(paper.roles, role_json));
  object.add("splits", json_list(paper.splits, split_json));
  object.add("frozen_blocks", paper.frozen_blocks).add("augmentations", paper.augmentations);
  object.add("threshold", paper.threshold).add("gamma", paper.gamma);
  return object.add("optimum_guess", paper.optimum_guess)
      .add("jobs_guess", paper.jobs_guess)
      .done();
}

Json jump_json(const Jump& jump) {
  JsonObject object;
  object.add("job", jump.job).add("from", jump.from).add("to", jump.to).add("height", jump.height);
  return object.add("landing", jump.landing).add("margin", jump.margin).done();
}

Json stack_json(const StackReason& stack) {
  JsonObject object;
  object.add("ratio_limit", stack.ratio_limit).add("margin", stack.margin);
  return object.add("jumps", json_list(stack.jumps, jump_json)).done();
}

Json reason_json(const Reason& reason) {
  JsonObject object;
  object.add("kind", reason.kind).add("makespan_before", reason.makespan_before);
  object.add("credit", reason.credit);
  if (reason.paper) object.add("paper", paper_json(*reason.paper));
  object.add("shadow_makespan", reason.shadow_makespan);
  if (!reason.returned.empty()) object.add("returned", reason.returned);
  if (reason.stack) object.add("stack", stack_json(*reason.stack));
  return object.done();
}

}  // namespace

void append_json(std::string& out, const Step& step) {
  JsonObject object;
  object.add("event", step.event).add("machine", step.machine);
  object.add("moves", json_list(step.moves, move_json));
  if (!step.placed.empty()) object.add("placed", json_list(step.placed, placed_json));
  object.add_figures(step);
  if (step.violations > 0) object.add("violations", step.violations);
  if (step.reason) object.add("reason", reason_json(*step.reason));
  out += object.text();
}

void append_json(std::string& out, const Violation& broken) {
  JsonObject object;
  object.add("kind", broken.kind).add("place", broken.place).add("name", broken.name);
  out += object.add("amount", broken.amount)
             .add("limit", broken.limit)
             .add("text", broken.text)
             .text();
}

void append_json(std::string& out, const Certificate& proof) {
  JsonObject object;
  object.add("kind", proof.kind).add("bound", proof.bound).add("machines", proof.machines);
  object.add("jobs", proof.jobs).add("work", proof.work).add("grain", proof.grain);
  out += object.add("share", proof.share).add("text", proof.text).text();
}

}  // namespace evenkeel
