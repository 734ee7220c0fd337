#include <optional>
#include <system_error>

#include "commands/commands.hpp"
#include "evenkeel/registry.hpp"
#include "flag_values.hpp"
#include "io/layout.hpp"
#include "io/output.hpp"
#include "io/output_files.hpp"
#include "io/result_files.hpp"
#include "io/state_file.hpp"
#include "io/stop.hpp"
#include "io/system.hpp"
#include "io/workload_input.hpp"
#include "reports/hints.hpp"
#include "reports/summary.hpp"
#include "support/json_writer.hpp"

namespace evenkeel::cli {
namespace {

Options run_options(const Arguments& arguments) {
  refuse_together(arguments, "rebalance", "preview");
  Options options = policy_options(arguments);
  options.explain = arguments.has("explain");
  return options;
}

void note_unused(const Arguments& arguments, const Options& options) {
  for (const OptionInfo& option : option_catalog()) {
    const bool is_common = option.name == "resolution" || option.name == "bound_gap";
    if (!arguments.has(option.name) || is_common) continue;
    if (policy_reads(options.policy, option.name)) continue;
    report("note", options.policy + " does not use " + flag_name(option.name) + ".");
  }
  if (arguments.has("explain") && !options.explain) {
    report("note", "The steps have no reasons, since the saved run had no --explain.");
  }
}

/// Tried on an empty Balancer, so that a refusal comes before a long run and not after it.
std::optional<Rebalance> closing_rebalance(const Arguments& arguments, const Options& options) {
  const std::string flag = arguments.has("preview") ? "preview" : "rebalance";
  if (!arguments.has(flag)) return std::nullopt;
  const Rebalance rebalance{number_value(flag, arguments.text(flag))};
  if (rebalance.allowance < 0) refuse_flag(flag_name(flag) + " takes an allowance of 0 or more.");
  Balancer(1, options).apply(Rebalance{});
  return rebalance;
}

std::string refusal_line(const Error& error) {
  return JsonObject().add("error", error.what()).add("code", to_string(error.code())).text() + '\n';
}

class Run {
 public:
  explicit Run(const Arguments& arguments)
      : arguments_(arguments),
        has_log_(arguments.has("log")),
        explains_(arguments.has("explain")),
        tells_steps_(explains_ && !has_log_ && !output_is_taken()) {}

  int execute() {
    open_input();
    const Balancer& balancer = input_->balancer();
    note_unused(arguments_, balancer.options());
    const std::optional<Rebalance> rebalance = closing_rebalance(arguments_, balancer.options());
    check_outputs(arguments_, {"log", "placement", "save"}, input_->file(), input_->holds_state());
    if (has_log_ || tells_steps_) steps_.emplace(has_log_ ? arguments_.text("log") : "-");
    if (steps_) input_->file().before_waiting([this] { steps_->flush(); });
    hints_.emplace(balancer);
    // A file can be run again, and a state from its middle would count some events twice.
    saves_early_ = arguments_.has("save") && input_->file().is_pipe();
    if (saves_early_) catch_stop_signals();
    try {
      apply_events();
      if (rebalance) close_with(*rebalance);
      if (steps_) steps_->close();
    } catch (const Stopped&) {
      save_early();
      if (steps_) steps_->close();
      throw;
    } catch (const std::system_error&) {
      if (saves_early_) save_early();
      throw;
    }
    record_.units = input_->units();
    save_and_summarise();
    hints_->report_for(arguments_, balancer);
    return record_.refused > 0 ? kBadInput : kSuccess;
  }

 private:
  [[nodiscard]] bool output_is_taken() const {
    return arguments_.has("json") || prints(arguments_, "log") || prints(arguments_, "placement") ||
           prints(arguments_, "save");
  }

  void open_input() {
    const Options options = run_options(arguments_);
    const bool prints_log = prints(arguments_, "log");
    try {
      if (arguments_.has("save")) state_file_.emplace(arguments_.text("save"));
      input_.emplace(arguments_, options,
                     os::is_terminal(os::kStandardOutput) && (tells_steps_ || prints_log));
    } catch (const Error& error) {
      // The program at the other end of a pipe is waiting for a line.
      if (arguments_.subject == "-" && prints_log) print(refusal_line(error));
      throw;
    }
  }

