#include "formats/json/records.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "support/json_writer.hpp"
#include "support/numbers.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

/// Every row gets a cell for each key that any object has.
constexpr std::size_t kKeysOfJobs = 256;

bool is_nested(const JsonValue& value) {
  return value.kind == JsonValue::kList || value.kind == JsonValue::kObject;
}

/// A number, or text such as "1.5" or "3s".
bool is_size(const JsonValue& value) {
  return value.kind == JsonValue::kNumber ||
         (value.kind == JsonValue::kString && is_digit(value.text[0]));
}

std::string size_cell(const JsonValue& value) {
  if (!is_size(value)) value.refuse_kind("a number", value.key.empty() ? "a job's size" : "");
  return value.id();
}

std::string cell_of(const JsonValue& value) {
  if (value.kind == JsonValue::kNull) return "";
  if (value.kind == JsonValue::kNumber) return value.id();
  if (value.kind != JsonValue::kList) return value.text;
  const auto name = [](const JsonValue& item) { return is_nested(item) ? "{}" : item.text; };
  return json_text(json_list(value.items, name));
}

class Columns {
 public:
  /// {"needs": {"memory": 4}} fills the column "needs memory".
  // NOLINTNEXTLINE(misc-no-recursion): the limit on nesting bounds it
  void fill(Record& row, const JsonValue& object, const std::string& prefix = "") {
    std::set<std::string_view> seen;
    for (const JsonValue& member : object.items) {
      const std::string name = prefix + member.key;
      if (!seen.insert(member.key).second) {
        refuse(member.line, "The key " + in_quotes(member.key) + " is given twice.");
      }
      if (member.kind == JsonValue::kObject) {
        fill(row, member, name + ' ');
        continue;
      }
      const auto [column, is_new] = index_.emplace(name, names.size());
      if (is_new) names.push_back(name);
      check_limit(member.line, static_cast<double>(names.size()), kKeysOfJobs, "different keys");
      row.cells.resize(names.size());
      row.cells[column->second] = cell_of(member);
    }
  }

  std::vector<std::string> names;

 private:
  std::map<std::string, std::size_t> index_;
};

// NOLINTNEXTLINE(misc-no-recursion): the limit on nesting bounds it
void find_lists(JsonValue& object, std::vector<JsonValue*>& lists) {
  for (JsonValue& member : object.items) {
    if (member.kind == JsonValue::kObject) find_lists(member, lists);
    if (member.kind == JsonValue::kList && !member.items.empty() &&
        member.items[0].kind == JsonValue::kObject)
      lists.push_back(&member);
  }
}

}  // namespace

JsonValue unwrapped(JsonValue first, JsonText& text, Notes& notes) {
  if (first.kind == JsonValue::kObject && text.peek() == '{') {
    JsonValue list{JsonValue::kList, first.line};
    list.items.push_back(std::move(first));
    while (text.peek() != JsonText::kEnd) list.items.push_back(text.read("an object for a row"));
    return list;
  }
  text.expect_end();
  std::vector<JsonValue*> lists;
  if (first.kind == JsonValue::kObject) find_lists(first, lists);
  if (lists.empty()) return first;
  if (lists.size() > 1) {
    refuse(lists[1]->line, "The lists under " + in_quotes(lists[0]->key) + " and " +
                               in_quotes(lists[1]->key) + " could each hold the rows. Keep one.");
  }
  notes.push_back(at_line(lists[0]->line, "Took the rows from " + in_quotes(lists[0]->key) + "."));
  return std::move(*lists[0]);
}

bool holds_records(const JsonValue& root) {
  if (root.kind != JsonValue::kObject) return root.kind == JsonValue::kList;
  for (const char* const key : {"version", "machines", "resolution", "events", "job", "op"}) {
    if (root.find(key) != nullptr) return false;
  }
  // A mistyped workload has a list, and is better refused as what it is.
  return std::any_of(root.items.begin(), root.items.end(), is_size) &&
         std::none_of(root.items.begin(), root.items.end(), is_nested);
}

std::vector<Record> records_of(const JsonValue& root) {
  if (root.items.empty()) refuse(root.line, "The list holds no job.");
  const JsonValue& first = root.items.front();
  std::vector<Record> records(1, {first.line, {"job", "size"}});
  Columns columns;
  for (const JsonValue& item : root.items) {
    Record& row = records.emplace_back(Record{item.line, {}});
    if (root.kind == JsonValue::kObject) {
      row.cells = {item.key, size_cell(item)};
    } else if (first.kind == JsonValue::kObject) {
      if (item.kind != first.kind) item.refuse_kind("an object", "a job");
      columns.fill(row, item);
    } else if (first.kind == JsonValue::kList) {
      if (item.kind != first.kind || item.items.size() != 2) {
        refuse(item.line, R"(Expected a pair of a name and a size, such as ["a", 1.5].)");
      }
      row.cells = {item.items[0].id(), size_cell(item.items[1])};
    } else {
      row.cells = {std::to_string(records.size() - 2), size_cell(item)};
    }
  }
  if (first.kind == JsonValue::kObject) {
    records.front().cells = columns.names;
    for (Record& row : records) row.cells.resize(columns.names.size());
  }
  return records;
}

}  // namespace evenkeel::formats
