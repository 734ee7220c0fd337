#include "formats/json/write_step.hpp"

#include "evenkeel/formats.hpp"
#include "evenkeel/reason.hpp"

namespace evenkeel {
namespace formats {
namespace {

void add_move(JsonObject& object, const Move& move) {
  object.add("job", move.job).add("from", move.from).add("to", move.to);
}

void add_instance(JsonObject& object, const InstanceState& instance) {
  object.add("size_class", instance.size_class)
      .add("smallest", instance.smallest)
      .add("largest", instance.largest)
      .add("jobs", instance.jobs)
      .add("phase", instance.phase)
      .add("guess", instance.guess)
      .add("cap", instance.cap)
      .add("total_cap", instance.total_cap)
      .add("flow_cost", instance.flow_cost)
      .add("flow_limit", instance.flow_limit);
}

void add_role(JsonObject& object, const RoleChange& change) {
  object.add("job", change.job)
      .add("role", change.role)
      .add("size_class", change.size_class)
      .add("phase", change.phase)
      .add("block", change.block);
}

void add_share(JsonObject& object, const Share& share) {
  object.add("machine", share.machine).add("fraction", share.fraction);
}

void add_split(JsonObject& object, const SplitJob& split) {
  object.add("job", split.job)
      .add("shares", split.shares, add_share)
      .add("machine", split.machine)
      .add("draw", split.draw);
}

void append_paper(std::string& out, const PaperReason& paper) {
  JsonObject(out)
      .add("happenings", paper.happenings)
      .add("instances", paper.instances, add_instance)
      .add("roles", paper.roles, add_role)
      .add("splits", paper.splits, add_split)
      .add("frozen_blocks", paper.frozen_blocks)
      .add("augmentations", paper.augmentations)
      .add("threshold", paper.threshold)
      .add("gamma", paper.gamma)
      .add("optimum_guess", paper.optimum_guess)
      .add("jobs_guess", paper.jobs_guess)
      .close();
}

void append_reason(std::string& out, const Reason& reason) {
  JsonObject object(out);
  object.add("kind", reason.kind)
      .add("makespan_before", reason.makespan_before)
      .add("credit", reason.credit);
  if (reason.paper) append_paper(object.key("paper"), *reason.paper);
  object.close();
}

}  // namespace

void add_figures(JsonObject& object, const Figures& figures) {
  object.add("makespan", figures.makespan)
      .add("lower_bound", figures.lower_bound)
      .add("base_cost", figures.base_cost)
      .add("move_cost", figures.move_cost)
      .add("forced_cost", figures.forced_cost);
}

}  // namespace formats

void append_json(std::string& out, const Step& step) {
  formats::JsonObject object(out);
  object.add("event", step.event).add("machine", step.machine);
  object.add("moves", step.moves, formats::add_move);
  formats::add_figures(object, step);
  if (step.reason) formats::append_reason(object.key("reason"), *step.reason);
  object.close();
}

void append_json(std::string& out, const Certificate& certificate) {
  formats::JsonObject(out)
      .add("kind", certificate.kind)
      .add("bound", certificate.bound)
      .add("machines", certificate.machines)
      .add("jobs", certificate.jobs)
      .add("work", certificate.work)
      .add("grain", certificate.grain)
      .add("share", certificate.share)
      .add("text", certificate.text)
      .close();
}

}  // namespace evenkeel
