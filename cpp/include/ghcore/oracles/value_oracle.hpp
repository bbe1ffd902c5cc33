#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "ghcore/oracles/oracle.hpp"
#include "ghcore/queries/flow_tree.hpp"

namespace ghcore {
namespace detail {

/// Asks a random pivot's value to each other node of its group. Two nodes with different answers
/// have the lower one as their own, so only those with equal answers form a group for the next
/// round. That is quicksort's recursion: O(n log n) values, if the tree's weights are distinct.
///
/// `is_below(a, b)` says that two values really differ, and not just by rounding.
template <class Value, class Ask, class IsBelow>
std::vector<Link<Value>> links_from_values(Node num_nodes, const Ask& ask, IsBelow is_below,
                                           Run& run) {
  struct Group {
    std::vector<Node> nodes;
    Node above;  // the pivot that gave them all one value
    std::optional<Value> value;
  };
  std::vector<Group> open;
  if (num_nodes > 0) open.push_back({Terminals(num_nodes).nodes(), no_node, std::nullopt});
  std::vector<Link<Value>> links;
  std::int64_t& queries = run.stats.counters["queries"];
  while (!open.empty()) {
    const Group group = std::move(open.back());
    open.pop_back();
    const Node pivot = group.nodes[run.random.below(group.nodes.size())];
    if (group.value) links.push_back({pivot, group.above, *group.value});
    std::vector<std::pair<Value, Node>> answers;
    for (const Node node : group.nodes) {
      if (node == pivot) continue;
      const Value& value = answers.emplace_back(ask(pivot, node), node).first;
      ++queries;
      if (group.value && is_below(value, *group.value)) {
        throw WrongAnswer({pivot, node}, "is below their values to a third node, as no cut can be");
      }
    }
    run.monitor.look_at_clock();
    std::ranges::sort(answers, [](const auto& one, const auto& other) {
      return one.first < other.first || (!(other.first < one.first) && one.second < other.second);
    });
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (i == 0 || is_below(answers[i - 1].first, answers[i].first)) {
        open.push_back({{}, pivot, answers[i].first});
        run.monitor.advance();
      }
      open.back().nodes.push_back(answers[i].second);
    }
  }
  return links;
}

}  // namespace detail

namespace oracles {

/// A flow-equivalent tree from `value(s, t)`, the value of a minimum cut, alone (Abboud,
/// Krauthgamer and Trabelsi 2020). Throws std::invalid_argument for a value that can't be right.
template <class Ask, Capacity Cap = std::invoke_result_t<Ask, Node, Node>>
FlowTree<Cap> tree_from_values(Node num_nodes, Ask value, const Options& options = {}) {
  detail::Run run = detail::named_run("values", options, num_nodes);
  const auto ask = [&](Node s, Node t) {
    const Cap answer = value(s, t);
    if (answer < 0) throw detail::WrongAnswer({s, t}, "is negative");
    return answer;
  };
  const auto links = detail::links_from_values<Cap>(num_nodes, ask, std::less(), run);
  return detail::Access::wrap<FlowTree<Cap>>(
      detail::graphless_tree(num_nodes, detail::edges_of<Cap>(links), run));
}

}  // namespace oracles
}  // namespace ghcore
