#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "ghcore/methods/classic.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/friendly/friendly.hpp"
#include "ghcore/methods/gusfield.hpp"
#include "ghcore/methods/local/local.hpp"
#include "ghcore/methods/pivot.hpp"
#include "ghcore/methods/planar/planar.hpp"
#include "ghcore/methods/subcubic/subcubic.hpp"
#include "ghcore/methods/threshold.hpp"
#include "ghcore/methods/treewidth/treewidth.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {

/// The table of methods. Each has a `name` and an overload of `detail::build_tree`. Later releases
/// add to its end.
using Method = std::variant<methods::Auto, methods::Local, methods::Classic, methods::Gusfield,
                            methods::Subcubic, methods::Threshold, methods::Friendly,
                            methods::Pivot, methods::Treewidth, methods::Planar>;

// The empty initializers let a caller name any few members without a warning about the others.
// NOLINTBEGIN(readability-redundant-member-init)
struct Options {
  Method method{};
  /// The nodes of the tree. Without it, all nodes.
  std::optional<std::vector<Node>> terminals{};
  /// One graph and one seed give one tree, whatever `threads` is.
  std::uint64_t seed = 0;
  /// The most threads to use. 0 means the cores that the process may use.
  int threads = 0;
  /// Counts the edges of the tree.
  Progress progress{};
};
// NOLINTEND(readability-redundant-member-init)

namespace detail {

template <class Type, class Variant>
inline constexpr bool is_one_of = false;

template <class Type, class... Alternatives>
inline constexpr bool is_one_of<Type, std::variant<Alternatives...>> =
    (std::same_as<Type, Alternatives> || ...);

/// The tree when there is nothing to tell apart.
template <Capacity Cap>
TreeEdges<Cap> star(Node num_nodes, Node center) {
  TreeEdges<Cap> edges;
  for (Node node = 0; node < num_nodes; ++node) {
    if (node != center) edges.push_back({node, center, 0});
  }
  return edges;
}

template <class Named, Capacity Cap>
TreeEdges<Cap> run_method(const Named& method, const Graph<Cap>& graph, const Terminals& terminals,
                          Run& run) {
  constexpr bool needs_simple_graph = requires { Named::needs_simple_graph; };
  run.stats.method = std::same_as<Named, methods::Auto> ? methods::Local::name : Named::name;
  if constexpr (needs_simple_graph) {
    require_simple(graph, "the method " + run.stats.method, "the method local");
  }
  if (terminals.nodes().empty()) return star<Cap>(graph.num_nodes(), terminals.root());
  if constexpr (needs_simple_graph && std::same_as<Cap, Int128>) {
    // Half the bits hold a simple graph, and so these methods are compiled once less.
    const auto narrow = subgraph<std::int64_t>(graph, every_edge, run.monitor);
    TreeEdges<Cap> edges;
    for (const auto [u, v, weight] : build_tree(method, narrow, terminals, run)) {
      edges.push_back({u, v, weight});
    }
    return edges;
  } else {
    return build_tree(method, graph, terminals, run);
  }
}

/// A `Method` that compiles only what it is made from: one method, or for the variant all of them.
template <Capacity Cap>
class ChosenMethod {
 public:
  ChosenMethod() : ChosenMethod(methods::Auto{}) {}

  template <std::convertible_to<Method> Given>
  ChosenMethod(const Given& given)  // NOLINT(misc-explicit-constructor): it stands for a Method
      : method_(given), run_(run_given<Given>) {}

  TreeEdges<Cap> operator()(const Graph<Cap>& graph, const Terminals& terminals, Run& run) const {
    return run_(method_, graph, terminals, run);
  }

 private:
  template <class Given>
  static TreeEdges<Cap> run_given(const Method& method, const Graph<Cap>& graph,
                                  const Terminals& terminals, Run& run) {
    const auto run_one = [&](const auto& asked) {
      return run_method(asked, graph, terminals, run);
    };
    if constexpr (is_one_of<Given, Method>) {
      return run_one(std::get<Given>(method));
    } else {
      return std::visit(run_one, method);
    }
  }

  Method method_;
  TreeEdges<Cap> (*run_)(const Method&, const Graph<Cap>&, const Terminals&, Run&);
};

// NOLINTBEGIN(readability-redundant-member-init): see Options
/// `Options` as they are written in braces at a call, where the method's type is still known.
template <Capacity Cap>
struct OptionsInBraces {
  ChosenMethod<Cap> method{};
  std::optional<std::vector<Node>> terminals{};
  std::uint64_t seed = 0;
  int threads = 0;
  Progress progress{};
};
// NOLINTEND(readability-redundant-member-init)

template <Capacity Cap, class AnyOptions>
CutTree<Cap> build_with(const ChosenMethod<Cap>& method, const Graph<Cap>& graph,
                        const AnyOptions& options) {
  if (options.threads < 0) throw std::invalid_argument("the number of threads is negative");
  Terminals terminals = options.terminals ? Terminals(graph.num_nodes(), *options.terminals)
                                          : Terminals(graph.num_nodes());
  const Node num_cuts = std::max(count_of(terminals.nodes()) - 1, 0);
  Run run(options.seed, Monitor(options.progress, num_cuts));
  run.threads = options.threads;
  const TreeEdges<Cap> edges = method(graph, terminals, run);
  CutTree<Cap> tree = make_tree(graph, std::move(terminals), edges, run);
  run.monitor.finish();
  return tree;
}

}  // namespace detail

/// Builds a Gomory-Hu tree, with no options or with options in braces, such as
/// `{.method = methods::Gusfield{}, .seed = 1}`. Only the method that runs is compiled.
///
/// The unnamed parameter here and below leaves `gomory_hu<Cap>` to the last overload alone.
template <int = 0, Capacity Cap>
CutTree<Cap> gomory_hu(const Graph<Cap>& graph, const detail::OptionsInBraces<Cap>& options = {}) {
  return detail::build_with(options.method, graph, options);
}

/// The same with an `Options` object. It can hold any method, so all of them are compiled.
///
/// This is a template in its options only so that braces prefer the overload above.
template <int = 0, Capacity Cap, std::convertible_to<Options> Given = Options>
CutTree<Cap> gomory_hu(const Graph<Cap>& graph, const Given& given) {
  const Options& options = given;
  return detail::build_with(detail::ChosenMethod<Cap>(options.method), graph, options);
}

/// `gomory_hu<Cap>` is one function, so that it can be passed to another, such as `std::async`.
template <Capacity Cap>
std::type_identity_t<CutTree<Cap>> gomory_hu(const std::type_identity_t<Graph<Cap>>& graph,
                                             const Options& options = {}) {
  return gomory_hu(graph, options);
}

}  // namespace ghcore
