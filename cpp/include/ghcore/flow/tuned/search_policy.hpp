#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "ghcore/support/types.hpp"

namespace ghcore::detail::local {

/// How the next round of a flow differs from the last, given what that one achieved. A round is
/// *slow* if it absorbs at most half of the excess that had a way to room.
///
/// A search is never much smaller than all the work so far. Once it covers everything, rounds are
/// the global relabellings of plain push-relabel, and a basin that disappoints doubles the width of
/// the next. So the number of rounds follows the logarithm of the weights, and not their size.
template <Capacity Cap>
class Pace {
 public:
  explicit Pace(bool with_scaling) : may_scale_(with_scaling) {}

  /// The least volume to search.
  [[nodiscard]] std::size_t reach() const { return std::max(reach_, spent_ / spent_per_reach); }
  /// The width of a basin's arcs, or 0 for no basin.
  [[nodiscard]] Cap wide() const { return wide_; }
  /// Arcs, excess and room below this are passed over, as in capacity scaling.
  [[nodiscard]] Cap thin() const { return thin_; }

  /// A hub has far more room around it than most flows need, and reading all its arcs is costly.
  [[nodiscard]] Node rooms_per_node() const { return was_slow_ ? max_nodes : 8; }

  void record(std::size_t volume, bool covers_all, Cap live, Cap absorbed) {
    const bool slow = absorbed <= live / 2;
    was_slow_ = slow;
    spent_ += volume;
    choose_reach(volume, live, absorbed);
    if (slow && std::exchange(may_scale_, false)) refine(live - absorbed);
    if (covers_all && wide_ > 0 && absorbed <= wide_ / 64) narrowest_ = 2 * wide_;
    best_ = std::max(best_, absorbed);
    wide_ = std::max(narrowest_, best_ < live / (4 * margin) ? margin * best_ : live / 4);
    if (!slow || best_ == 0 || wide_ > live) wide_ = 0;
  }

  /// Starts the next phase of scaling, when nothing wider than `widest` is left to do.
  void refine(Cap widest) { thin_ = std::max<Cap>(1, widest / scaling_step); }

 private:
  /// A basin's arcs are this much wider than the best round's flow, so that they don't fill.
  static constexpr Cap margin = 32;
  /// Larger steps save phases, and let more arcs into each.
  static constexpr Cap scaling_step = 32;
  static constexpr std::size_t spent_per_reach = 256;

  /// A slow round widens the search, which pays on a mesh. On an expander, many small searches may
  /// do better than one large. So if a wider one absorbs less for its work, the next try waits, and
  /// twice as long each time.
  void choose_reach(std::size_t volume, Cap live, Cap absorbed) {
    const bool slow = absorbed <= live / 2;
    const double yield = static_cast<double>(absorbed) / static_cast<double>(volume);
    if (reach_ > 0 && yield < yield_) rest_ = last_rest_ = std::min(2 * last_rest_, 1 << 16);
    yield_ = yield;
    reach_ = slow && rest_ <= 1 ? volume * (thin_ == 1 && absorbed <= live / 8 ? 4 : 2) : 0;
    if (slow && rest_ > 0) --rest_;
  }

  bool may_scale_;
  bool was_slow_ = false;
  Cap thin_ = 1;
  std::size_t reach_ = 0;
  std::size_t spent_ = 0;
  double yield_ = 0;
  int rest_ = 0;
  int last_rest_ = 1;
  Cap wide_ = 0;
  Cap narrowest_ = 3;  // an arc of a unit graph has at most 2 left
  Cap best_ = 0;
};

}  // namespace ghcore::detail::local
