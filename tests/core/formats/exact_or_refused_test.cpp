// Writes random workloads as people and tools would, and compares what is read with what was meant.

#include "formats/reading.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace evenkeel::test {
namespace {

using Texts = std::vector<std::string>;
using Grid = std::vector<Texts>;  // by column, each starting with its name

struct Language {
  std::string job, size, on, excluded, pinned, yes, no, total;
};

const std::vector<Language>& languages() {
  static const std::vector<Language> all = {
      {"job", "size", "on", "excluded", "pinned", "yes", "no", "Total"},
      {"Task name", "Duration", "Assigned to", "Conflicts", "Locked", "TRUE", "FALSE", "Sum"},
      {"SERVICE", "LOAD", "NODE", "NEVER_ON", "MOVABLE", "0", "1", "ALL SERVICES"},
      {"Name der Aufgabe", "Dauer", "Rechner", "Ausgeschlossen", "Fixiert", "ja", "nein",
       "Gesamtergebnis"},
      {"Tâche", "Durée", "Serveur", "Exclusions", "pinned", "oui", "non", "Total général"},
      {"Työn nimi", "Työn koko kesto", "Kone", "excluded", "pinned", "x", "", "Yhteensä"},
      {"作业", "工作量", "主机", "excluded", "pinned", "是", "否", "共计"}};
  return all;
}

std::string joined_cells(const Texts& cells, const std::string& joint) {
  std::string text;
  for (const std::string& cell : cells) text += (&cell == cells.data() ? "" : joint) + cell;
  return text;
}

class Author {
 public:
  enum Style { kCommas, kSemicolons, kTabs, kMarkdown, kAligned, kJson, kJsonLines, kStyles };

  explicit Author(std::uint64_t seed) : random_(seed), style_(static_cast<Style>(below(kStyles))) {
    const Language words = pick(languages());
    const Texts fleet =
        pick<Texts>({{"h1", "h2", "h3"}, {"ann", "bob", "cy"}, {"node-a", "node-b", "gpu-a"}});
    options = {.machine_table =
                   pick<std::string>({"", "machine\n", "Server\n"}) + joined_cells(fleet, "\n"),
               .advice = "cli"};
    for (const std::string& id : fleet) meant.machines.push_back({id});
    write_jobs(words, fleet);
    add_other_columns();
    for (std::size_t at = 2; at < grid_.size(); ++at) std::swap(grid_[at], grid_[1 + below(at)]);
    if (style_ < kJson && below(3) == 0) {
      for (Texts& column : grid_)
        column.emplace_back(column[0] == size_heading_ ? size_cell(sum_) : "");
      grid_[0].back() = words.total;
    }
    text = style_ < kJson ? as_lines() : as_json();
    if (style_ < kJson && below(4) == 0) text = "Plan for the third quarter\n\n" + text;
    if (below(4) == 0) text = replaced(text, "\n", "\r\n");
  }

  Workload meant;
  ReadOptions options;
  std::string text;

 private:
  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(random_.below(bound)); }
  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  /// `quarters` of the unit.
  [[nodiscard]] std::string size_cell(std::size_t quarters) const {
    if (unit_.cell == ":")
      return std::to_string(quarters / 4) + ':' + Texts{"00", "15", "30", "45"}[quarters % 4];
    const std::string number = number_text(static_cast<double>(quarters) / 4);
    return replaced(number, ".", style_ == kSemicolons ? "," : ".") + unit_.cell;
  }

  void write_jobs(const Language& words, const Texts& fleet) {
    unit_ = pick<Unit>({{"", "", 1},
                        {" (ms)", "", 1},
                        {"", "s", 1},
                        {"", " KiB", 1024},
                        {" (h)", ":", 3600},
                        {" (min)", ":", 60}});
    size_heading_ = words.size + unit_.heading;
    const Texts ids = pick<Texts>({{"t1", "t2", "t3", "t4", "t5", "t6"},
                                   {"web", "mean", "import of data", "db", "count", "Über"},
                                   {"a/x.py", "a/y.py", "b/x.py", "c.py", "d.py", "e.py"}});
    const bool runs = below(3) > 0;
    grid_ = {{words.job}, {size_heading_}, {words.on}, {words.excluded}, {words.pinned}};
    const std::vector<bool> has = {true, true, runs, below(3) == 0, runs && below(3) == 0};
    for (std::size_t at = 0, count = 3 + below(4); at < count; ++at) {
      const std::size_t quarters = 1 + below(pick<std::size_t>({12, 400}));
      const std::size_t on = below(3);
      const bool is_barred = has[3] && below(2) == 0;
      const bool is_pinned = has[4] && below(2) == 0;
      Submit job{ids[at], static_cast<double>(quarters) / 4 * unit_.factor};
      if (runs) job.on = fleet[on];
      if (is_barred) job.eligible = {fleet[on], fleet[(on + 2) % 3]};
      if (is_pinned) job.eligible = {fleet[on]};
      const Texts cells = {job.job, size_cell(quarters), fleet[on],
                           is_barred ? fleet[(on + 1) % 3] : "", is_pinned ? words.yes : words.no};
      for (std::size_t column = 0; column < cells.size(); ++column)
        grid_[column].push_back(cells[column]);
      meant.events.emplace_back(std::move(job));
      sum_ += quarters;
    }
    for (std::size_t column = has.size(); column-- > 0;) {
      if (!has[column]) grid_.erase(grid_.begin() + static_cast<std::ptrdiff_t>(column));
    }
  }

