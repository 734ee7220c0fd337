#include "formats/table/totals.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/name_lists.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

struct Run {
  double sum = 0;
  double count = 0;

  Run operator-(const Run& other) const { return {sum - other.sum, count - other.count}; }
  void add(double value) { *this = {sum + value, count + 1}; }
};

/// A row that is left out of the sums, since it may be one.
struct Suspect {
  enum Kind {
    kTotal,      // named so
    kStatistic,  // named "Average" or the like, and has that number
    kUnnamed,    // has the number of a sum or a statistic, under any name
  };

  Kind kind;
  std::string label;
  std::uint64_t index;
  std::uint64_t line;
  double value;
  Run above;        // of the other rows
  bool stands_out;  // by its empty cells, or by following a total
};

/// The place of the last digit: 0.1 for 3.9, and at most 1.
double last_place(double value) {
  double scale = 1;
  while (scale < 1e6 && std::abs(value * scale - std::round(value * scale)) > 1e-6) scale *= 10;
  return 1 / scale;
}

/// "Total" is rarely a job's name. "sum of squares" and "all" may be, so they must fit closely.
bool is_plain_total(const std::string& label) {
  const std::string plain = plain_name(label);
  return plain != "all" && summary_of(plain) == Summary::kTotal;
}

/// Each row may be rounded. The fewer rows and digits there are, the likelier is a coincidence.
bool is_sum(double value, const Run& run) {
  const double miss = std::abs(value - run.sum);
  if (run.sum <= 0 || miss > run.sum / 100) return false;
  const double place = last_place(value);
  return run.count >= 5 || miss <= (value >= 100 * place ? place * run.count / 2 : value * 1e-9);
}

/// The row's id, or else any cell of it, if that reads like "Total".
std::string_view total_label(const Table& table) {
  const auto says_total = [](std::string_view text) { return summary_of(text) == Summary::kTotal; };
  const std::string_view id = table.cell(kId);
  if (!id.empty() && !table.mapping()[kId].guessed)
    return id[0] != '\'' && says_total(id) ? id : "";
  for (std::size_t at = 0; at < table.header().names.size(); ++at) {
    if (says_total(table.at(at)) && !is_placeholder(table.at(at))) return table.at(at);
  }
  return says_total(id) ? id : "";
}

/// Such as "Summe" or "合計", and unlike "web-1".
bool is_like_label(std::string_view id) {
  const bool starts_large =
      (id[0] >= 'A' && id[0] <= 'Z') || static_cast<unsigned char>(id[0]) >= 0x80U;
  return starts_large && id.size() > 3;
}

class Totals {
 public:
  enum Verdict { kJob, kDoubtful, kSummary };

  Totals(Table& table, std::size_t field) {
    for (table.start(); table.next();) {
      if (is_quantity(table.cell(field)) || !total_label(table).empty())
        see(table, is_quantity(table.cell(field)) ? table.number(field) : 0);
    }
  }

  [[nodiscard]] const std::vector<Suspect>& rows() const { return rows_; }
  [[nodiscard]] double sum() const { return all_.sum; }

  [[nodiscard]] Verdict verdict(std::size_t at) const {
    const Suspect& row = rows_[at];
    const bool is_last = row.above.count == all_.count;
    if (row.kind == Suspect::kUnnamed) {
      const Suspect& end = rows_.back();
      const bool is_in_total = end.kind == Suspect::kTotal && !row.stands_out &&
                               is_sum(end.value, {all_.sum + suspect_sum_ - end.value, all_.count});
      return !is_in_total && (is_last || row.stands_out || rows_.size() > 1) ? kDoubtful : kJob;
    }
    if (row.kind == Suspect::kStatistic) {
      if (!is_last) return kJob;
      const bool is_label = summary_of(row.label) == Summary::kMean && row.label[0] < 'a';
      return row.stands_out || is_label ? kSummary : kDoubtful;
    }
    if (sums_up(at)) return kSummary;
    if (is_plain_total(row.label) && row.above.count > 1 && is_sum(row.value, row.above))
      return kDoubtful;
    // Rows may have been filtered out since it was summed.
    const bool is_stale = is_last && all_.count > 1 && row.value > all_.sum && row.stands_out;
    return is_stale && is_plain_total(row.label) ? kDoubtful : kJob;
  }

