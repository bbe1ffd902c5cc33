#pragma once

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/queries/light_cuts.hpp"

namespace ghcore::cuts {

/// Splits the graph into a part for each of k distinct terminals, within 2 - 2/k of the lightest
/// such split (Dahlhaus and others 1994). Part i holds `terminals[i]`. Each terminal gets its
/// isolating cut, and the one with the heaviest also gets the nodes that are left.
template <Capacity Cap>
KCut<Cap> multiway_cut(const Graph<Cap>& graph, const std::vector<Node>& terminals,
                       Progress progress = {}) {
  if (terminals.empty()) throw std::invalid_argument("a multiway cut needs a terminal");
  if (terminals.size() == 1) {
    detail::check_node(terminals[0], graph.num_nodes());
    return {0, std::vector<Node>(graph.num_nodes(), 0)};
  }
  const std::vector<Cut<Cap>> isolating = isolating_cuts(graph, terminals, progress);
  const auto heaviest = std::ranges::max_element(isolating, {}, &Cut<Cap>::value);
  std::vector<Node> parts(graph.num_nodes(), static_cast<Node>(heaviest - isolating.begin()));
  for (Node part = 0; part < detail::count_of(isolating); ++part) {
    for (const Node node : isolating[part].side) parts[node] = part;
  }
  detail::Monitor monitor(std::move(progress));
  return detail::cut_into(graph, std::move(parts), monitor);
}

}  // namespace ghcore::cuts
