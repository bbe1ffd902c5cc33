#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "ghcore/support/types.hpp"

namespace ghcore::detail::tuned {

/// How the next round of a flow differs from the last, given what that one achieved. A round is
/// *slow* if it absorbs at most half of the excess that had a way to sink capacity.
///
/// A search is never much smaller than all the work so far. Once it covers everything, rounds are
/// the global relabellings of plain push-relabel, and a wide region that disappoints doubles the
/// width of the next. So the number of rounds follows the logarithm of the weights, and not their
/// size.
template <Capacity Cap>
class SearchPolicy {
 public:
  explicit SearchPolicy(bool with_scaling) : may_scale_(with_scaling) {}

  /// The least volume to search.
  [[nodiscard]] std::size_t reach() const { return std::max(reach_, spent_ / spent_per_reach); }
  /// The width of a wide region's arcs, or 0 for no wide region.
  [[nodiscard]] Cap wide() const { return wide_; }
  /// Arcs, excess and sink capacity below this are passed over, as in capacity scaling.
  [[nodiscard]] Cap thin() const { return thin_; }

  /// A hub has far more sink capacity around it than most flows need, and reading all its arcs is
  /// costly.
  [[nodiscard]] Node sinks_per_node() const { return was_slow_ ? max_nodes : usual_sinks_per_node; }

  void record(std::size_t volume, bool covers_all, Cap live, Cap absorbed) {
    was_slow_ = absorbed <= live / 2;
    spent_ += volume;
    choose_reach(volume, live, absorbed);
    if (was_slow_ && std::exchange(may_scale_, false)) refine(live - absorbed);
    if (covers_all && wide_ > 0 && absorbed <= wide_ / width_per_absorbed) narrowest_ = 2 * wide_;
    has_absorbed_ |= absorbed > 0;
    wide_ = std::max(narrowest_, live / live_per_width);
    if (!was_slow_ || !has_absorbed_ || wide_ > live) wide_ = 0;
  }

  /// Starts the next phase of scaling, when nothing wider than `widest` is left to do.
  void refine(Cap widest) { thin_ = std::max<Cap>(1, widest / scaling_step); }

 private:
  /// Larger steps save phases, and let more arcs into each.
  static constexpr Cap scaling_step = 32;
  /// A search reads at least this share of all earlier ones. A larger share bounds the number of
  /// rounds better, and makes the last units of a long flow dearer.
  static constexpr std::size_t spent_per_reach = 256;
  /// More saves rounds at a hub, and reads more of its arcs.
  static constexpr Node usual_sinks_per_node = 8;
  /// A wide region that absorbs less than this share of its width was too narrow.
  static constexpr Cap width_per_absorbed = 64;
  /// Arcs that take this share of the live excess count as wide. Few are much wider.
  static constexpr Cap live_per_width = 4;
  /// A slow round doubles the search, and twice over if it absorbs only this share of the excess.
  static constexpr Cap live_per_crawl = 8;
  /// An arc of a unit graph has at most 2 left, so such a graph never has a wide region.
  static constexpr Cap least_width = 3;

  /// A slow round widens the search, which pays on a mesh. On an expander, many small searches may
  /// do better than one large. So if a wider one absorbs less for its work, the next try waits, and
  /// twice as long each time.
  void choose_reach(std::size_t volume, Cap live, Cap absorbed) {
    const double yield = static_cast<double>(absorbed) / static_cast<double>(volume);
    if (reach_ > 0 && yield < yield_) rest_ = last_rest_ *= 2;
    yield_ = yield;
    const bool is_crawling = thin_ == 1 && absorbed <= live / live_per_crawl;
    reach_ = was_slow_ && rest_ <= 1 ? volume * (is_crawling ? 4 : 2) : 0;
    if (was_slow_ && rest_ > 0) --rest_;
  }

  bool may_scale_;
  bool was_slow_ = false;
  bool has_absorbed_ = false;
  Cap thin_ = 1;
  std::size_t reach_ = 0;
  std::size_t spent_ = 0;
  double yield_ = 0;
  std::size_t rest_ = 0;
  std::size_t last_rest_ = 1;
  Cap wide_ = 0;
  Cap narrowest_ = least_width;
};

}  // namespace ghcore::detail::tuned