  void record(const Event& event, Step& step) {
    record_.moves += step.moves.size();
    hints_->observe(event, step);
    if (!explains_) step.reason = nullptr;  // a resumed balancer may still give them
    if (!steps_) return;
    if (has_log_) {
      append_json(steps_->text(), step);
      steps_->text() += '\n';
    } else {
      steps_->text() += readable_step(event, step);
    }
    steps_->flush_if_full();
  }

  void apply_events() {
    // JSON Lines stops only where it would read on, so that no line is taken and then dropped.
    const bool is_lines = input_->format() == "jsonl";
    for (;;) {
      try {
        while (std::optional<Step> step = input_->advance()) {
          record(input_->event(), *step);
          if (!is_lines) throw_if_stopped();
        }
        return;
      } catch (const Error& error) {
        const bool is_pipe = input_->file().is_pipe();
        if (is_pipe && has_log_) steps_->text() += refusal_line(error);
        if (steps_) steps_->flush();
        if (!is_pipe || !input_->can_go_on()) throw;
        ++record_.refused;
        // A driver that reads only the log would hang once a copy had filled standard error.
        if (!prints(arguments_, "log") || record_.refused <= kRefusalsCopied) {
          report("error", error.what());
        }
      }
    }
  }

  void close_with(const Rebalance& rebalance) {
    record_.before_rebalance = input_->balancer().figures();
    record_.is_preview = arguments_.has("preview");
    if (record_.is_preview) {
      record_.rebalance = input_->preview(rebalance);
      hints_->observe(rebalance, *record_.rebalance);
    } else {
      record_.rebalance = input_->apply(rebalance);
      record(rebalance, *record_.rebalance);
    }
  }

  /// A driver of JSON Lines has seen each refusal and gone on. A piped document has simply failed.
  [[nodiscard]] bool may_save() const {
    if (!arguments_.has("save") && !arguments_.has("placement")) return false;
    if (record_.refused == 0 || input_->format() == "jsonl") return true;
    report("note", "The result was not saved, since events were refused.");
    return false;
  }

  void save_state(const std::string& state) const {
    if (state_file_) state_file_->save(state, /*can_rerun=*/!saves_early_);
  }

  void write_placement() {
    if (!arguments_.has("placement")) return;
    save_placement(arguments_, input_->balancer().placement());
    input_->report_news();
  }

  void save_early() {
    if (!may_save()) return;
    save_state(input_->balancer().save());
    write_placement();
    note_saved();
  }

  void note_saved() const {
    report("note", "Stopped after " + amount(input_->balancer().event_count(), "event") +
                       " in all. The state is in " + arguments_.text("save") + ".");
  }

  /// A file's state is saved last, so that after any failure the same command can be run again.
  /// A pipe's events cannot be read again, so its state is saved first.
  void save_and_summarise() {
    if (!may_save()) return print_summary(input_->balancer());
    const std::string state = state_file_ ? input_->balancer().save() : "";
    const bool saves_first = saves_early_ || prints(arguments_, "save");
    if (saves_first) save_state(state);
    try {
      write_placement();
      print_summary(input_->balancer());
    } catch (const std::system_error&) {
      if (saves_early_) note_saved();
      throw;
    }
    if (!saves_first) save_state(state);
  }

  void print_summary(const Balancer& balancer) const {
    if (arguments_.has("json")) {
      print(json_summary(balancer, record_));
    } else if (!output_is_taken() &&
               (!has_log_ || record_.rebalance || os::is_terminal(os::kStandardOutput))) {
      if (tells_steps_) print("\n");
      print(readable_summary(balancer, record_));
    }
  }

  static constexpr std::uint64_t kRefusalsCopied = 10;

  const Arguments& arguments_;
  bool has_log_;
  bool explains_;
  bool tells_steps_;  // as text, for --explain without a log
  bool saves_early_ = false;
  RunRecord record_;
  std::optional<Hints> hints_;
  std::optional<StateFile> state_file_;
  std::optional<WorkloadInput> input_;
  std::optional<Output> steps_;
};

}  // namespace

int run_command(const Arguments& arguments) {
  return Run(arguments).execute();
}

}  // namespace evenkeel::cli
