#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "ghcore/expander/decomposition.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::subcubic {

/// An expander decomposition of the sparsifier of the whole graph for one level.
template <Capacity Cap>
struct Expanders {
  Expanders(const Graph<Cap>& sparsifier, Clustering clustering, Monitor& monitor)
      : label(std::move(clustering.labels)),
        size(clustering.count, 0),
        degree(degrees(sparsifier, monitor)) {
    for (const Node expander : label) ++size[expander];
  }

  std::vector<Node> label;  ///< For each vertex.
  std::vector<Node> size;   ///< For each expander, in vertices of the whole graph.
  Buffer<Cap> degree;       ///< For each vertex, in the sparsifier.
};

/// The preprocessing of section 4. Level w serves the cuts of value in [w, 2w), and decomposes the
/// first 2w forests. Each is made when a part first needs it.
template <Capacity Cap>
class Levels {
 public:
  Levels(const Forests<Cap>& forests, double phi, Run& run)
      : forests_(&forests), phi_(phi), run_(&run) {}

  const Expanders<Cap>& operator()(Cap level) {
    const Cap count = std::min(2 * level, forests_->count());  // the top levels have one graph
    auto found = by_forests_.find(count);
    if (found == by_forests_.end()) {
      const Graph<Cap> sparsifier = forests_->first(count);
      Clustering clustering = decompose(sparsifier, phi_, {}, *run_);
      found =
          by_forests_.try_emplace(count, sparsifier, std::move(clustering), run_->monitor).first;
    }
    return found->second;
  }

 private:
  const Forests<Cap>* forests_;
  double phi_;
  Run* run_;
  std::map<Cap, Expanders<Cap>> by_forests_;
};

}  // namespace ghcore::detail::subcubic
