#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/min_queue.hpp"
#include "ghcore/methods/planar/piece.hpp"
#include "ghcore/methods/planar/search_costs.hpp"

namespace ghcore::detail::planar {

/// Finds a node to cut a terminal from, and a path to it that is cheap to search along.
///
/// Each edge of the path costs one search, so this is breadth-first search. But the search through
/// a light edge may reach far, so such an edge counts as longer: in proportion to its lightness,
/// and by what such searches have cost so far.
template <Capacity Cap>
class PartnerSearch {
 public:
  PartnerSearch(Piece<Cap>& piece, Monitor& monitor) : piece_(&piece), monitor_(&monitor) {}

  /// Call it after the piece is loaded.
  void reset() { way_in_.assign(piece_->num_nodes(), no_dart); }

  /// Sets `path` to the darts from `start` to the nearest partner, and returns that node. If there
  /// is none, `reached()` is the component.
  template <class IsPartner>
  Node nearest(Node start, IsPartner is_partner, const SearchCosts& costs,
               std::vector<Dart>& path) {
    reached_.assign(1, start);
    way_in_[start] = 0;
    delayed_.clear();
    light_ = SearchCosts::light_below((*piece_)[start].degree);
    path.clear();
    for (Dart dart = last_dart(is_partner, costs); dart != no_dart;) {
      path.push_back(dart);
      dart = piece_->tail(dart) == start ? no_dart : way_in_[piece_->tail(dart)];
    }
    std::ranges::reverse(path);
    for (const Node node : reached_) way_in_[node] = no_dart;
    return path.empty() ? no_node : piece_->head(path.back());
  }

  /// The same for the partner across the lightest edge, among the neighbours of `start` alone.
  template <class IsPartner>
  Node lightest(Node start, IsPartner is_partner, std::vector<Dart>& path) const {
    path.clear();
    piece_->for_each_dart(start, [&](Dart dart) {
      if (!is_partner(piece_->head(dart))) return;
      if (path.empty() || piece_->weight(dart) < piece_->weight(path[0])) path.assign(1, dart);
    });
    return path.empty() ? no_node : piece_->head(path[0]);
  }

  [[nodiscard]] std::span<const Node> reached() const { return reached_; }

 private:
  /// A light edge, and the distance from which the search may take it.
  struct Delayed {
    double key;
    Dart dart;
  };

  template <class IsPartner>
  Dart last_dart(IsPartner is_partner, const SearchCosts& costs) {
    std::size_t done = 0;
    for (double distance = 0;; ++distance) {
      for (const std::size_t end = reached_.size(); done < end; ++done) {
        const Dart dart = scan(reached_[done], distance, is_partner);
        if (dart != no_dart) return dart;
      }
      if (delayed_.empty()) {
        if (done == reached_.size()) return no_dart;
        continue;
      }
      const auto delay = static_cast<double>(costs.light_over_heavy());
      if (done == reached_.size()) distance = delayed_.top().key + delay;
      while (!delayed_.empty() && delayed_.top().key + delay <= distance) {
        const Dart dart = delayed_.pop().dart;
        if (way_in_[piece_->head(dart)] != no_dart) continue;
        if (is_partner(piece_->head(dart))) return dart;
        reach(dart);
      }
    }
  }

  /// Returns the heaviest dart to a partner, unless that is light.
  template <class IsPartner>
  Dart scan(Node node, double distance, IsPartner is_partner) {
    const Dart size = (*piece_)[node].size;
    Dart best = no_dart;
    bool sees_partner = false;
    Dart dart = (*piece_)[node].first;
    Dart read = 0;
    for (; read < size; ++read, dart = piece_->next(dart)) {
      if (read >= widest_narrow && sees_partner) {
        piece_->turn_to(dart);  // the next scan of this wide node starts with other darts
        break;
      }
      const Node head = piece_->head(dart);
      if (way_in_[head] != no_dart) continue;
      const Cap weight = piece_->weight(dart);
      sees_partner = sees_partner || is_partner(head);
      if (weight < light_) {
        delayed_.push(
            {distance + (static_cast<double>(light_) / static_cast<double>(weight)), dart});
      } else if (!is_partner(head)) {
        reach(dart);
      } else if (best == no_dart || weight > piece_->weight(best)) {
        best = dart;
      }
    }
    monitor_->tick(1 + read);
    return best;
  }

  void reach(Dart dart) {
    way_in_[piece_->head(dart)] = dart;
    reached_.push_back(piece_->head(dart));
  }

  Piece<Cap>* piece_;
  Monitor* monitor_;
  Buffer<Dart> way_in_;
  std::vector<Node> reached_;
  MinQueue<Delayed> delayed_;
  Cap light_ = 0;  // lighter edges are delayed
};

}  // namespace ghcore::detail::planar
