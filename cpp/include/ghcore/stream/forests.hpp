#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "ghcore/sparsify/forests.hpp"
#include "ghcore/stream/sketches.hpp"

namespace ghcore::detail::stream {

/// The first k + 1 Nagamochi-Ibaraki forests of a stream of insertions. Those of two parts hold
/// every cut up to k of both, so their union's forests do for the whole.
class ForestSketch {
 public:
  ForestSketch(Node num_nodes, Count k)
      : graph_(num_nodes, {}), forests_(std::min(k, most_forests) + 1) {
    if (k < 0) throw std::invalid_argument("k is negative");
    header.identity = Random(forests_).next() + num_nodes;
  }

  void add(std::int64_t u, std::int64_t v, std::int64_t change, Monitor& monitor) {
    if (change == -1) {
      throw std::invalid_argument("a partial tree takes only insertions, but the edge (" +
                                  std::to_string(u) + ", " + std::to_string(v) + ") is deleted");
    }
    if (const auto entry = entry_of(u, v, change, graph_.num_nodes()))
      keep({entry->u, entry->v}, monitor);
  }

  /// The forests' union, where an edge weighs as often as it is in them.
  const Graph<Count>& graph(Monitor& monitor) {
    if (fresh_.empty()) return graph_;
    const std::size_t kept = graph_.num_edges();
    header.peak_bytes =
        std::max<std::uint64_t>(header.peak_bytes, (kept + fresh_.size()) * sizeof(Edge<Count>));
    const auto edge_at = [&](std::size_t i) {
      return i < kept ? graph_.edge(i) : fresh_[i - kept];
    };
    const auto both = make_graph<Count>(graph_.num_nodes(), kept + fresh_.size(), edge_at, monitor);
    graph_ = Forests<Count>(both, monitor).first(forests_);
    fresh_.clear();
    return graph_;
  }

  std::string to_bytes(Monitor& monitor) {
    const std::vector<Edge<Count>> edges = graph(monitor).edges();
    std::string bytes;
    put(bytes, header);
    put(bytes, std::uint64_t{edges.size()});
    for (const Edge<Count>& edge : edges) put(bytes, edge);
    return bytes;
  }

  void merge(std::string_view bytes, Monitor& monitor) {
    Reader reader(bytes);
    header.merge(reader);
    for (auto left = reader.take<std::uint64_t>(); left > 0; --left) {
      const auto edge = reader.take<Edge<Count>>();
      Reader::require(Entry{edge.u, edge.v, 1}.fits(graph_.num_nodes()) && edge.weight > 0 &&
                      edge.weight <= std::min(forests_, most_repeats));
      keep(edge, monitor);
    }
    reader.finish();
  }

  Header header;

 private:
  static constexpr Count most_forests = max_total_weight<Count>;
  /// Of one edge: more than any stream has.
  static constexpr Count most_repeats = Count{1} << 48U;

  /// Waiting for as many edges as are kept makes the work for each one constant.
  void keep(Edge<Count> edge, Monitor& monitor) {
    fresh_.push_back(edge);
    if (fresh_.size() >= graph_.num_edges() + graph_.num_nodes()) graph(monitor);
  }

  Graph<Count> graph_;
  std::vector<Edge<Count>> fresh_;
  Count forests_;
};

}  // namespace ghcore::detail::stream
