#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/flows/splitter.hpp"
#include "ghcore/support/team.hpp"

namespace ghcore::detail::local {

/// Copies of a piece, so that several threads can run flows on it at once.
///
/// What happens to the piece is logged, and each copy does the same before its next flow. It is
/// then equal to the piece, arc for arc, so a flow's result doesn't depend on where it runs.
template <Capacity Cap>
class Replicas {
 public:
  [[nodiscard]] std::size_t size() const { return copies_.size(); }

  /// Up to `count` of them, of a piece that has no flow on it.
  void make(const Piece<Cap>& piece, std::size_t count, const Tuning& tuning) {
    const std::size_t that_fit = tuning.most_replicated_arcs / (1 + piece.flow.network.num_arcs());
    count = std::min({count, that_fit, tuning.most_replicas});
    while (copies_.size() < count) copies_.push_back({piece, changes_.size()});
  }

  void log_level(Cap level) { log({.value = level}); }
  void log_leaf(Node vertex) { log({.vertex = vertex}); }

  void log_split(Node vertex, std::span<const Node> side, Cap value) {
    if (copies_.empty()) return;
    log({.vertex = vertex, .value = value, .first = sides_.size(), .size = side.size()});
    sides_.insert(sides_.end(), side.begin(), side.end());
  }

  /// Brings a copy up to date. Threads may each take one.
  Piece<Cap>& catch_up(std::size_t index, Splitter<Cap>& splitter, Monitor& monitor) {
    auto& [piece, done] = copies_[index];
    for (; done < changes_.size(); ++done) {
      const auto [vertex, value, first, size] = changes_[done];
      if (vertex == no_node) {
        piece.lower_level(value, monitor);
      } else if (size == 0) {
        piece.settle(vertex, monitor);
      } else {
        piece.give_sink_capacity();
        splitter.drop(piece, vertex, std::span(sides_).subspan(first, size), value);
      }
    }
    piece.give_sink_capacity();
    return piece;
  }

 private:
  struct Change {
    Node vertex = no_node;
    Cap value = 0;
    std::size_t first = 0;  // of its side in `sides_`
    std::size_t size = 0;
  };
  struct alignas(false_sharing_bytes) Copy {
    Piece<Cap> piece;
    std::size_t done;
  };

  void log(const Change& change) {
    if (!copies_.empty()) changes_.push_back(change);
  }

  std::vector<Copy> copies_;
  std::vector<Change> changes_;
  std::vector<Node> sides_;
};

}  // namespace ghcore::detail::local
