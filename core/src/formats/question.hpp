#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenkeel/formats.hpp"
#include "support/refusal.hpp"

/// Where input could mean two things, a reader asks, and each answer is an option.
namespace evenkeel::formats {

struct Answer {
  enum Option { kColumn, kDecimal, kMachineCount, kMachineTable, kMissingSize, kTotals, kVerbatim };

  Option option;
  std::string value{};
  std::string purpose{};  // such as "to ignore it"
  std::string field{};    // of a column
};
using Answers = std::vector<Answer>;

/// An empty `column` leaves the field without one.
inline Answer use_column(std::string field, std::string column, std::string purpose = "") {
  return {Answer::kColumn, std::move(column), std::move(purpose), std::move(field)};
}

/// Its message is only the doubt. answered() adds the answers, before a caller of the library sees
/// it.
class Question : public Error {
 public:
  Question(ErrorCode code, const std::string& doubt, Answers all)
      : Error(code, doubt), answers(std::move(all)) {}

  Answers answers;
};

[[noreturn]] void ask(std::uint64_t line, std::string_view doubt, Answers answers,
                      ErrorCode code = ErrorCode::kBadInput);

/// The refusal with those answers that lead to a reading, if need be through more questions. `read`
/// reads the whole input under the options that it is given, or throws.
Error answered(const Question& question, const ReadOptions& options,
               const std::function<void(const ReadOptions&)>& read);

/// What the user has said, and what the user will be told.
struct Dialogue {
  const ReadOptions& options;
  Notes& notes;

  /// The answers as this user would type them. The phrase can follow "use".
  [[nodiscard]] std::string spelled(const Answers& answers) const;
  /// Notes a guess. Under the strict option, asks instead.
  void guess(std::uint64_t line, const std::string& what, Answers answers = {}) const;
};

}  // namespace evenkeel::formats
