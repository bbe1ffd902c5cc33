#pragma once

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "ghcore/oracles/oracle.hpp"
#include "ghcore/oracles/submodular/minimiser.hpp"

namespace ghcore {
namespace detail {

/// Gomory and Hu's method holds for any symmetric submodular function (Kenneth-Mordoch and
/// Krauthgamer 2025, appendix A), and so does the local method's shortcut: a lighter cut can't part
/// the pivot from a block whose own cut is minimum, so that block is left out of the minimisation.
class SubmodularTree {
 public:
  SubmodularTree(Node num_nodes, SetFunction function, Run& run)
      : function_(std::move(function)), num_nodes_(num_nodes), run_(&run) {
    run.stats.counters["rounds"] = 0;
  }

  std::vector<Link<double>> build() && {
    if (num_nodes_ < 2) return {};
    std::vector<Block> blocks;
    blocks.reserve(num_nodes_);
    for (Node node = 0; node < num_nodes_; ++node) blocks.push_back({{node}, function_({node})});
    std::ranges::sort(blocks, {},
                      [](const Block& block) { return std::pair(block.value, block.nodes[0]); });
    const Node pivot = blocks.back().nodes[0];
    blocks.pop_back();
    for (open_.push_back({pivot, std::move(blocks)}); !open_.empty();) {
      Piece piece = std::move(open_.back());
      open_.pop_back();
      while (split_heaviest(piece)) run_->monitor.advance();
      for (const Block& block : piece.blocks) {
        (block.is_first_end ? links_[block.link].u : links_[block.link].v) = piece.pivot;
      }
    }
    return std::move(links_);
  }

 private:
  using Block = NodeBlock;
  /// The waiting nodes are in order of rising value.
  struct Piece {
    Node pivot;
    std::vector<Block> blocks;
  };

  bool split_heaviest(Piece& piece) {
    std::vector<Block>& blocks = piece.blocks;
    const auto last = std::ranges::find(blocks.rbegin(), blocks.rend(), no_node, &Block::link);
    if (last == blocks.rend()) return false;
    const Block own = std::move(*last);
    blocks.erase(std::next(last).base());
    const auto is_free = [&](const Block& block) {
      return block.link == no_node || block.value < own.value;
    };
    std::vector<Block*> free_blocks;
    for (Block& block : blocks) {
      if (is_free(block)) free_blocks.push_back(&block);
    }
    Minimiser minimum(function_, own.nodes[0], own.value, std::move(free_blocks));
    run_->stats.counters["rounds"] += minimum.solve();

    Piece inner{own.nodes[0], {}};
    std::vector<Node> side = own.nodes;
    std::ranges::sort(minimum.chosen);  // back into the piece's order
    for (Block* const block : minimum.chosen) {
      side.insert(side.end(), block->nodes.begin(), block->nodes.end());
      inner.blocks.push_back(std::exchange(*block, {{}, 0}));
    }
    std::erase_if(blocks, [](const Block& block) { return block.nodes.empty(); });
    const Node link = count_of(links_);
    links_.push_back({no_node, no_node, minimum.value});
    inner.blocks.push_back({other_side(side, minimum.value), minimum.value, link, true});
    blocks.push_back({std::move(side), minimum.value, link, false});
    open_.push_back(std::move(inner));
    return true;
  }

  std::vector<Node> other_side(const std::vector<Node>& side, double value) {
    std::vector<Node> rest(num_nodes_);
    std::iota(rest.begin(), rest.end(), 0);
    for (const Node node : side) rest[node] = no_node;
    std::erase(rest, no_node);
    const double mirrored = function_(rest);
    if (function_.is_above(mirrored, value) || function_.is_above(value, mirrored)) {
      throw std::invalid_argument("the function is not symmetric: a set and the rest differ");
    }
    return rest;
  }

  SetFunction function_;
  std::vector<Piece> open_;
  std::vector<Link<double>> links_;
  Node num_nodes_;
  Run* run_;
};

}  // namespace detail

namespace oracles {

/// The Gomory-Hu tree of a symmetric submodular function, from a std::vector<Node> in any order to
/// an integer from 0 to 2^53 - 1. The tree's graph has no edges.
///
/// Throws std::invalid_argument if the function shows itself not to be one.
template <class Function, Capacity Cap = std::invoke_result_t<Function, const std::vector<Node>&>>
CutTree<Cap> tree_of_submodular(Node num_nodes, Function function, const Options& options = {}) {
  detail::Run run = detail::named_run("submodular", options, num_nodes);
  const auto real = [&](const std::vector<Node>& set) {
    return static_cast<double>(function(set));
  };
  const auto links = detail::SubmodularTree(num_nodes, {real, num_nodes, true, run}, run).build();
  return detail::graphless_tree(num_nodes, detail::edges_of<Cap>(links), run);
}

}  // namespace oracles
}  // namespace ghcore
