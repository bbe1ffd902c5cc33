#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/circulation.hpp"
#include "ghcore/certificate/checker/packings.hpp"
#include "ghcore/certificate/checker/stars.hpp"
#include "ghcore/certificate/evidence.hpp"

namespace ghcore {

/// What a certificate's lower bounds rest on.
enum class CertificateForm : std::uint8_t {
  flows,     ///< For any graph.
  packings,  ///< Directed trees around centroids, for small simple graphs.
};

namespace detail {

/// What the checker has found for the edge from each node to its parent.
template <Capacity Cap>
struct CheckedBounds {
  /// The heaviest edge whose lower bound is short, or `no_node`.
  [[nodiscard]] Node unproved(const std::vector<Node>& nodes, Tolerance<Cap> tolerance) const {
    Node found = no_node;
    for (const Node node : nodes) {
      if (lower[node] >= tolerance.least(upper[node])) continue;
      if (found == no_node || upper[node] > upper[found]) found = node;
    }
    return found;
  }

  std::vector<Cap> upper;
  std::vector<Cap> lower;
  checker::Flaw flaw = nullptr;
};

template <Capacity Cap, class Given>
CheckedBounds<Cap> run_checker(const CutTreeData<Cap>& data, CertificateForm form,
                               const Given& evidence, Monitor& monitor) {
  for (const Node parent : data.tree.parent) {
    if (parent == no_node || data.terminals.nodes().empty()) continue;
    if (!data.terminals.contains(parent)) throw std::invalid_argument("a parent is no terminal");
  }
  const auto poll = [&](std::size_t work) { monitor.tick(work); };
  const checker::Tree tree({data.tree.parent.begin(), data.tree.parent.end()});
  CheckedBounds<Cap> bounds{checker::cut_weights<Cap>(data.graph, tree, poll),
                            std::vector<Cap>(tree.size(), 0)};
  if (form == CertificateForm::packings) {
    bounds.flaw = checker::bound_by_packings(data.graph, tree, evidence, bounds.lower, poll);
  } else if (evidence.parents.empty()) {
    bounds.flaw = checker::bound_by_circulation(data.graph, tree, evidence, bounds.lower, poll);
  } else {
    check_size(3 * std::int64_t{tree.size()}, 0);
    bounds.flaw = checker::bound_by_stars(data.graph, tree, evidence, bounds.lower, poll);
  }
  return bounds;
}

template <Capacity Cap>
checker::Evidence<Cap> find_evidence(const CutTreeData<Cap>& data, CertificateForm form,
                                     Progress progress) {
  Run run(0, Monitor(std::move(progress)));
  if (form == CertificateForm::flows) return flow_evidence(data, run);
  return PackingEvidence<Cap>(data, run).find();
}

}  // namespace detail

/// Evidence that the cuts of a tree are minimum, which is checked with no flow computation.
template <Capacity Cap>
class Certificate {
 public:
  /// Any tree has one. That of a wrong tree fails its check. `progress` only serves to cancel.
  explicit Certificate(const CutTree<Cap>& tree, CertificateForm form = CertificateForm::flows,
                       Progress progress = {})
      : form_(form),
        evidence_(detail::find_evidence(detail::Access::data(tree), form, std::move(progress))) {}

  /// Throws `VerificationError` unless the evidence proves this a Gomory-Hu tree of its graph.
  void check(const CutTree<Cap>& tree, Progress progress = {}) const {
    detail::Monitor monitor(std::move(progress));
    const auto bounds = detail::run_checker(detail::Access::data(tree), form_, evidence_, monitor);
    for (const Node node : tree.nodes()) {
      if (bounds.upper[node] == tree.weight(node)) continue;
      throw VerificationError(node, tree.parent(node), "its cut has another weight in the graph");
    }
    const Node node = bounds.unproved(tree.nodes(), {});
    if (node == no_node) return;
    const std::string flaw = bounds.flaw != nullptr ? bounds.flaw : "falls short of its weight";
    throw VerificationError(node, tree.parent(node), "the evidence " + flaw);
  }

 private:
  CertificateForm form_;
  detail::checker::Evidence<Cap> evidence_;
};

}  // namespace ghcore