  void add_other_columns() {
    const Grid others = {{"Submitted at", "2024-03-01 10:15", "2024-03-02 23:59"},
                         {"owner", "Kim", "Lee"},
                         {"priority", "1", "5", "20"},
                         {"pool_size", "4", "50"},
                         {"urgent", "yes", "no"},
                         {"done", "0", "1"},
                         {"remark", "", "see the last report"}};
    for (const Texts& other : others) {
      if (below(5) > 0) continue;
      Texts& column = grid_.emplace_back(Texts{other[0]});
      while (column.size() < grid_[0].size()) column.push_back(other[1 + below(other.size() - 1)]);
    }
  }

  [[nodiscard]] std::string as_lines() const {
    std::string out;
    for (std::size_t row = 0; row < grid_[0].size(); ++row) {
      Texts cells;
      for (const Texts& column : grid_) {
        cells.push_back(column[row]);
        const auto width = std::count_if(column[row].begin(), column[row].end(),
                                         [](char byte) { return (byte & 0xC0) != 0x80; });
        if (style_ == kAligned) cells.back().append(static_cast<std::size_t>(24 - width), ' ');
      }
      const std::string line = joined_cells(cells, Texts{",", ";", "\t", " | ", ""}[style_]);
      out += style_ == kMarkdown ? "| " + line + (row == 0 ? " |\n|---|\n" : " |\n") : line + '\n';
    }
    return out;
  }

  std::string as_json() {
    Texts objects;
    for (std::size_t row = 1; row < grid_[0].size(); ++row) {
      Texts members;
      for (const Texts& column : grid_)
        members.push_back('"' + column[0] + "\": \"" + column[row] + '"');
      objects.push_back('{' + joined_cells(members, ", ") + '}');
    }
    if (style_ == kJsonLines) return joined_cells(objects, "\n");
    const std::string list = '[' + joined_cells(objects, ",\n") + ']';
    return below(2) == 0 ? list : R"({"taken": "today", "items": )" + list + '}';
  }

  struct Unit {
    std::string heading;
    std::string cell;  // ":" for a clock
    double factor = 1;
  };

  Random random_;
  Style style_;
  Unit unit_;
  Grid grid_;
  std::string size_heading_;
  std::size_t sum_ = 0;
};

/// All that a plan depends on.
std::string essence(const Workload& workload) {
  const std::map<std::string, std::string> places = allowed(workload);
  std::string text;
  for (const Event& event : workload.events) {
    const auto& job = std::get<Submit>(event);
    text += job.job + ' ' + number_text(job.size) + ' ' + number_text(job.cost) + ' ' +
            job.on.value_or("-") + ' ' + places.at(job.job) + '\n';
  }
  return text;
}

/// Whether some of the answers, given in turn, lead to what was meant. All must lead somewhere.
// NOLINTNEXTLINE(misc-no-recursion): each call settles one more option
bool can_be_answered(const Author& author, const ReadOptions& options) {
  const std::string message = refusal_of(author.text, options);
  INFO(message);
  if (message.empty())
    return essence(read_workload(author.text, options).workload) == essence(author.meant);
  const std::vector<ReadOptions> answers = followed(message, options);
  CHECK_FALSE(answers.empty());
  for (const ReadOptions& answer : answers) {
    if (can_be_answered(author, answer)) return true;
  }
  return false;
}

TEST_CASE("a random table is read exactly, or refused with answers that lead to that") {
  constexpr std::uint64_t kRounds = 400;
  std::uint64_t read_at_once = 0;
  for (std::uint64_t seed = 0; seed < kRounds; ++seed) {
    const Author author(seed);
    INFO("seed " << seed << ":\n" << author.text);
    if (refusal_of(author.text, author.options).empty()) {
      ++read_at_once;
      CHECK(essence(read_workload(author.text, author.options).workload) == essence(author.meant));
    } else {
      CHECK(can_be_answered(author, author.options));
    }
  }
  CHECK(read_at_once > kRounds / 3);  // to refuse everything is no way to pass
}

}  // namespace
}  // namespace evenkeel::test
