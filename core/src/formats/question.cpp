#include "formats/question.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "formats/table/cells.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

// Each trial reads the input again.
constexpr std::size_t kAnswersOffered = 6;
constexpr int kTrialsOfOneAnswer = 6;

std::string for_shell(const std::string& word) {
  const auto is_safe = [](char letter) {
    return is_alphanumeric(letter) || is_among(letter, "=._+-%/");
  };
  if (std::all_of(word.begin(), word.end(), is_safe)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

std::string string_literal(const std::string& value) {
  std::string text = "\"";
  for (const char letter : value) text.append(is_among(letter, "\"\\") ? "\\" : "") += letter;
  return text + '"';
}

/// As a member of the options in JavaScript, or in JSON.
std::string as_member(const Answer& answer, bool is_json) {
  constexpr std::array<const char*, 7> kKeys = {
      "columns", "decimal", "machine_count", "machine_table", "missing_size", "totals", "verbatim"};
  const auto key = [&](const std::string& name) {
    const bool is_word = !is_json && !has_any(name, ". ");
    return (is_word ? name : string_literal(name)) + ": ";
  };
  std::string name = kKeys.at(answer.option);
  if (answer.option == Answer::kMachineTable && !is_json) return name;
  if (answer.option == Answer::kColumn) {
    return key(name) + '{' + key(answer.field) + string_literal(answer.value) + '}';
  }
  if (answer.value.empty()) return key(name) + "true";
  return key(name) + (all_digits(answer.value) ? answer.value : string_literal(answer.value));
}

/// `style` is ReadOptions::advice.
std::string spelling(Answer answer, const std::string& style) {
  constexpr std::array<const char*, 7> kFlags = {"column",       "decimal", "machines", "machines",
                                                 "missing-size", "totals",  "verbatim"};
  // A header may run over two lines. Names match without their spacing, so a space will do.
  const auto is_control = [](unsigned char letter) { return letter < ' '; };
  std::replace_if(answer.value.begin(), answer.value.end(), is_control, ' ');
  std::replace_if(answer.field.begin(), answer.field.end(), is_control, ' ');
  if (style == "javascript") return as_member(answer, false);
  if (style == "marked") return "\2{" + as_member(answer, true) + "}\3";
  const std::string value = (answer.field.empty() ? "" : answer.field + '=') + answer.value;
  const bool is_table = answer.option == Answer::kMachineTable;
  const std::string flag = kFlags.at(answer.option);
  if (style != "cli") {
    return is_table ? "a table of machines"
                    : "the " + flag + " option" + (value.empty() ? "" : ' ' + value);
  }
  return "--" + flag + (is_table ? " FILE" : value.empty() ? "" : ' ' + for_shell(value));
}

std::string spelled_out(const Answers& answers, const std::string& style) {
  std::vector<std::string> phrases;
  bool has_purposes = false;
  for (const Answer& answer : answers) {
    has_purposes = has_purposes || !answer.purpose.empty();
    phrases.push_back(spelling(answer, style) + (answer.purpose.empty() ? "" : " ") +
                      answer.purpose);
  }
  if (has_purposes && phrases.size() > 1) phrases[phrases.size() - 2] += ',';
  return listed(phrases, "or");
}

/// False if the options have settled that already.
bool take_answer(const Answer& answer, ReadOptions& options) {
  const auto set = [&](std::string& option) { return std::exchange(option, answer.value).empty(); };
  switch (answer.option) {
    case Answer::kColumn:
      return options.columns.emplace(answer.field, answer.value).second;
    case Answer::kDecimal:
      return set(options.decimal);
    case Answer::kMachineCount:
      return !std::exchange(options.machine_count, parse_count(0, answer.value, SIZE_MAX, ""));
    case Answer::kMissingSize:
      return set(options.missing_size);
    case Answer::kTotals:
      return set(options.totals);
    default:
      return false;
  }
}

struct Trials {
  const std::function<void(const ReadOptions&)>& read;
  int left = 0;
  std::optional<Error> obstacle{};  // the first that ended a trial

  // NOLINTNEXTLINE(misc-no-recursion): `left` bounds it
  bool work(const Answer& answer, ReadOptions options) {
    // Only the user has the table of machines. An answer that leads on and on is not refuted.
    if (answer.option == Answer::kMachineTable || left-- <= 0) return true;
    if (!take_answer(answer, options)) return false;
    try {
      read(options);
      return true;
    } catch (const Question& next) {
      for (const Answer& each : next.answers) {
        if (work(each, options)) return true;
      }
      if (!obstacle) obstacle = next;
    } catch (const Error& error) {
      if (!obstacle) obstacle = error;
    }
    return false;
  }
};

}  // namespace

void ask(std::uint64_t line, std::string_view doubt, Answers answers, ErrorCode code) {
  throw Question(code, at_line(line, doubt), std::move(answers));
}

Error answered(const Question& question, const ReadOptions& options,
               const std::function<void(const ReadOptions&)>& read) {
  Answers answers = question.answers;
  // The last one is how to do without.
  if (answers.size() > kAnswersOffered) {
    answers.erase(answers.begin() + kAnswersOffered - 1, answers.end() - 1);
  }
  Trials trials{read};
  std::erase_if(answers, [&](const Answer& answer) {
    trials.left = kTrialsOfOneAnswer;
    return !trials.work(answer, options);
  });
  if (answers.empty()) return trials.obstacle.value_or(question);
  std::string text = question.what();
  // Or else the user would drop a constraint that only needs mending.
  if (answers.size() == 1 && answers[0].value.empty() && trials.obstacle) {
    text.append(" Taking it would fail: ").append(trials.obstacle->what());
  }
  return {question.code(), text + " Use " + spelled_out(answers, options.advice) + '.'};
}

std::string Dialogue::spelled(const Answers& answers) const {
  return spelled_out(answers, options.advice);
}

void Dialogue::guess(std::uint64_t line, const std::string& what, Answers answers) const {
  if (options.strict)
    ask(line, "A strict reading does not guess this: " + what, std::move(answers));
  notes.push_back(at_line(line, what));
}

}  // namespace evenkeel::formats
