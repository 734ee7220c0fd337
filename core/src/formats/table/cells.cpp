#include "formats/table/cells.hpp"

#include <algorithm>
#include <array>

#include "evenkeel/limits.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kLongestLabel = 60;
constexpr std::size_t kNamesShown = 12;

/// Spreadsheets also read Arabic, Devanagari, Bengali, Thai and full-width digits.
bool is_any_digit(char32_t code) {
  constexpr std::array<char32_t, 7> kZeros = {'0', 0x660, 0x6F0, 0x966, 0x9E6, 0xE50, 0xFF10};
  return std::any_of(kZeros.begin(), kZeros.end(), [&](char32_t zero) { return code - zero < 10; });
}

/// "007", "1e5", "3-4", "MAR1", "9am" and "€5", but not "12", "m1" or an IP address.
bool spreadsheet_rewrites(std::string_view text) {
  constexpr std::size_t kExactDigits = 11;  // longer numbers are shown, and saved, as 1.2E+11
  constexpr std::string_view kDateWords =
      "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july "
      "august september october november december";
  if (all_digits(text)) return text.size() > kExactDigits || (text.size() > 1 && text[0] == '0');
  if (text.size() < 6 && is_one_of(ascii_lower(text), "true false")) return true;
  bool has_digit = false;
  if (std::count(text.begin(), text.end(), '.') > 2) return false;
  for (std::string_view rest = text; !rest.empty();) {
    auto length = static_cast<std::size_t>(std::find_if_not(rest.begin(), rest.end(), is_letter) -
                                           rest.begin());
    if (length > 0) {
      const std::string word = ascii_lower(rest.substr(0, length));
      const bool follows = rest.size() < text.size();
      if (!is_one_of(word, kDateWords) &&
          !(follows && is_one_of(word, "e ee am pm t z st nd rd th")))
        return false;
    } else {
      length = std::max<std::size_t>(first_character(rest).bytes, 1);
      const bool is_figure = is_any_digit(first_character(rest).code);
      has_digit = has_digit || is_figure;
      if (!is_figure && !is_among(rest[0], ".,-+/:%$() ") &&
          !is_one_of(rest.substr(0, length), "€ £ ¥ ₹ ¢ −"))
        return false;
    }
    rest.remove_prefix(length);
  }
  return has_digit;
}

}  // namespace

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty() || has_any(word, " ")) return false;
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

bool matches(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; (at = words.find('*', at)) != std::string_view::npos;) {
    const std::size_t start = words.rfind(' ', at) + 1;
    at = std::min(words.find(' ', at), words.size());
    const bool any_start = words[start] == '*';
    const bool any_end = words[at - 1] == '*';
    std::string_view stem = words.substr(start, at - start);
    stem.remove_prefix(any_start ? 1 : 0);
    stem.remove_suffix(any_end ? 1 : 0);
    if (!any_start ? word.starts_with(stem)
        : any_end  ? word.find(stem) != std::string_view::npos
                   : word.ends_with(stem))
      return true;
  }
  return is_one_of(word, words);
}

bool is_slip(std::string_view typed, std::string_view word) {
  if (typed.empty() || word.size() < 4 || typed[0] != word[0]) return false;
  while (!typed.empty() && !word.empty() && typed[0] == word[0]) {
    typed.remove_prefix(1);
    word.remove_prefix(1);
  }
  while (!typed.empty() && !word.empty() && typed.back() == word.back()) {
    typed.remove_suffix(1);
    word.remove_suffix(1);
  }
  return (typed.size() <= 1 && word.size() <= 1) ||
         (word.size() == 2 && typed == std::string{word[1], word[0]});
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + separator.size());
  }
}

std::string plain_name(std::string_view name) {
  if (name.ends_with(')') || name.ends_with(']')) name = name.substr(0, name.find_first_of("(["));
  std::string plain = ascii_lower(name);
  std::erase_if(plain, [](char letter) {
    return !is_alphanumeric(letter) && static_cast<unsigned char>(letter) < 0x80U;
  });
  for (std::size_t at = 0; (at = plain.find("\u00A0", at)) != std::string::npos;) {
    plain.erase(at, 2);
  }
  return plain;
}

