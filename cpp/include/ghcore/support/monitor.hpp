#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

namespace ghcore {

/// Gets (done, total) about 20 times a second, on the calling thread. Throw from it to cancel.
using Progress = std::function<void(std::int64_t, std::int64_t)>;

namespace detail {

/// Counts work, and calls a `Progress` at a steady pace. Every long loop ticks it.
class Monitor {
 public:
  explicit Monitor(Progress progress = {}, std::int64_t total = 0)
      : progress_(std::move(progress)), total_(total) {}

  /// Records `steps` steps, each about the cost of reading an arc.
  void tick(std::size_t steps) {
    work_ += steps;
    if (work_ >= next_look_) [[unlikely]] {
      look_at_clock();
    }
  }

  /// Calls `step(i)` for each i in [0, count), ticking between batches.
  template <class Index, class Step>
  void for_each_index(Index count, Step step) {
    for_each_index(Index{0}, count, step);
  }

  /// The same for each i in [first, count).
  template <class Index, class Step>
  void for_each_index(Index first, Index count, Step step) {
    constexpr auto batch = static_cast<Index>(steps_between_looks);
    for (Index index = first; index < count;) {
      const Index end = count - index < batch ? count : index + batch;
      tick(static_cast<std::size_t>(end - index));
      for (; index < end; ++index) step(index);
    }
  }

  /// Records that `items` more of the total are done. Work that is taken back gives a negative
  /// number, and the reports then wait until it is made up.
  void advance(std::int64_t items = 1) { done_ += items; }

  [[nodiscard]] std::int64_t done() const { return done_; }

  void start_over() { done_ = reported_ = 0; }

  /// Reports if that is due. A thread that waits calls this in place of `tick`.
  [[gnu::noinline]] void look_at_clock() {
    next_look_ = work_ + steps_between_looks;
    if (progress_ && Clock::now() - last_report_ >= period) report();
  }

  void report() {
    reported_ = std::max(reported_, std::min(done_, total_));
    if (progress_) progress_(reported_, total_);
    last_report_ = Clock::now();
  }

  void finish() {
    if (progress_) progress_(total_, total_);
  }

  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::size_t steps_between_looks = std::size_t{1} << 16U;
  /// Short enough for a prompt Ctrl-C, long enough that waiting for Python's lock costs little.
  static constexpr std::chrono::milliseconds period{50};

  Progress progress_;
  std::int64_t done_ = 0;
  std::int64_t reported_ = 0;
  std::int64_t total_;
  std::uint64_t work_ = 0;
  std::uint64_t next_look_ = steps_between_looks;
  Clock::time_point last_report_ = Clock::now();
};

}  // namespace detail
}  // namespace ghcore
