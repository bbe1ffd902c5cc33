#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/flow/draws.hpp"
#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/flow/tuned/short_paths.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/random.hpp"

namespace ghcore::detail::tuned {

/// The order in which the terminals of a piece are taken: by falling degree, so that every leaf is
/// a sink for all that follow.
///
/// Among equal degrees it sweeps from neighbour to neighbour, which keeps flows on a mesh short.
/// Where they are long all the same, it draws among those ties.
template <Capacity Cap>
class Schedule {
 public:
  Schedule(Piece<Cap>& piece, std::uint64_t seed, Monitor& monitor)
      : piece_(&piece), random_(seed) {
    order_.reserve(piece.size());
    for (Node node = 0; node < piece.size(); ++node) {
      if (piece.is_unsettled(node)) order_.push_back(node);
    }
    sort_by_falling_key(order_, [&](Node node) { return piece.degree[node]; }, monitor);
    queue_around(piece.pivot, highest_degree());
  }

  /// Hands out up to `most` vertices that all come from one place. None means that all are done.
  [[gnu::flatten]] void take(std::size_t most, std::vector<Node>& batch) {
    batch.clear();
    if (!find_first()) return;
    const auto ties = std::span<const Node>(order_).subspan(first_, ties_end_ - first_);
    const Node drawn = draws_.draw(ties, [&](Node node) { return piece_->is_left(node); }, random_);
    was_swept_ = drawn == no_node && take_from(sweep_, swept_, most, batch);
    if (drawn != no_node) {
      try_take(drawn, batch);
    } else if (!was_swept_) {
      sweep_.clear();
      swept_ = 0;
      take_from(order_, first_, most, batch);
    }
  }

  /// The vertices by falling degree, from the first that is left. Later ones may have been taken.
  std::span<const Node> ahead() {
    find_first();
    return std::span<const Node>(order_).subspan(first_);
  }

  /// Of the vertices that are left.
  Cap highest_degree() { return find_first() ? tie_ : unlimited<Cap>; }

  /// How many vertices had that degree at first.
  [[nodiscard]] std::size_t num_ties() const { return num_ties_; }
  [[nodiscard]] bool is_sweeping() const { return swept_ < sweep_.size(); }
  [[nodiscard]] bool was_drawn() const { return draws_.was_drawn(); }

  /// For a vertex of the last batch: takes note of what proved it, before its piece changes.
  /// Where flows need more than a step, its neighbours of the same degree come next.
  void sweep_after(Node vertex, Proof proof) {
    if (proof == Proof::search || (proof == Proof::short_paths && was_swept_)) {
      queue_around(vertex, piece_->degree[vertex]);
    }
  }

  /// Takes note of the work that such a vertex cost, and of how much would be usual.
  void record(std::uint64_t work, std::uint64_t usual) { draws_.record(work, usual); }

 private:
  void queue_around(Node vertex, Cap tie) {
    Role* const role = piece_->role.data();
    for (const Arc<Cap>& arc : piece_->arcs(vertex)) {
      const Node head = arc.head;
      if (role[head] != Role::waiting || piece_->degree[head] != tie) continue;
      role[head] = Role::queued;
      sweep_.push_back(head);
    }
  }

  /// Returns whether any vertex is left.
  bool find_first() {
    while (first_ < order_.size() && !piece_->is_left(order_[first_])) ++first_;
    if (first_ == order_.size()) return false;
    if (first_ >= ties_end_) find_ties();
    return true;
  }

  void find_ties() {
    tie_ = piece_->degree[order_[first_]];
    num_ties_ = 0;
    for (ties_end_ = first_; ties_end_ < order_.size(); ++ties_end_) {
      if (!piece_->is_left(order_[ties_end_])) continue;
      if (piece_->degree[order_[ties_end_]] != tie_) break;
      ++num_ties_;
    }
    draws_.reset(0);
  }

  void try_take(Node vertex, std::vector<Node>& batch) {
    if (!piece_->is_left(vertex)) return;
    piece_->role[vertex] = Role::taken;
    batch.push_back(vertex);
  }

  bool take_from(const Buffer<Node>& nodes, std::size_t& next, std::size_t most,
                 std::vector<Node>& batch) {
    while (next < nodes.size() && batch.size() < most) try_take(nodes[next++], batch);
    return !batch.empty();
  }

  Piece<Cap>* piece_;
  Random random_;
  Draws draws_;
  Buffer<Node> order_;
  Buffer<Node> sweep_;
  std::size_t swept_ = 0;
  std::size_t first_ = 0;     // all vertices before it in the order are taken
  std::size_t ties_end_ = 0;  // the end of the vertices that tie with the first
  std::size_t num_ties_ = 0;
  Cap tie_ = 0;  // their degree
  bool was_swept_ = false;
};

}  // namespace ghcore::detail::tuned
