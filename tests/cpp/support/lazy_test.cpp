#include "ghcore/support/lazy.hpp"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>
#include <vector>

namespace ghcore::detail {
namespace {

TEST(Lazy, ManyThreadsMakeItOnce) {
  const Lazy<int> lazy;
  std::atomic<int> made = 0;
  const auto make = [&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return ++made;
  };
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) thread = std::thread([&] { EXPECT_EQ(lazy.get(make), 1); });
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(made, 1);
}

TEST(Lazy, AFailureLeavesItToTheNextUse) {
  const Lazy<int> lazy;
  EXPECT_THROW(lazy.get([]() -> int { throw std::length_error("too long"); }), std::length_error);
  EXPECT_EQ(lazy.find(), nullptr);
  EXPECT_EQ(lazy.get([] { return 7; }), 7);
}

TEST(Lazy, AChildMakesWhatAThreadOfItsParentHadBegun) {
  const Lazy<int> lazy;
  std::atomic<bool> begun = false;
  std::atomic<bool> forked = false;
  std::thread maker([&] {
    lazy.get([&] {
      begun = true;
      while (!forked) std::this_thread::yield();
      return 1;
    });
  });
  while (!begun) std::this_thread::yield();
  const pid_t child = fork();
  if (child == 0) {
    alarm(10);
    _exit(lazy.get([] { return 2; }));
  }
  forked = true;
  maker.join();
  int status = 0;
  waitpid(child, &status, 0);
  EXPECT_EQ(WEXITSTATUS(status), 2);
  EXPECT_EQ(*lazy.find(), 1);
}

}  // namespace
}  // namespace ghcore::detail