 private:
  void see(const Table& table, double value) {
    const std::string_view id = table.cell(kId);
    const std::string_view label = total_label(table);
    std::size_t filled = 0;
    for (std::size_t at = 0; at < table.header().names.size(); ++at)
      filled += table.at(at).empty() || table.at(at) == "-" ? 0 : 1;
    // Whatever its language, a summary tends to look unlike the rows that it sums.
    const bool is_odd = !id.empty() && is_like_label(id) && !has_labels_;
    const bool has_gaps = filled < last_filled_;
    const std::string on(table.is_empty(kOn) ? "" : table.cell(kOn));
    const auto suspect = [&](Suspect::Kind kind, bool stands_out) {
      const std::string name(label.empty() ? id : label);
      rows_.push_back({kind, name, table.index(), table.line(), value, all_, stands_out});
      suspect_sum_ += value;
      follows_total_ = follows_total_ || (kind != Suspect::kStatistic && is_sum(value, all_));
    };
    if (!label.empty()) return suspect(Suspect::kTotal, on.empty());

    // Hardly a sum runs on a machine, and none in a saved placement, which has costs.
    // Among few speeds, one is often the sum of the others.
    const bool may_sum = table.has(kId) ? !id.starts_with('\'') && (id.empty() || on.empty() ||
                                                                    (is_odd && !table.has(kCost)))
                                        : has_gaps && on.empty();
    const bool is_plain_machine = table.mapping()[kId].name != "job" && !is_odd && !has_gaps;
    if (may_sum) {
      if (on.empty() && is_statistic(id, value))
        return suspect(Suspect::kStatistic, follows_total_);
      if (is_machine_sum(on.empty() ? id : on, value, on.empty() ? 1 : 2))
        return suspect(Suspect::kUnnamed, true);
      if (!is_plain_machine && is_unnamed(value, has_gaps, is_odd && on.empty()) &&
          (id.empty() || !are_alike({std::string(id), last_id_})))
        return suspect(Suspect::kUnnamed, has_gaps);
    }
    least_ = all_.count == 0 ? value : std::min(least_, value);
    largest_ = std::max(largest_, value);
    all_.add(value);
    if (!on.empty()) by_machine_[on].add(value);
    has_labels_ = has_labels_ || (!id.empty() && is_like_label(id));
    last_id_ = id;
    last_filled_ = filled;
    follows_total_ = false;
  }

  [[nodiscard]] bool is_mean(double value) const {
    const double mean = all_.sum / all_.count;
    return std::abs(value - mean) <=
           std::max(mean / 100, follows_total_ ? last_place(value) / 2 : 0);
  }

  /// Jobs may be called "mean" and "max" too, but then in lower case or with other numbers.
  bool is_statistic(std::string_view id, double value) {
    const std::string word = id.size() < 20 ? plain_name(id) : "";
    if (follows_total_ && matches(word, "std* sd *deviation variance range mode p50 p90 p95 p99"))
      return true;
    if (!is_one_of(word, "average avg mean max maximum min minimum count median")) return false;
    const bool fits = all_.count > 1 && (word == "median"          ? follows_total_
                                         : word == "count"         ? value == all_.count
                                         : word.starts_with("max") ? value == largest_
                                         : word.starts_with("min") ? value == least_
                                                                   : is_mean(value));
    names_jobs_so_ = names_jobs_so_ || !fits;
    return fits && (follows_total_ || (!names_jobs_so_ && (id[0] < 'a' || word[0] == 'a')));
  }

