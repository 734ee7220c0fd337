#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace evenkeel {

/// Values by index, folded pairwise up to a root. Indices never set hold T{}, which must be
/// neutral. An update stops as soon as a node is unchanged.
template <class T, class Fold>
class FoldTree {
 public:
  [[nodiscard]] T root() const { return nodes_[1]; }
  [[nodiscard]] T at(std::size_t index) const {
    return index < leaves() ? nodes_[leaves() + index] : T{};
  }

  void set(std::size_t index, T value) {
    while (index >= leaves()) grow();
    for (std::size_t node = leaves() + index; nodes_[node] != value; node /= 2) {
      nodes_[node] = value;
      if (node == 1) break;
      value = Fold{}(value, nodes_[node ^ 1U]);
    }
  }

 protected:
  [[nodiscard]] std::size_t leaves() const { return nodes_.size() / 2; }
  [[nodiscard]] T node_value(std::size_t node) const { return nodes_[node]; }

 private:
  void grow() {
    const std::size_t old_leaves = leaves();
    nodes_.resize(old_leaves * 4);
    for (std::size_t leaf = 0; leaf < old_leaves; ++leaf) {
      nodes_[leaves() + leaf] = nodes_[old_leaves + leaf];
    }
    for (std::size_t node = leaves() - 1; node > 0; --node) {
      nodes_[node] = Fold{}(nodes_[2 * node], nodes_[2 * node + 1]);
    }
  }

  std::vector<T> nodes_ = std::vector<T>(2);
};

struct Larger {
  double operator()(double a, double b) const { return std::max(a, b); }
};

/// The largest of many non-negative values.
class MaxTree : public FoldTree<double, Larger> {
 public:
  /// The lowest index that holds root().
  [[nodiscard]] std::uint32_t top() const {
    std::size_t node = 1;
    while (node < leaves()) node = 2 * node + (node_value(2 * node) == root() ? 0 : 1);
    return static_cast<std::uint32_t>(node - leaves());
  }

  /// Calls `visit` with each index whose value passes `level`, in order, until it returns false.
  template <class Visit>
  void each_above(double level, Visit visit) const {
    std::size_t node = 1;
    while (true) {
      if (node_value(node) > level) {
        if (node < leaves()) {
          node *= 2;
          continue;
        }
        if (!visit(static_cast<std::uint32_t>(node - leaves()))) return;
      }
      while (node % 2 == 1) node /= 2;
      if (node == 0) return;
      ++node;
    }
  }
};

}  // namespace evenkeel
