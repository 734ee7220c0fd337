#include <algorithm>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/format_reader.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/fleet.hpp"
#include "formats/table/job_columns.hpp"
#include "formats/table/job_rows.hpp"
#include "formats/table/machines.hpp"
#include "formats/table/resources.hpp"
#include "formats/table/sizes.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kPreviewRows = 5;

TablePreview preview_of(Table& table) {
  TablePreview columns;
  for (const Column& column : table.mapping().columns()) columns.push_back({column.name});
  for (const Field& field : table.mapping().fields()) {
    for (const std::size_t at : field.columns) columns[at].fields.push_back(field.name);
  }
  try {
    table.start();
    for (std::size_t row = 0; row < kPreviewRows && table.next(); ++row) {
      for (std::size_t at = 0; at < columns.size(); ++at)
        columns[at].cells.emplace_back(table.at(at));
    }
  } catch (const Error&) {
    return columns;  // with the rows above the broken one
  }
  return columns;
}

/// The constructor settles all that depends on the whole table: the columns, then the numbers, and
/// then the machines.
class TableReader : public FormatReader {
 public:
  TableReader(Reading& reading, std::optional<std::vector<Record>> records)
      : reading_(reading),
        options_(reading.options),
        jobs_(reading.input, std::move(records), false, {options_, reading.notes}) {
    const auto preview = [&] {
      if (reading.previews == nullptr) return;
      reading.previews->push_back(preview_of(jobs_));
      if (second_) reading.previews->push_back(preview_of(second_->table()));
    };
    try {
      if (options_.machine_table) second_.emplace(options_);
      map_columns();
      settle_numbers();
      settle_machines();
      rows_.emplace(jobs_, names_, reading, (second_ ? second_->table() : jobs_).mapping());
    } catch (const Error&) {
      preview();
      throw;
    }
    preview();
    second_.reset();
    note_idle_limits();
    const bool has_tabs = jobs_.header().layout.delimiter == '\t';
    reading.format = has_tabs || options_.format == "tsv" ? "tsv" : "csv";
    jobs_.start();
  }

  std::optional<Event> next() override { return rows_->next(); }

 private:
  void map_columns() {
    Mapping& mapping = jobs_.mapping();
    guess_job_columns(mapping, second_ ? &second_->table().mapping() : nullptr);
    map_capacities(mapping, mapping);
    if (second_) second_->map_columns(mapping);
    check_job_columns(mapping);
  }

  void settle_numbers() {
    jobs_.survey();
    if (second_) second_->survey();
    jobs_.settle_units(second_ && second_->table().has_kubernetes_units());
    settle_sizes(jobs_);
    convert_amounts(jobs_, jobs_);
    const auto unit = [&](std::size_t field) {
      return jobs_.has(field) ? jobs_.quantities(field).unit().name : "";
    };
    reading_.units = {unit(kSize), unit(kCost)};
    for (std::size_t field = kZone + 1; field < jobs_.mapping().fields().size(); ++field) {
      const std::string& name = jobs_.mapping()[field].name;
      if (name.starts_with(kNeeds) && jobs_.has(field))
        reading_.units.needs[name.substr(kNeeds.size())] = unit(field);
    }
    if (!jobs_.has(kSize)) return;
    if (!jobs_.header().is_list) reading_.size_column = jobs_.mapping().column_of(kSize).name;
    if (jobs_.start(); !jobs_.header().is_list || !jobs_.next()) return;
    const std::string job = jobs_.has(kId) ? "the job " + in_quotes(jobs_.cell(kId)) : "a job";
    jobs_.mapping().dialogue().guess(jobs_.line(), "Read a list without a header, starting with " +
                                                       job + " of size " +
                                                       in_quotes(jobs_.cell(kSize)) + ".");
  }

  void settle_machines() {
    std::vector<Machine>& machines = reading_.header.machines;
    if (options_.machine_count) machines = machines_from(0, *options_.machine_count);
    if (second_) machines = second_->read(jobs_);
    map_machine_columns(jobs_.mapping(), machines);
    jobs_.mapping().report();
    if (second_) second_->report(reading_.notes);
    const Indexes& matrix = jobs_.mapping()[kEligible].columns;
    if (options_.machine_count == matrix.size() && matrix.size() > 1) {
      for (std::size_t at = 0; at < matrix.size(); ++at)
        machines[at].id = jobs_.header().names[matrix[at]];
    }
    if (!options_.machine_count && !second_) {
      machines = named_machines(jobs_, names_);
    } else if (jobs_.has(kOn) || jobs_.has(kEligible) || jobs_.has(kExcluded)) {
      for (const Machine& machine : machines) {
        names_.declare(machine.id);
        for (const std::string& group : machine.groups) names_.declare(group);
      }
    }
    describe_machines(jobs_, names_, second_ && gives_speed(second_->table()), machines);
  }

  /// Limits that are stated on one side only have effects that nobody wants unawares.
  void note_idle_limits() {
    const std::vector<Machine>& machines = reading_.header.machines;
    const auto none = [&](auto has) { return std::none_of(machines.begin(), machines.end(), has); };
    if (jobs_.has(kSpread) &&
        none([](const Machine& machine) { return machine.zone.has_value(); })) {
      reading_.notes.emplace_back(
          "No machine has a zone, so \"spread\" keeps jobs apart by machine.");
    }
    for (const auto& need : reading_.units.needs) {
      const std::string& name = need.first;
      if (!none([&](const Machine& machine) { return machine.capacity.count(name) != 0; }))
        continue;
      reading_.notes.push_back("No machine has any " + in_quotes(name) +
                               ", which jobs need. Give the machines a column " +
                               in_quotes("capacity " + name) + ".");
    }
  }

  Reading& reading_;
  const ReadOptions& options_;
  Table jobs_;
  std::optional<MachineTable> second_;
  MachineNames names_;
  std::optional<JobRows> rows_;
};

}  // namespace

std::unique_ptr<FormatReader> open_table(Reading& reading,
                                         std::optional<std::vector<Record>> records) {
  const ReadOptions& options = reading.options;
  if (options.machine_count && options.machine_table) {
    refuse(0, "Give the machines as a count or as a table, not both.", ErrorCode::kBadOption);
  }
  check_limit(0, static_cast<double>(options.machine_count.value_or(0)), limits::kMachines,
              "machines");
  return std::make_unique<TableReader>(reading, std::move(records));
}

}  // namespace evenkeel::formats