  /// "h1", or "h1 Ergebnis", with all that runs on h1.
  [[nodiscard]] bool is_machine_sum(std::string_view id, double value, double least_jobs) const {
    if (by_machine_.empty()) return false;
    std::vector<std::string_view> words = split_at(id, " ");
    words.push_back(id.substr(0, id.rfind(' ')));
    words.push_back(id);
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
      const auto found = by_machine_.find(std::string(word));
      return found != by_machine_.end() && found->second.count >= least_jobs &&
             is_sum(value, {found->second.sum, 2});
    });
  }

  [[nodiscard]] bool is_unnamed(double value, bool has_gaps, bool is_odd) const {
    if (is_odd && all_.count > 2 && is_mean(value)) return true;
    if (follows_total_ && all_.count > 1 &&
        (is_mean(value) || value == largest_ || value == least_ || value == all_.count))
      return true;
    // That 3 and 4 are followed by 7 says little.
    const auto fits = [&](const Run& run) {
      if (!is_sum(value, run)) return false;
      const bool is_precise = last_place(value) < 1 || (value > 100 && std::fmod(value, 10) != 0);
      return run.count + (has_gaps || is_precise || is_odd ? 1 : 0) +
                 (has_gaps && !rows_.empty() ? 1 : 0) >=
             3;
    };
    return fits(all_) || (!rows_.empty() && fits(all_ - rows_.back().above));
  }

  [[nodiscard]] bool sums_up(std::size_t at) const {
    const Suspect& row = rows_[at];
    const bool plain = is_plain_total(row.label);
    // "web1 Total" is a spreadsheet's subtotal, and "computes the total" a test.
    const bool says_total = (plain && plain_name(row.label).find("total") != std::string::npos) ||
                            row.label.find("Total") != std::string::npos ||
                            row.label.find("TOTAL") != std::string::npos;
    const double half = last_place(row.value) / 2;
    const auto fits = [&](const Run& run, double slack) {
      return run.count >= (says_total ? 1 : 2) && run.sum > 0 &&
             std::abs(row.value - run.sum) <= std::max(slack, run.sum / 100);
    };
    // The total may be rounded, and so may each row that it was summed from.
    const bool leads = plain && row.value > largest_ && all_.count > 1;
    const double rounding = std::min(half * (all_.count + 1), all_.sum * 0.4);
    const Run with_suspects = {all_.sum + suspect_sum_ - row.value, all_.count};
    const Run before = row.above - (at > 0 ? rows_[at - 1].above : Run{});
    const Run after = (at + 1 < rows_.size() ? rows_[at + 1].above : all_) - row.above;
    const auto fits_part = [&](const Run& run) {
      return says_total && fits(run, std::min(half, run.sum / 10));
    };
    return fits(all_, leads ? std::max(rounding, all_.sum / 10) : 0) || fits(with_suspects, 0) ||
           fits_part(row.above) || fits_part(before) || (rows_.size() > 1 && fits_part(after));
  }

  std::vector<Suspect> rows_;
  double suspect_sum_ = 0;
  // Of the other rows so far:
  Run all_;
  double least_ = 0;
  double largest_ = 0;
  std::unordered_map<std::string, Run> by_machine_;
  std::string last_id_;
  std::size_t last_filled_ = 0;
  bool follows_total_ = false;  // none of them stands between a sum of all and this row
  bool has_labels_ = false;     // one has a name like a label
  bool names_jobs_so_ = false;  // one is named like a statistic
};

}  // namespace

void skip_totals(Table& table, std::size_t field) {
  const Dialogue& dialogue = table.mapping().dialogue();
  if (dialogue.options.totals == "keep" || !table.has(field)) return;
  const Totals totals(table, field);
  const std::string& subject = table.mapping()[kId].name;
  Tally skipped;
  Tally doubted;
  Tally kept;
  for (std::size_t at = 0; at < totals.rows().size(); ++at) {
    const Suspect& row = totals.rows()[at];
    const Totals::Verdict verdict = totals.verdict(at);
    if (verdict == Totals::kJob) {
      if (is_plain_total(row.label)) kept.add(row.line, row.label);
      continue;
    }
    if (verdict == Totals::kDoubtful || dialogue.options.strict) doubted.add(row.line, row.label);
    skipped.add(row.line, row.label);
    table.skip(row.index);
  }
  if (doubted.count > 0 && dialogue.options.totals.empty()) {
    ask(doubted.first_line,
        (doubted.first == in_quotes("") ? "This row" : "The row " + doubted.first) +
            " seems to sum up other rows" + doubted.later() + ". Is it a " + subject + "?",
        {{Answer::kTotals, "skip", "to leave such rows out"},
         {Answer::kTotals, "keep", "to count every row"}});
  }
  kept.report("The row " + kept.first + " counts as a " + subject +
                  ", since the others add up to " + rounded_text(totals.sum()),
              dialogue.notes);
  skipped.report("Skipped " + skipped.first + " as a summary of other rows", dialogue.notes);
}

}  // namespace evenkeel::formats
