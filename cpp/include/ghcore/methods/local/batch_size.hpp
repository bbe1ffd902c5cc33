#pragma once

#include <algorithm>
#include <cstddef>

#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// How many vertices to try at once. They can't be sinks for each other, so a batch is a small
/// share of what is done. Short paths that fail are wasted, so those pause while many would.
class BatchSize {
 public:
  [[nodiscard]] std::size_t of_short_paths(const Tuning& tuning) const {
    return credit_ < 0 ? 1 : share_of_done(tuning, tuning.largest_batch);
  }

  [[nodiscard]] std::size_t of_searches(const Tuning& tuning) const {
    return share_of_done(tuning, tuning.most_searches);
  }

  void record(bool proved) {
    ++done_;
    credit_ = std::clamp(credit_ + (proved ? 1 : -proofs_per_failure), -memory, memory / 8);
  }

 private:
  static constexpr int proofs_per_failure = 6;
  static constexpr int memory = 1024;

  [[nodiscard]] std::size_t share_of_done(const Tuning& tuning, std::size_t most) const {
    return std::clamp<std::size_t>(done_ / tuning.done_per_batched, 1, most);
  }

  std::size_t done_ = 0;
  int credit_ = 0;
};

}  // namespace ghcore::detail::local
