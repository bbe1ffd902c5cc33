#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "ghcore/flow/tuned/short_paths.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/team.hpp"

namespace ghcore::detail::local {

/// What a vertex's flow showed, on a piece that has not yet been changed for it.
template <Capacity Cap>
struct alignas(false_sharing_bytes) Finding {
  [[nodiscard]] bool is_leaf() const { return is_finished && side.empty(); }

  Node vertex = no_node;
  Proof proof = Proof::search;
  Cap value = 0;
  std::uint64_t work = 0;
  std::vector<Node> side;  ///< Either side of its cut.
  bool side_has_pivot = false;
  bool is_finished = true;
};

/// The cuts of a batch, in the order in which the piece can be split along them.
///
/// Cuts to one pivot may cross. But once a side is contracted under its vertex's id, what is left
/// of another is still a minimum cut (Gomory and Hu's lemma). Small sides come first, since a
/// vertex that goes with a larger one needs a new flow. A side with the pivot comes last, since
/// the piece then has another.
template <Capacity Cap>
std::vector<Finding<Cap>*> cuts_in_order(std::span<Finding<Cap>> findings) {
  std::vector<Finding<Cap>*> cuts;
  for (Finding<Cap>& finding : findings) {
    if (!finding.side.empty()) cuts.push_back(&finding);
  }
  std::ranges::sort(cuts, {}, [](const Finding<Cap>* cut) {
    return std::tuple(cut->side_has_pivot, cut->side.size(), cut->vertex);
  });
  return cuts;
}

}  // namespace ghcore::detail::local
