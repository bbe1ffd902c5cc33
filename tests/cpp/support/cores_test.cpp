#include "ghcore/support/cores.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <limits>
#include <map>
#include <random>
#include <string>

namespace ghcore::detail {
namespace {

using Files = std::map<std::string, std::string>;

int cores_on_system(const Files& files) {
  const std::filesystem::path root =
      ::testing::TempDir() + "ghcore-groups-" + std::to_string(std::random_device()());
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  const int cores = least_quota_cores(root);
  std::filesystem::remove_all(root);
  return cores;
}

/// For a system without /proc, with these files in the usual folder.
int quota_cores_of(const Files& files) {
  Files system;
  for (const auto& [name, text] : files) system["sys/fs/cgroup/" + name] = text;
  return cores_on_system(system);
}

TEST(Cores, TheLeastQuotaOfTheOwnGroupAndThoseAboveCounts) {
  Files files{{"proc/self/cgroup", "0::/job/step\n"},
              {"sys/fs/cgroup/other/cpu.max", "100000 100000\n"},
              {"sys/fs/cgroup/job/cpu.max", "300000 100000\n"},
              {"sys/fs/cgroup/job/step/cpu.max", "max 100000\n"}};
  EXPECT_EQ(cores_on_system(files), 3);
  files["sys/fs/cgroup/job/step/cpu.max"] = "200000 100000\n";
  EXPECT_EQ(cores_on_system(files), 2);
}

TEST(Cores, AGroupOfVersionOneIsFoundWhereItIsMounted) {
  EXPECT_EQ(cores_on_system({{"proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/box/job\n"},
                             {"proc/self/mountinfo",
                              "8 1 0:8 / /sets rw - cgroup cgroup rw,cpuset\n"
                              "9 1 0:9 /box /time rw shared:4 - cgroup cgroup rw,cpu,cpuacct\n"},
                             {"time/job/cpu.cfs_quota_us", "500000\n"},
                             {"time/job/cpu.cfs_period_us", "100000\n"}}),
            5);
}

TEST(Cores, AQuotaIsRoundedUp) {
  EXPECT_EQ(quota_cores_of({{"cpu.max", "200000 100000\n"}}), 2);
  EXPECT_EQ(quota_cores_of({{"cpu.max", "250000 100000\n"}}), 3);
  EXPECT_EQ(quota_cores_of({{"cpu.max", "1000 100000\n"}}), 1);
  EXPECT_EQ(
      quota_cores_of({{"cpu/cpu.cfs_quota_us", "400000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}),
      4);
}

TEST(Cores, NoQuotaSetsNoLimit) {
  constexpr int any = std::numeric_limits<int>::max();
  EXPECT_EQ(quota_cores_of({}), any);
  EXPECT_EQ(quota_cores_of({{"cpu.max", "max 100000\n"}}), any);
  EXPECT_EQ(quota_cores_of({{"cpu.max", "100000 0\n"}}), any);
  EXPECT_EQ(
      quota_cores_of({{"cpu/cpu.cfs_quota_us", "-1\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}),
      any);
}

}  // namespace
}  // namespace ghcore::detail
