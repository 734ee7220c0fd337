#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace evenkeel::formats {

/// Escapes what a terminal would act on too, and replaces bytes that are not UTF-8.
void append_json_string(std::string& out, std::string_view text);
/// null for what JSON cannot hold, which every reader here refuses.
void append_json_number(std::string& out, double value);

/// Writes "{" at once, then a member for each call, and "}" on close().
class JsonObject {
 public:
  explicit JsonObject(std::string& out) : out_(out) { out_ += '{'; }
  void close() { out_ += '}'; }

  /// Writes `name`, which needs no escaping; the value is the caller's to append.
  std::string& key(std::string_view name);

  template <class T>
  JsonObject& add(std::string_view name, const T& value) {
    append(key(name), value);
    return *this;
  }

  template <class T>
  JsonObject& add(std::string_view name, const std::optional<T>& value) {
    return value ? add(name, *value) : *this;
  }

  /// A list of objects, whose members `fill(JsonObject&, item)` adds.
  template <class T, class Fill>
  JsonObject& add(std::string_view name, const std::vector<T>& items, Fill fill) {
    append_list(key(name), items, [&](std::string& out, const T& item) {
      JsonObject object(out);
      fill(object, item);
      object.close();
    });
    return *this;
  }

  template <class T, class Write>
  static void append_list(std::string& out, const std::vector<T>& items, Write write) {
    out += '[';
    for (const T& item : items) {
      if (&item != items.data()) out += ',';
      write(out, item);
    }
    out += ']';
  }

 private:
  template <class T>
  static void append(std::string& out, const T& value) {
    if constexpr (std::is_same_v<T, bool>) {
      out += value ? "true" : "false";
    } else if constexpr (std::is_integral_v<T>) {
      out += std::to_string(value);
    } else if constexpr (std::is_floating_point_v<T>) {
      append_json_number(out, value);
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      append_json_string(out, value);
    } else {
      append_list(out, value, append<typename T::value_type>);
    }
  }

  std::string& out_;
  bool first_ = true;
};

}  // namespace evenkeel::formats
