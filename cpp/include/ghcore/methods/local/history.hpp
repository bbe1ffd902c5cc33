#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// What a piece's flows have cost, and which remedies it has tried. It counts steps and not
/// seconds, so the tree doesn't depend on the machine or the threads.
struct History {
  /// The first row of the table that the piece has earned and not tried. It has then *stalled*.
  [[nodiscard]] std::optional<std::size_t> due_row(const Tuning& tuning) const {
    for (std::size_t row = 0; row < tuning.remedies.size(); ++row) {
      const std::uint64_t due = tuning.remedies[row].reads * one_read;
      if (foresight * work < due) break;
      if (!has_tried(row) && suits(tuning.remedies[row]) && expected_work() >= due) return row;
    }
    return std::nullopt;
  }

  /// One flow is stopped after this much work, since it alone has then earned the next method.
  [[nodiscard]] std::uint64_t longest_flow(const Tuning& tuning) const {
    for (std::size_t row = 0; row < tuning.remedies.size(); ++row) {
      const RemedyRow& next = tuning.remedies[row];
      if (!contracts(next.remedy) && !has_tried(row)) return next.reads * one_read;
    }
    return no_limit;
  }

  /// What a piece that splits off starts with.
  [[nodiscard]] History of_part(bool is_uneven) const {
    return {.has_weights = has_weights,
            .is_merged_set = is_merged_set,
            .searches_by_weight = searches_by_weight,
            .starts_with_draw = is_uneven};
  }

  std::uint64_t one_read = 0;  ///< The work of reading all the arcs that it started with.
  std::uint64_t work = 0;
  std::uint64_t work_on_splits = 0;
  std::uint32_t num_nodes = 0;   ///< That it started with.
  std::uint32_t turns = 0;       ///< That it has taken.
  std::uint32_t tried_rows = 0;  ///< A bit for each.
  bool has_weights = true;
  /// Whether it comes from a set that a level had merged. Clusters would only merge that again.
  bool is_merged_set = false;
  bool searches_by_weight = false;
  bool starts_with_draw = false;
  bool is_in_patches = false;  ///< Whether its nodes were numbered to keep neighbours close.

 private:
  /// A row can come this many times earlier than the work that earns it. More saves flows on a slow
  /// piece, and trusts a guess from fewer of them.
  static constexpr std::uint64_t foresight = 4;

  /// With k sinks, a flow on a mesh reads about a kth of it. So each doubling of the turns costs
  /// as much as the last.
  [[nodiscard]] std::uint64_t expected_work() const {
    return std::max(work, work * std::bit_width(num_nodes) / std::bit_width(turns + 1));
  }

  [[nodiscard]] bool has_tried(std::size_t row) const { return (tried_rows >> row) % 2 == 1; }

  [[nodiscard]] bool suits(const RemedyRow& row) const {
    if (row.remedy == Remedy::balls && 2 * work_on_splits < work) return false;
    return (has_weights || !row.needs_weights) && (!is_merged_set || !contracts(row.remedy));
  }
};

}  // namespace ghcore::detail::local
