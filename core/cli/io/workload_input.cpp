#include "io/workload_input.hpp"

#include "evenkeel/limits.hpp"
#include "evenkeel/registry.hpp"
#include "flag_values.hpp"
#include "io/layout.hpp"
#include "support/numbers.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kAnnouncedJobs = 100;
constexpr std::string_view kAboutMachines = "machine table: ";

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options{arguments.text("format"), arguments.text("encoding"),
                      arguments.text("decimal")};
  options.advice = "cli";
  options.missing_size = arguments.text("missing_size");
  options.totals = arguments.text("totals");
  options.strict = arguments.has("strict");
  options.verbatim = arguments.has("verbatim");
  for (const std::string& pair : arguments.all("column")) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos) {
      refuse_flag("--column takes FIELD=NAME, such as size=cpu, not " + in_quotes(pair) + ".");
    }
    if (!options.columns.emplace(pair.substr(0, equals), pair.substr(equals + 1)).second) {
      refuse_flag("--column names " + in_quotes(pair.substr(0, equals)) + " twice.");
    }
  }
  const std::string machines = arguments.text("machines");
  if (!machine_file(arguments).empty()) {
    if (machines == "-" && arguments.subject == "-") {
      refuse_flag("Standard input can hold the jobs or the machines, not both.");
    }
    options.machine_table = Input(machines).read_all();
  } else if (!machines.empty()) {
    options.machine_count = parse_count(0, machines, limits::kMachines, "machines");
  }
  return options;
}

/// A flag may repeat what the state has, so that a script can pass the same ones every time.
void check_saved_options(const Arguments& arguments, const Options& saved) {
  for (const auto& flag : arguments.flags) {
    const Options given = policy_options({.flags = {flag}}, saved);
    if (Balancer(1, given).save() == Balancer(1, saved).save()) continue;
    refuse_flag("--resume uses the saved options, and " + flag_name(flag.first) +
                " differs from them. Leave it out, or start a new run from a --placement.");
  }
}

Balancer resumed(const Arguments& arguments) {
  for (const char* const flag : {"machines", "column", "decimal", "missing_size", "totals"}) {
    refuse_together(arguments, "resume", flag);
  }
  if (arguments.has("format") && arguments.text("format") != "jsonl") {
    refuse_flag("With --resume, the input is JSON Lines of events alone.");
  }
  if (arguments.text("resume") == "-" && arguments.subject == "-") {
    refuse_flag("Standard input can hold the events or the state, not both.");
  }
  Input state(arguments.text("resume"));
  std::optional<Balancer> balancer;
  try {
    balancer = Balancer::restore(state.read_all());
  } catch (const Error& error) {
    throw state.about(error);
  }
  check_saved_options(arguments, balancer->options());
  return std::move(*balancer);
}

}  // namespace

WorkloadInput::WorkloadInput(const Arguments& arguments, const Options& options, bool output_shows)
    : file_(arguments.subject),
      progress_(!output_shows && !file_.is_terminal()),
      read_options_(read_options(arguments)),
      machine_file_(machine_file(arguments)) {
  if (arguments.has("resume")) {
    // The reader opens with the first event: a pipe may stay silent, and the run be stopped, first.
    balancer_ = resumed(arguments);
    read_options_.format = "events";
    warnings_reported_ = balancer_->warnings().size();
    return;
  }
  open_reader();
  holds_state_ = format() == "json" || format() == "jsonl";
  try {
    balancer_ = Balancer::for_workload(header(), options);
  } catch (const Error& error) {
    const std::string subject(machine_file_.empty() ? "" : kAboutMachines);
    throw Error(error.code(), located(subject + error.what()));
  }
  report_news();
}

std::string WorkloadInput::located(const std::string& text) const {
  if (!text.starts_with(kAboutMachines)) return file_.about(text);
  return Input::name_of(machine_file_) + ": " + text.substr(kAboutMachines.size());
}

void WorkloadInput::open_reader() {
  try {
    reader_.emplace(file_.source(), read_options_);
  } catch (const Error& error) {
    throw Error(error.code(), located(error.what()));
  }
}

bool WorkloadInput::read() {
  if (!reader_) open_reader();
  try {
    event_unread_ = true;
    event_ = reader_->next();
    event_unread_ = false;
  } catch (const Error& error) {
    throw Error(error.code(), located(error.what()));
  }
  if (event_) ++events_read_;
  if (progress_.is_due()) show_progress();
  if (event_) return true;
  Progress::clear();
  report_news();
  return false;
}

std::optional<Step> WorkloadInput::advance() {
  if (!read()) return std::nullopt;
  try {
    return apply(*event_);
  } catch (const Error& error) {
    throw Error(error.code(), file_.about(at_line(line(), error.what())));
  }
}

bool WorkloadInput::check() {
  try {
    return is_checking_ ? advance().has_value() : read();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kNoRoom) throw;
    report("note",
           file_.about(at_line(
               line(), "greedy finds no room here, so later events are read but not checked.")));
    is_checking_ = false;
    return true;
  }
}

Step WorkloadInput::apply(const Event& event) {
  const auto* rebalance = std::get_if<Rebalance>(&event);
  if (rebalance != nullptr) announce(*rebalance);
  Step step = balancer_->apply(event);
  if (rebalance != nullptr) Progress::clear();
  report_news();
  return step;
}

Step WorkloadInput::preview(const Rebalance& rebalance) {
  announce(rebalance);
  Step step = balancer_->preview(rebalance);
  Progress::clear();
  return step;
}

/// A rebalance is one call that may take seconds, so its line cannot wait until it is due.
void WorkloadInput::announce(const Rebalance& rebalance) {
  const std::size_t jobs = balancer_->job_count();
  if (jobs + rebalance.changes.size() < kAnnouncedJobs) return;
  progress_.show("event " + std::to_string(balancer_->event_count()) + ": rebalancing");
}

void WorkloadInput::report_news() {
  while (reader_ && notes_reported_ < reader_->notes().size()) {
    report("note", located(reader_->notes()[notes_reported_++]));
  }
  const std::vector<std::string>& warnings = balancer_->warnings();
  while (warnings_reported_ < warnings.size()) report("warning", warnings[warnings_reported_++]);
}

void WorkloadInput::show_progress() {
  const std::optional<double> fraction = file_.fraction_read();
  progress_.show((fraction ? fixed(100 * *fraction, 0) + "% read, " : "") +
                 amount(events_read_, "event"));
}

std::string machine_file(const Arguments& arguments) {
  return parse_number(arguments.text("machines")) ? "" : arguments.text("machines");
}

Options checking_options(const Arguments& arguments) {
  Arguments resolution;
  if (arguments.has("resolution")) resolution.flags["resolution"] = arguments.all("resolution");
  return policy_options(resolution, {.policy = "greedy"});
}

}  // namespace evenkeel::cli
