#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "ghcore/graph/graph.hpp"

namespace ghcore::detail::dynamic {

/// The graph as it stands: an immutable one, and the edges that have changed since.
template <Capacity Cap>
class EdgeStore {
 public:
  explicit EdgeStore(Graph<Cap> graph) : base_(std::move(graph)), num_nodes_(base_.num_nodes()) {}

  [[nodiscard]] Node num_nodes() const { return num_nodes_; }
  Node add_node() { return num_nodes_++; }

  /// Nothing if there is no such edge.
  [[nodiscard]] std::optional<Cap> weight(Node u, Node v) const {
    const Pair pair = std::minmax(u, v);
    if (const auto change = changes_.find(pair); change != changes_.end()) return change->second;
    const std::size_t index = place_of(pair);
    return is_at(index, pair) ? std::optional(base_.edge(index).weight) : std::nullopt;
  }

  void set(Node u, Node v, std::optional<Cap> weight) { changes_[std::minmax(u, v)] = weight; }

  /// Costs a plain copy of the edges, if any has changed.
  const Graph<Cap>& graph() {
    if (changes_.empty() && num_nodes_ == base_.num_nodes()) return base_;
    const EdgeList<Cap>& old = edge_list(base_);
    const auto is_weighted = [](const auto& change) { return change.second.value_or(1) != 1; };
    const bool has_weights = !old.weights.empty() || std::ranges::any_of(changes_, is_weighted);
    EdgeList<Cap> list{num_nodes_, {}, {}};
    list.ends.resize(old.ends.size() + changes_.size());
    list.weights.resize(has_weights ? list.ends.size() : 0);
    std::size_t from = 0;
    std::size_t to = 0;
    const auto copy_until = [&](std::size_t end) {
      std::copy(old.ends.data() + from, old.ends.data() + end, list.ends.data() + to);
      for (std::size_t i = from; has_weights && i < end; ++i)
        list.weights[to + i - from] = old.weight(i);
      to += end - std::exchange(from, end);
    };
    for (const auto& [pair, weight] : changes_) {
      copy_until(place_of(pair));
      if (is_at(from, pair)) ++from;
      if (!weight) continue;
      if (has_weights) list.weights[to] = *weight;
      list.ends[to++] = {pair.first, pair.second};
    }
    copy_until(old.ends.size());
    check_size(num_nodes_, to);
    list.ends.resize(to);
    const auto is_unit = [&](std::size_t count) {
      return std::all_of(list.weights.data(), list.weights.data() + count,
                         [](Cap weight) { return weight == 1; });
    };
    list.weights.resize(has_weights && !is_unit(to) ? to : 0);
    base_ = make_graph(std::move(list));
    changes_.clear();
    return base_;
  }

 private:
  using Pair = std::pair<Node, Node>;

  [[nodiscard]] std::size_t place_of(Pair pair) const {
    const Buffer<Ends>& ends = edge_list(base_).ends;
    return std::ranges::lower_bound(ends, pair, {},
                                    [](Ends edge) { return Pair(edge.u, edge.v); }) -
           ends.begin();
  }

  [[nodiscard]] bool is_at(std::size_t index, Pair pair) const {
    return index < base_.num_edges() && Pair(base_.edge(index).u, base_.edge(index).v) == pair;
  }

  Graph<Cap> base_;
  std::map<Pair, std::optional<Cap>> changes_;
  Node num_nodes_;
};

}  // namespace ghcore::detail::dynamic
