#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "ghcore/support/address_space.hpp"
#include "ghcore/support/cores.hpp"
#include "ghcore/support/crew.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// Data that different threads write stays this far apart: two cache lines, which load as a pair.
inline constexpr std::size_t false_sharing_bytes = 128;

/// The threads of one computation. Member 0, the *leader*, is the thread that made the team.
///
/// The leader doesn't wait for a helper to take work: whatever no helper has claimed, it does
/// itself. So a helper that gets no core costs next to nothing. Only the leader reports progress,
/// and whatever a member throws stops all of them and is thrown again on the leader.
class Team {
 public:
  using Task = std::function<void(int member)>;
  static constexpr int leader = 0;

  Team(int size, Monitor& outer) : outer_(&outer) {
    for (int member = 0; member < size; ++member) {
      const auto report = [this, member, last = std::int64_t{0}](std::int64_t done,
                                                                 std::int64_t /*total*/) mutable {
        unreported_ += done - std::exchange(last, done);
        check_in(member);
      };
      members_.push_back({Monitor(report, std::numeric_limits<std::int64_t>::max())});
    }
    if (size > 1) start_helpers(size - 1);
  }

  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  ~Team() {
    stopped_ = true;
    wake_helpers();
    for (std::thread& helper : helpers_) helper.join();
  }

  [[nodiscard]] int size() const { return static_cast<int>(helpers_.size()) + 1; }
  [[nodiscard]] Monitor& monitor(int member) { return members_[member].monitor; }

  /// Calls `step(index, member)` for each index below `count`. Only the leader's loops are shared.
  template <class Step>
  void share_as(int member, std::size_t count, Step step) {
    if (member != leader || helpers_.empty() || count < 2) {
      for (std::size_t index = 0; index < count; ++index) step(index, member);
    } else {
      share_loop(count, std::ref(step));
    }
  }

  /// The same as a `Crew`, for the leader.
  template <class Step>
  void share(std::size_t count, Step step) {
    share_as(leader, count, [&](std::size_t index, int member) { step(index, monitor(member)); });
  }

  /// Whether a task posted now would soon find a member to run it.
  [[nodiscard]] bool wants_tasks() const { return !helpers_.empty() && queued_ < 2 * size(); }

  /// Leaves a task to whichever member is idle first. Any member may post.
  void post(Task task) {
    {
      const std::scoped_lock lock(mutex_);
      tasks_.push_back(std::move(task));
      ++queued_;
      ++unfinished_;
    }
    wake_helpers();
  }

  /// Has the leader run `first`, and returns when that and all posted tasks are done. If it
  /// throws, no helper is still at a task.
  void run(const Task& first) {
    guarded([&] {
      first(leader);
      while (unfinished_ > 0) {
        if (!run_task(leader)) wait_as_leader([&] { return unfinished_ == 0 || queued_ > 0; });
      }
    });
    while (unfinished_ > 0) {
      if (!run_task(leader)) std::this_thread::yield();
    }
    throw_if_stopped();
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Step = std::function<void(std::size_t, int)>;

  /// Waking a thread takes longer than most loops last, so an idle one spins this long first.
  static constexpr std::chrono::microseconds spin_time{500};
  static constexpr std::chrono::microseconds nap_time{200};

  struct Stopped : std::exception {};
  struct alignas(false_sharing_bytes) Member {
    Monitor monitor;
  };
  struct Loop {
    Step step;
    std::size_t count;
    alignas(false_sharing_bytes) std::atomic<std::size_t> next = 0;
  };

  /// Starts as many of them as the process's limits allow.
  void start_helpers(int count) {
    const std::optional<std::uint64_t> bytes = free_address_space();
    if (bytes) count = static_cast<int>(std::min<std::uint64_t>(count, threads_that_fit(*bytes)));
    helpers_.reserve(count);
    try {
      for (int member = 1; member <= count; ++member) {
        helpers_.emplace_back([this, member] { help(member); });
      }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
    }
    // The work may use up a limited address space, and a helper must be able to throw by then.
    while (bytes && started_ < size() - 1) std::this_thread::yield();
  }

  void share_loop(std::size_t count, Step step) {
    Loop loop{std::move(step), count};
    loop_ = &loop;
    wake_helpers();
    work_on(loop, leader);
    loop_ = nullptr;
    guarded([&] { wait_as_leader([&] { return in_loop_ == 0; }); });
    while (in_loop_ > 0) std::this_thread::yield();
    throw_if_stopped();
  }

  void work_on(Loop& loop, int member) {
    guarded([&] {
      for (std::size_t index = loop.next++; index < loop.count && !stopped_; index = loop.next++) {
        loop.step(index, member);
      }
    });
  }

  bool run_task(int member) {
    if (queued_ == 0) return false;
    std::unique_lock lock(mutex_);
    if (tasks_.empty()) return false;
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    --queued_;
    lock.unlock();
    if (!stopped_) guarded([&] { task(member); });
    task = nullptr;
    --unfinished_;
    return true;
  }

  void help(int member) {
    prepare_to_throw();
    ++started_;
    for (;;) {
      const std::uint64_t seen = calls_;
      if (stopped_) return;
      ++in_loop_;
      if (Loop* loop = loop_; loop != nullptr) work_on(*loop, member);
      --in_loop_;
      const auto called = [&] { return calls_ != seen; };
      if (run_task(member) || spin_until(called)) continue;
      std::unique_lock lock(mutex_);
      ++asleep_;
      wake_.wait(lock, called);
      --asleep_;
    }
  }

  void wake_helpers() {
    ++calls_;
    if (asleep_ == 0) return;
    const std::scoped_lock lock(mutex_);
    wake_.notify_all();
  }

  template <class Ready>
  static bool spin_until(Ready ready) {
    const Clock::time_point end = Clock::now() + spin_time;
    for (unsigned spins = 1; !ready(); ++spins) {
      relax();
      if (spins % 64 != 0) continue;
      if (Clock::now() > end) return false;
      std::this_thread::yield();  // in case the awaited thread shares this core
    }
    return true;
  }

  template <class Ready>
  void wait_as_leader(Ready ready) {
    if (spin_until(ready)) return;
    while (!ready()) {
      std::this_thread::sleep_for(nap_time);
      monitor(leader).look_at_clock();
    }
  }

  void check_in(int member) {
    if (stopped_) throw Stopped();
    if (member != leader) return;
    outer_->advance(unreported_.exchange(0));
    outer_->report();
  }

  /// Keeps the first failure, and tells all members to stop.
  template <class Work>
  void guarded(Work work) {
    try {
      work();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      stopped_ = true;
    }
  }

  void throw_if_stopped() {
    if (!stopped_) return;
    const std::scoped_lock lock(mutex_);
    std::rethrow_exception(failure_);
  }

  Monitor* outer_;
  std::vector<Member> members_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;  // guards `tasks_` and `failure_`
  std::condition_variable wake_;
  std::deque<Task> tasks_;
  std::exception_ptr failure_;
  std::atomic<Loop*> loop_ = nullptr;
  std::atomic<std::uint64_t> calls_ = 0;  // changes whenever there is news for the helpers
  std::atomic<std::int64_t> unreported_ = 0;
  std::atomic<int> started_ = 0;
  std::atomic<int> in_loop_ = 0;
  std::atomic<int> asleep_ = 0;
  std::atomic<int> queued_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace ghcore::detail
