#include <deque>

#include "evenkeel/limits.hpp"
#include "formats/reading.hpp"
#include "support/random.hpp"

namespace evenkeel::test {
namespace {

/// One small file of each format; "?" stands where a name may be anything.
const std::vector<std::string>& samples() {
  static const std::vector<std::string> all = {
      "{\"machines\": [\"?\"],\n\"events\": [\n{\"job\": \"x?\", \"size\": 12.5}]}\n",
      "{\"machines\": [\"?\"]}\n\n{\"job\": \"x?\", \"size\": 12.5}\n{\"job\": \"y\"}",
      "job,size,eligible\nx?,12.5,?\n\"y\",2,\n", "1 2 1\n2 1 1 5 2 1 3 2 3\n",
      "%%MatrixMarket matrix coordinate pattern general\n% ?\n2 2 2\n1 1\n2 2\n"};
  return all;
}

std::string utf16(const std::string& sample, std::u16string_view name, bool big, bool marked) {
  std::u16string units = marked ? u"\uFEFF" : u"";
  for (const char letter : sample) {
    units += letter == '?' ? std::u16string(name) : std::u16string(1, letter);
  }
  std::string bytes;
  for (const char16_t unit : units) {
    bytes += static_cast<char>(big ? unit >> 8U : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8U);
  }
  return bytes;
}

/// As through the slowest pipe: a byte at a time, and no going back.
ReadResult trickled(const std::string& bytes) {
  std::size_t at = 0;
  WorkloadReader reader({[&](char* buffer, std::size_t) {
    return at < bytes.size() ? bytes.copy(buffer, 1, at++) : 0;
  }});
  ReadResult result{reader.header(), reader.format(), {}, {}};
  while (const std::optional<Event> event = reader.next()) {
    result.workload.events.push_back(*event);
    result.lines.push_back(reader.line());
  }
  return result;
}

void check_same(const std::string& saved, const std::string& clean) {
  INFO(saved);
  const ReadResult expected = read_workload(clean);
  REQUIRE_FALSE(expected.lines.empty());
  for (const ReadResult& result : {read_workload(saved), trickled(saved)}) {
    CHECK(to_json(result.workload) == to_json(expected.workload));
    CHECK(result.lines == expected.lines);
    CHECK(result.format == expected.format);
  }
}

TEST_CASE("marks, encodings and line ends change nothing, in any format") {
  for (const std::string& sample : samples()) {
    const std::string clean = replaced(sample, "?", "é€😀");
    check_same("\uFEFF" + clean, clean);
    check_same(replaced(clean, "\n", "\r\n"), clean);
    check_same(replaced(clean, "\n", "\r"), clean);
    for (const bool big : {false, true}) {
      check_same(utf16(sample, u"é€😀", big, true), clean);
      check_same(utf16(replaced(sample, "\n", "\r\n"), u"é€😀", big, false), clean);
    }
    check_same(replaced(sample, "?", "\xE9\x80"), replaced(sample, "?", "é€"));
  }
}

TEST_CASE("damaged files are refused, or read alike however they arrive and written faithfully") {
  const std::vector<std::string> pieces = {
      "",  "\"", ",", ";", "|", "\t", "\n",   "\r",   " ",      ".",     "0", "-",    "e",
      "[", "]",  "{", "}", ":", "\\", "\xE9", "\xC3", "\uFEFF", "\\u00", "é", {'\0'}, "='"};
  const auto outcome = [](auto reading) -> std::string {
    try {
      return to_json(reading().workload);
    } catch (const Error&) {
      return "";
    }
  };
  Random random(1);
  const auto below = [&](std::size_t bound) {
    return static_cast<std::size_t>(random.below(bound));
  };
  int accepted = 0;
  for (int round = 0; round < 4000; ++round) {
    std::string bytes = samples()[below(samples().size())];
    if (below(8) == 0) bytes = utf16(bytes, u"😀", false, true);
    for (std::size_t edits = 1 + below(3); edits > 0; --edits) {
      const std::size_t at = below(bytes.size());
      const std::size_t length = below(3);
      bytes.replace(at, length, pieces[below(pieces.size())]);
    }
    const std::string json = outcome([&] { return read_workload(bytes); });
    INFO(bytes);
    REQUIRE(outcome([&] { return trickled(bytes); }) == json);
    REQUIRE(outcome([&] { return read_workload(json); }) == json);
    if (!json.empty()) ++accepted;
  }
  CHECK(accepted > 100);
}

TEST_CASE("a guessed code page is noted, and a broken encoding refused") {
  CHECK(contains(notes("job,eligible\ncaf\xE9,a\n"), "line 2: The text is not UTF-8"));
  CHECK(contains(read("job,eligible\nÃ©,a\n"), "'Ã©'"));
  CHECK(contains(read("job,eligible\né,a\n", {.encoding = "windows-1252"}), "'Ã©'"));
  const std::string table = utf16("job,eligible\n?,a", u"x", false, true);
  check_refusals({
      {"job,eligible\né,a\n\xE9,a\n", "line 3: The text is not UTF-8, though other lines are"},
      {"job,eligible\n\x81,a\n", "line 2: The text is neither"},
      {table + "x", "line 2: The text is not valid UTF-16"},
      {utf16("job,eligible\n?,a", std::u16string(1, 0xD800), true, true), "not valid UTF-16"},
      {"PK\3\4", "Save it as CSV"},
      {"\x1F\x8B\x08", "gzip"},
  });
  check_refusals({{"job,eligible\n\xE9,a\n", "line 2: The text is not valid UTF-8"}},
                 {.encoding = "utf-8"});
  check_refusals({{"size\n1\n", "Did you mean \"csv\"?", ErrorCode::kBadOption}},
                 {.format = "cvs"});
}

TEST_CASE("JSON Lines asks for no line before its turn, and goes on after a refusal") {
  std::deque<std::string> arrived = {"{\"machines\": 2}\r\n"};
  WorkloadReader reader({[&](char* buffer, std::size_t capacity) {
    REQUIRE_FALSE(arrived.empty());  // a real pipe would hang here
    const std::size_t count = arrived.front().copy(buffer, capacity);
    arrived.pop_front();
    return count;
  }});
  const auto send = [&](const std::string& line) {
    arrived.push_back(line);
    return reader.next();
  };
  CHECK(std::get<Submit>(send("{\"job\": \"x\"}\r\n").value()).job == "x");
  CHECK_THROWS_AS(send("{\"job\": \"y\n"), Error);
  CHECK_THROWS_AS(send("{\"job\": \"\x81\"}\n"), Error);
  CHECK(std::get<Submit>(send("{\"job\": \"é\"}\n").value()).job == "é");
  CHECK(reader.line() == 5);
  CHECK_FALSE(send(""));
}

TEST_CASE("an endless line is refused at the limit, and the next one is read") {
  std::size_t given = 0;
  std::string pending = "{\"machines\": 1}\n";
  WorkloadReader reader({[&](char* buffer, std::size_t capacity) {
    if (pending.empty()) pending.assign(capacity, 'x');
    const std::size_t count = pending.copy(buffer, capacity);
    pending.clear();
    given += count;
    return count;
  }});
  CHECK_THROWS_WITH(reader.next(), "line 2: The line is longer than 67108864 bytes.");
  CHECK(given < limits::kLineBytes + 1'000'000);
  pending = "xx\n{\"job\": \"y\"}\n";
  CHECK(std::get<Submit>(reader.next().value()).job == "y");
  CHECK(reader.line() == 3);
}

TEST_CASE("job shop files keep their own machine numbers") {
  CHECK(read("2\t3\t1.5\r\n2  1 3 7  2 1 4 2 4 \r\n1  1 2 9\r\n\r\n") ==
        "{'version':1,'machines':['1','2','3']}\n"
        "{'job':'j1-o1','size':7,'cost':1,'eligible':['3']}\n"
        "{'job':'j1-o2','size':4,'cost':1,'eligible':['1','2']}\n"
        "{'job':'j2-o1','size':9,'cost':1,'eligible':['2']}\n");
  const std::string from_zero = "{'version':1,'machines':3}";
  const std::string from_one = "{'version':1,'machines':['1','2','3']}";
  CHECK(read("1 3\n1 1 1 5\n").starts_with(from_zero));
  CHECK(read("1 3 1\n1 1 1 5\n").starts_with(from_one));
  CHECK(read("1 3\n1 1 3 5\n").starts_with(from_one));
  CHECK(read("1 3 1\n1 1 0 5\n").starts_with(from_zero));
  check_refusals({
      {"2 2\n1 1 0 5\n1 2 0 5 1 6\n", "line 3: Times differ by machine: operation 1 of job 2"},
      {"2 2\n1 1 0 5\n1 1 2 5\n", "line 3: Machine 2 is past the last one"},
      {"1 2\n1 1 3 5\n", "line 2: \"3\" in operation 1 of job 1 is not one of the 2 machines"},
      {"1 2\n2 1 0 5 1 1\n", "line 2: The line ends inside operation 2"},
      {"1 2\n1 1 0 5 7\n", "line 2: The line goes on"},
      {"2 2\n1 1 0 5\n", "the file ends after 1"},
      {"1 2\n1 1 0 5\n1 1 0 5\n", "line 3: The header promises 1 job, but more follow"},
      {"1 1000000000000\n", "past the limit", ErrorCode::kLimit},
  });
}

TEST_CASE("every stored entry of a matrix counts") {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  const std::string symmetric = banner + "real symmetric\n% note\n4 4 3\n4 1 0\n1 1 2e3\n4 1 -1\n";
  CHECK(read(symmetric) ==
        "{'version':1,'machines':['1','2','3','4']}\n"
        "{'job':'1','size':1,'cost':1,'eligible':['1','4']}\n"
        "{'job':'4','size':1,'cost':1,'eligible':['1']}\n");
  CHECK(notes(symmetric) == "Skipped 2 empty rows.\n");
  CHECK(read(banner + "Complex General\n1 2 1\n1 2 0.5 -1\n") ==
        read(banner + "pattern general\n1 2 1\n1 2\n"));
  check_refusals({
      {"%%MatrixMarket matrix array real general\n1 1\n5\n", "must be coordinate"},
      {banner + "real symetric\n", "Did you mean \"symmetric\"?"},
      {banner + "pattern symmetric\n2 3 0\n", "square"},
      {banner + "pattern general\n2 2 1\n0 1\n", "line 3: A row must be from 1 to 2"},
      {banner + "real general\n2 2 1\n1 1\n", "line 3: An entry of this matrix has 3 numbers"},
      {banner + "pattern general\n2 2 1000000000000\n1 1\n", "the file ends after 1"},
      {banner + "pattern general\n2 2 1\n1 1\n2 2\n", "line 4: The header gives"},
      {banner + "pattern general\n2 1000000000000 1\n", "past the limit", ErrorCode::kLimit},
  });
}

}  // namespace
}  // namespace evenkeel::test