bool is_placeholder(std::string_view cell) {
  if (cell.empty() || cell.size() > kLongestLabel) return false;
  if (cell.starts_with('<') && cell.ends_with('>')) return true;
  if (cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?'))) return true;  // #REF!
  if (is_digit(cell.back()) || has_any(cell, "0123456789'\"")) return false;
  // "any (gpu)" says more than its first word.
  if (cell.find_first_of("([", 1) != std::string_view::npos) return false;
  if (cell.size() > 2 && is_among(cell.front(), "([") && is_among(cell.back(), ")]")) {
    cell = cell.substr(1, cell.size() - 2);
  }
  if (cell.find_first_not_of("-_?*./ ") == std::string_view::npos) return true;
  return cell == "\\N" || cell == "\\n" ||
         is_one_of(
             plain_name(cell),
             "none null nil nan na undefined unknown unset missing empty blank tbd tba tbc "
             "todo pending unassigned unallocated unscheduled unplaced notassigned notset "
             "notplaced notscheduled notyet noneyet notapplicable notavailable nobody "
             "tobedecided tobedetermined tobeassigned tobeconfirmed notyetassigned notrunning "
             "notallocated undecided waiting queued noserver nomachine noworker "
             "nowhere nohost nonode any all anywhere anyone anybody everywhere everyone anyhost "
             "anynode "
             "anymachine alle beliebig egal keine keiner tous toutes aucun todos todas cualquiera "
             "ninguno tutti qualsiasi nessuno wszystkie wszyscy kaikki iedereen overal jeder "
             "überall všechny hepsi unzugewiesen nichtzugewiesen nonassigné sinasignar все Все "
             "全部 – — − … ∅");
}

std::optional<bool> flag_of(std::string_view cell) {
  if (cell.size() > 6) return std::nullopt;
  const std::string word = ascii_lower(cell);
  if (is_one_of(word, "1 1.0 1,0 x y yes true ok ✓ ✔ ✔️ ✅ ☑")) return true;
  if (word.empty() || is_one_of(word, "0 0.0 0,0 n no false - . – — ✗ ✘ ❌ ☐")) return false;
  return std::nullopt;
}

std::optional<bool> yes_or_no(std::string_view cell) {
  const std::string word = ascii_lower(cell);
  if (is_one_of(
          word,
          "t on j ja wahr oui vrai si sí sì sim tak да 是 pinned locked fixed closed cordoned"))
    return true;
  if (is_one_of(word, "f off nein falsch non faux nee nej não nie нет 否 open") ||
      is_placeholder(cell))
    return false;
  return flag_of(cell);
}

std::optional<bool> is_in_service(std::string_view state) {
  bool is_known = false;
  for (const std::string_view part : split_at(state, ",")) {
    const std::string word = plain_name(part);
    if (matches(word,
                "*disabled *drain* notready unschedulable *noschedule *noexecute cordon* closed "
                "down offline *maint* inactive unavailable decommission* retired failed dead "
                "pause* stopped suspended no false 0"))
      return false;
    is_known = is_known || word.empty() ||
               matches(word,
                       "ready up online active idle running ok alloc* mix* available healthy "
                       "started enabled open inservice connected busy none na yes true 1");
  }
  return is_known ? std::optional(true) : std::nullopt;
}

Summary summary_of(std::string_view name) {
  // Most names end or start in a way that no label does, and every row comes by here.
  const bool has_words = has_any(name, " (");
  if (name.empty() || name.size() > kLongestLabel || (!has_words && is_digit(name.back()))) {
    return Summary::kNone;
  }
  constexpr std::string_view kTotals =
      "total totals sum subtotal grandtotal overall summe gesamt gesamtsumme insgesamt totale "
      "totaal suma summa somme razem итого Итого всего Всего 合计 合計 总计 Σ ∑";
  const std::string plain = plain_name(name);
  if (is_one_of(plain, kTotals) || plain == "all") return Summary::kTotal;
  if (is_one_of(plain, "average avg mean")) return Summary::kMean;
  if (!has_words) return Summary::kNone;
  const std::vector<std::string_view> words = split_at(name, " ");
  const bool sums = is_one_of(plain_name(words.front()), kTotals) ||
                    is_one_of(plain_name(words.back()), kTotals) || plain_name(words[0]) == "all";
  return sums ? Summary::kTotal : Summary::kNone;
}

bool starts_formula(std::string_view text) {
  const auto starts = [](std::string_view part) {
    return !part.empty() && is_among(part[0], "=+-@\t\r");
  };
  return starts(text) || starts(trimmed(text));
}

bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.empty()) return false;
  return starts_formula(text) || trimmed(text) != text || has_any(text, "\r\n") ||
         spreadsheet_rewrites(text) || summary_of(text) != Summary::kNone;
}

std::string checked_name(std::string_view cell, std::uint64_t line) {
  const bool guarded = is_guarded(cell);
  if (guarded) cell.remove_prefix(1);
  if (cell.size() > limits::kIdBytes) {
    refuse(line,
           in_quotes(cell) + " is longer than " + std::to_string(limits::kIdBytes) + " bytes.",
           ErrorCode::kLimit);
  }
  if (!guarded && cell.find('\n') != std::string_view::npos) {
    refuse(line, in_quotes(cell) + " runs over the line's end. Look for a stray quote.");
  }
  return std::string(cell);
}

std::string quoted_names(const std::vector<std::string>& names) {
  std::vector<std::string> shown;
  for (const std::string& name : names) {
    if (shown.size() == kNamesShown) break;
    shown.push_back(in_quotes(name));
  }
  if (names.size() > kNamesShown)
    shown.push_back(std::to_string(names.size() - kNamesShown) + " more");
  return listed(shown);
}

}  // namespace evenkeel::formats
