#include "ghcore/support/team.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <thread>
#include <vector>

namespace ghcore::detail {
namespace {

TEST(Team, RunsEachStepOfALoopOnce) {
  Monitor monitor;
  Team team(4, monitor);
  std::vector<int> runs(100, 0);
  for (int loop = 0; loop < 200; ++loop) {
    team.share(runs.size(), [&](std::size_t index, Monitor& /*monitor*/) { ++runs[index]; });
  }
  EXPECT_EQ(runs, std::vector<int>(100, 200));
}

TEST(Team, HelpersTakePartInALoop) {
  Monitor monitor;
  Team team(3, monitor);
  std::atomic<int> arrived = 0;
  // Each step waits for the others, so the loop ends only if three threads run it.
  team.share(3, [&](std::size_t /*index*/, Monitor& /*monitor*/) {
    for (++arrived; arrived < 3;) std::this_thread::yield();
  });
  EXPECT_EQ(arrived, 3);
}

TEST(Team, WaitsForTasksThatTasksPost) {
  Monitor monitor;
  Team team(3, monitor);
  std::atomic<int> leaves = 0;
  std::function<void(int)> branch = [&](int depth) {
    if (depth == 0) ++leaves;
    for (int child = 0; depth > 0 && child < 2; ++child) {
      team.post([&, depth](int /*member*/) { branch(depth - 1); });
    }
  };
  team.run([&](int /*member*/) { branch(7); });
  EXPECT_EQ(leaves, 128);
}

TEST(Team, ThrowsOnTheLeaderWhatAHelperThrew) {
  Monitor monitor;
  Team team(2, monitor);
  const auto work_until_stopped = [&](int member) {
    team.post([](int /*member*/) { throw std::length_error("too long"); });
    for (;;) team.monitor(member).tick(1000);
  };
  EXPECT_THROW(team.run(work_until_stopped), std::length_error);
}

TEST(Team, CancelsAHelperWhileTheLeaderWaits) {
  const std::thread::id caller = std::this_thread::get_id();
  const auto cancel_at_the_helpers_progress = [&](std::int64_t done, std::int64_t /*total*/) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (done == 7) throw std::runtime_error("stop");
  };
  Monitor monitor(cancel_at_the_helpers_progress, 10);
  Team team(2, monitor);
  std::atomic<bool> started = false;
  const auto leave_it_to_the_helper = [&](int /*member*/) {
    team.post([&](int member) {
      started = true;
      team.monitor(member).advance(7);
      for (;;) team.monitor(member).tick(1000);
    });
    while (!started) std::this_thread::yield();
  };
  EXPECT_THROW(team.run(leave_it_to_the_helper), std::runtime_error);
}

}  // namespace
}  // namespace ghcore::detail
