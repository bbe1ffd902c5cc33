#pragma once

#include <algorithm>
#include <cstddef>

#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// How many vertices to try at once. They can't be sinks for each other, so a batch is a small
/// share of what is done. A failed try is wasted, so batches pause while many would fail.
class BatchSize {
 public:
  [[nodiscard]] std::size_t next(const Tuning& tuning) const {
    if (credit_ < 0) return 1;
    return std::clamp<std::size_t>(done_ / tuning.done_per_batched, 1, tuning.largest_batch);
  }

  void record(bool proved) {
    ++done_;
    credit_ = std::clamp(credit_ + (proved ? 1 : -proofs_per_failure), -memory, memory / 8);
  }

 private:
  static constexpr int proofs_per_failure = 6;
  static constexpr int memory = 1024;

  std::size_t done_ = 0;
  int credit_ = 0;
};

}  // namespace ghcore::detail::local
