#pragma once

#include <cstddef>
#include <vector>

namespace evenkeel {

/// A growing array that never copies more than one chunk, so that no event pays for a doubling
/// and little memory stands empty. Growth may invalidate references, as with std::vector.
template <class T>
class ChunkedVector {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  T& operator[](std::size_t at) { return chunks_[at / kChunk][at % kChunk]; }
  const T& operator[](std::size_t at) const { return chunks_[at / kChunk][at % kChunk]; }

  /// The element at `at`, after growing as far as needed.
  T& reach(std::size_t at) {
    for (; size_ <= at; ++size_) {
      if (size_ % kChunk == 0) chunks_.emplace_back().reserve(size_ == 0 ? 0 : kChunk);
      chunks_.back().emplace_back();
    }
    return (*this)[at];
  }

 private:
  static constexpr std::size_t kChunk = 4096;
  std::vector<std::vector<T>> chunks_;
  std::size_t size_ = 0;
};

/// Without the trim, every machine's list would keep room for the most that it ever held.
template <class T>
void pop_and_trim(std::vector<T>& list) {
  list.pop_back();
  if (list.capacity() > 16 && list.size() < list.capacity() / 4) list.shrink_to_fit();
}

}  // namespace evenkeel
