#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/dual.hpp"
#include "ghcore/methods/planar/min_queue.hpp"

namespace ghcore::detail::planar {

/// Dijkstra's algorithm in the dual, from two states at once. The side that has worked less goes
/// next, so a side that is walled in by heavy edges soon ends the search.
template <Capacity Cap>
class CycleSearch {
 public:
  CycleSearch(const Dual<Cap>& dual, Monitor& monitor) : dual_(&dual), monitor_(&monitor) {}

  /// Call it after the dual is loaded.
  void reset() {
    const std::size_t states = Dual<Cap>::state_of(dual_->num_faces());
    distance_.assign(states, {far_away, far_away});
    distance_.resize(states + 4, {0, 0});  // nothing improves on a wall
  }

  /// If a path between the states is shorter than `limit`, lowers `limit` to the least length, and
  /// sets `path` to the darts of that path.
  bool shorten(State from, State to, Cap& limit, std::vector<Dart>& path) {
    limit_ = from == to ? 0 : limit;
    start<0>(from);
    start<1>(to);
    while (!sides_[0].queue.empty() && !sides_[1].queue.empty() &&
           sides_[0].queue.top().key + sides_[1].queue.top().key < limit_) {
      monitor_->tick(sides_[0].work <= sides_[1].work ? advance<0>() : advance<1>());
    }
    const bool is_shorter = limit_ < limit;
    if (is_shorter) {
      limit = limit_;
      path.clear();
      if (from != to) trace(path);
    }
    for (Side& side : sides_) {
      for (const Step& step : side.steps) distance_[step.to] = {far_away, far_away};
    }
    return is_shorter;
  }

  /// A wide face that the last search settled, or `no_face`.
  [[nodiscard]] Face wide_face() const {
    return std::max(sides_[0].wide_face, sides_[1].wide_face);
  }

  /// Keeps searches out of a face, or lets them in again.
  void set_closed(Face face, bool is_closed) {
    const Cap distance = is_closed ? 0 : far_away;
    const State state = Dual<Cap>::state_of(face);
    distance_[state] = distance_[state + 1] = {distance, distance};
  }

 private:
  // NOLINTNEXTLINE(readability-redundant-typename): Clang before 16 needs it
  using Arc = typename Dual<Cap>::Arc;
  static constexpr Cap far_away = unlimited<Cap> / 2;
  static constexpr Dart whole_row = -1;

  /// A state to settle, or one arc of a settled wide face.
  struct Entry {
    Cap key;
    State state;
    Dart place;
  };

  struct Step {
    State from;
    State to;
    Dart dart;
  };

  struct Side {
    MinQueue<Entry> queue;
    std::vector<Step> steps;  // each fall of a distance, in order
    std::size_t work = 0;
    State meeting = 0;
    Face wide_face = no_face;  // the last that it read lazily
  };

  template <int side>
  void start(State state) {
    Side& own = sides_[side];
    own.queue.clear();
    own.queue.push({0, state, whole_row});
    own.steps.assign(1, {state, state, no_dart});
    own.work = 0;
    own.wide_face = no_face;
    distance_[state][side] = 0;
  }

  /// Takes one entry, and returns the number of steps.
  template <int side>
  std::size_t advance() {
    Side& own = sides_[side];
    const Side& other = sides_[1 - side];
    const Entry entry = own.queue.pop();
    const Cap distance = distance_[entry.state][side];
    if (entry.place == whole_row && entry.key > distance) return 1;
    const Cap beyond = other.queue.top().key;
    const auto& row = dual_->row(static_cast<Face>(entry.state / 2));
    if (row.is_wide) {
      read_lazily<side>(entry, distance, beyond);
      own.work += 3;  // an arc and its two children
      return 3;
    }
    // A lazy side may not have read the arc that joins the two, so then this one tries them all.
    const Cap too_heavy = limit_ - distance - (other.wide_face == no_face ? beyond : 0);
    for (const Arc& arc : std::span(dual_->arcs(row), row.size)) {
      if (arc.weight < too_heavy) relax<side>(entry.state, distance, arc, beyond);
    }
    own.work += row.size;
    return row.size;
  }

  /// An arc of a wide face stands in the queue for all those below it in the face's heap.
  template <int side>
  void read_lazily(const Entry& entry, Cap distance, Cap beyond) {
    const auto& row = dual_->row(static_cast<Face>(entry.state / 2));
    const Arc* const arcs = dual_->arcs(row);
    const auto offer = [&](std::int64_t place) {
      if (place >= row.size) return;
      // One side rounds up and the other down, so that two halves make a whole.
      const Cap key = distance + ((dual_->rank(arcs[place]) + side) / 2);
      if (key + beyond >= limit_) return;
      sides_[side].queue.push({key, entry.state, static_cast<Dart>(place)});
    };
    sides_[side].wide_face = static_cast<Face>(entry.state / 2);
    if (entry.place != whole_row) {
      relax<side>(entry.state, distance, arcs[entry.place], beyond);
      offer((2 * std::int64_t{entry.place}) + 1);
    }
    offer((2 * std::int64_t{entry.place}) + 2);
  }

  /// The other side has settled every state that is nearer to it than `beyond`.
  template <int side>
  [[gnu::always_inline]] void relax(State from, Cap distance, const Arc& arc, Cap beyond) {
    const State to = arc.head ^ (from & 1U);
    const Cap length = distance + arc.weight;
    std::array<Cap, 2>& known = distance_[to];
    if (length >= known[side]) return;
    if (length + known[1 - side] < limit_) {
      limit_ = length + known[1 - side];
      sides_[side].meeting = from;
      sides_[1 - side].meeting = to;
      bridge_ = arc.dart ^ side;
    }
    if (length + beyond >= limit_) return;
    known[side] = length;
    sides_[side].steps.push_back({from, to, arc.dart});
    sides_[side].queue.push({length, to, whole_row});
  }

  /// The last step to a state is its best, and comes after the last step to the state before it.
  void trace(std::vector<Dart>& path) const {
    for (int side = 0; side < 2; ++side) {
      const std::vector<Step>& steps = sides_[side].steps;
      State state = sides_[side].meeting;
      for (std::size_t at = steps.size(); --at > 0;) {
        if (steps[at].to != state) continue;
        path.push_back(steps[at].dart ^ side);
        state = steps[at].from;
      }
      if (side == 1) return;
      std::ranges::reverse(path);
      path.push_back(bridge_);
    }
  }

  const Dual<Cap>* dual_;
  Monitor* monitor_;
  Buffer<std::array<Cap, 2>> distance_;  // of each state, from each side
  std::array<Side, 2> sides_;
  Cap limit_ = 0;
  Dart bridge_ = no_dart;  // between the sides' meeting states
};

}  // namespace ghcore::detail::planar
