#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

namespace evenkeel {

/// An array of fixed length that needs no allocation up to N elements, and four bytes besides.
/// Every job has a few of these, so their size decides the memory per job.
template <class T, std::size_t N>
class InlineArray {
  static_assert(std::is_trivial_v<T> && sizeof(T) * N >= sizeof(void*));

 public:
  InlineArray() = default;
  InlineArray(std::size_t size, T value) { std::fill_n(allocate(size), size, value); }
  explicit InlineArray(std::span<const T> items) {
    std::copy(items.begin(), items.end(), allocate(items.size()));
  }
  InlineArray(const InlineArray& other) : InlineArray(other.view()) {}
  InlineArray(InlineArray&& other) noexcept
      : size_(std::exchange(other.size_, 0)), storage_(other.storage_) {}
  InlineArray& operator=(const InlineArray& other) {
    if (this != &other) *this = InlineArray(other);
    return *this;
  }
  InlineArray& operator=(InlineArray&& other) noexcept {
    std::swap(size_, other.size_);
    std::swap(storage_, other.storage_);
    return *this;
  }
  ~InlineArray() {
    if (size_ > N) delete[] spilled();
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const T> view() const {
    return {size_ > N ? spilled() : storage_.data(), size_};
  }
  T& operator[](std::size_t at) { return (size_ > N ? spilled() : storage_.data())[at]; }

 private:
  T* allocate(std::size_t size) {
    T* items = storage_.data();
    if (size > N) {
      items = new T[size];
      std::memcpy(storage_.data(), &items, sizeof(void*));
    }
    size_ = static_cast<std::uint32_t>(size);
    return items;
  }

  // The pointer is kept as bytes, since a union would be padded to its alignment.
  [[nodiscard]] T* spilled() const {
    T* items = nullptr;
    std::memcpy(&items, storage_.data(), sizeof(void*));
    return items;
  }

  std::uint32_t size_ = 0;
  std::array<T, N> storage_{};
};

}  // namespace evenkeel
