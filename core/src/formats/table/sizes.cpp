#include "formats/table/sizes.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/totals.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

void skip_steps(Table& jobs) {
  Tally steps;
  std::string parent;
  for (jobs.start(); jobs.next();) {
    const std::string_view id = jobs.cell(kId);
    if (parent.empty() || !id.starts_with(parent)) {
      parent = std::string(id) + '.';
      continue;
    }
    steps.add(jobs.line(), id);
    jobs.skip(jobs.index());
  }
  steps.report("Skipped " + steps.first + " as a step of the job above it",
               jobs.mapping().dialogue().notes);
}

void skip_hosts(Table& jobs) {
  const std::vector<std::string>& names = jobs.header().names;
  const auto is_key = [](const std::string& name) { return plain_name(name) == "vmid"; };
  const auto key = std::find_if(names.begin(), names.end(), is_key) - names.begin();
  Tally others;
  for (jobs.start(); jobs.next();) {
    if (!jobs.at(static_cast<std::size_t>(key)).empty()) continue;
    others.add(jobs.line(), jobs.cell(kId));
    jobs.skip(jobs.index());
  }
  others.report("Skipped " + others.first + ", which is no guest", jobs.mapping().dialogue().notes);
}

/// du lists a folder along with what is in it, and counts that twice.
void reduce_folders(Table& jobs) {
  struct Listed {
    std::string path;
    std::uint64_t index, line;
    double size;
    double inside = 0;
    double largest_inside = -1;
  };
  std::vector<Listed> entries;
  std::unordered_map<std::string, std::size_t> by_path;
  for (jobs.start(); jobs.next();) {
    std::string path = jobs.id();
    if (path.ends_with('/')) path.pop_back();
    by_path.emplace(path, entries.size());
    entries.push_back({std::move(path), jobs.index(), jobs.line(), jobs.number(kSize)});
  }
  double total = 0;
  for (const Listed& entry : entries) {
    auto parent = by_path.end();
    for (std::string path = entry.path; parent == by_path.end() && has_any(path, "/");)
      parent = by_path.find(path.erase(path.rfind('/')));
    if (parent == by_path.end()) {
      total += entry.size;
      continue;
    }
    Listed& folder = entries[parent->second];
    folder.inside += entry.size;
    folder.largest_inside = std::max(folder.largest_inside, entry.size);
  }
  Tally reduced;
  Tally skipped;
  double lost = 0;
  for (const Listed& entry : entries) {
    if (entry.largest_inside < 0 || entry.size < entry.largest_inside) continue;
    const double own = std::max(entry.size - entry.inside, 0.0);
    // Less may be no more than rounding, and the room that a folder itself takes.
    const bool counts = own > entry.size / 10 && own > total / 100;
    (counts ? reduced : skipped).add(entry.line, entry.path);
    counts ? jobs.set_size(entry.index, own) : jobs.skip(entry.index);
    lost += counts ? 0 : own;
  }
  Notes& notes = jobs.mapping().dialogue().notes;
  reduced.report("The folder " + reduced.first + " counts without the rows that are inside it",
                 notes);
  skipped.report("Skipped a folder whose size includes other rows", notes);
  if (lost == 0) return;
  notes.push_back("The skipped folders hold " + rounded_text(lost) + " of " + rounded_text(total) +
                  " beyond the rows inside them, and that is left out.");
}

void fill_sizes(Table& jobs) {
  const Dialogue& dialogue = jobs.mapping().dialogue();
  const std::string& option = dialogue.options.missing_size;
  const bool has_twins = jobs.mapping().rows() == Profile::kTwins && jobs.has(kApart);
  std::unordered_map<std::string, double> twins;
  double sum = 0;
  double count = 0;
  for (jobs.start(); (has_twins || option == "mean") && jobs.next();) {
    if (jobs.is_empty(kSize)) continue;
    const double size = jobs.number(kSize);
    sum += size;
    ++count;
    if (!has_twins) continue;
    double& twin = twins[jobs.name(kApart)];
    twin = std::max(twin, size);
  }
  // In JSON, a job without the key "size" has size 1, as it has in a workload.
  const bool has_default = jobs.header().is_json && jobs.mapping().column_of(kSize).name == "size";
  const double filler = option == "mean" ? sum / std::max(count, 1.0)
                        : option.empty()
                            ? 1
                            : jobs.quantities(kSize).plain(parse_number(option).value_or(0));
  Tally copied;
  Tally filled;
  for (jobs.start(); jobs.next();) {
    if (!jobs.is_empty(kSize) || jobs.is_machine_alone()) continue;
    const auto twin = has_twins ? twins.find(jobs.name(kApart)) : twins.end();
    (twin != twins.end() ? copied : filled).add(jobs.line(), jobs.id());
    jobs.set_size(jobs.index(), twin != twins.end() ? twin->second : filler);
  }
  if (filled.count > 0 && option == "mean" && count == 0) {
    refuse(filled.first_line, "No row has a size, so there is no mean.");
  }
  if (filled.count > 0 && option.empty() && !has_default) {
    ask(filled.first_line,
        "The row " + filled.first + " has no size" + filled.later() +
            ". Fill it in, or remove the row.",
        {{Answer::kMissingSize, "mean", "for the mean of the others"},
         {Answer::kMissingSize, "1", "for a size of your choice"}});
  }
  copied.report("A copy without a size has that of its twin", dialogue.notes);
  filled.report("An empty size counts as " + rounded_text(filler), dialogue.notes);
}

}  // namespace

void settle_sizes(Table& jobs) {
  if (jobs.mapping().rows() == Profile::kSteps) skip_steps(jobs);
  if (jobs.mapping().rows() == Profile::kGuests) skip_hosts(jobs);
  if (!jobs.has(kSize)) return;
  skip_totals(jobs, kSize);
  if (jobs.header().is_list && jobs.has(kId) && jobs.mapping().dialogue().options.totals != "keep")
    reduce_folders(jobs);
  if (jobs.has_empty_sizes()) fill_sizes(jobs);
}

}  // namespace evenkeel::formats
