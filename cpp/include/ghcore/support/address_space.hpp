#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <exception>
#include <fstream>
#include <optional>
#include <tuple>

namespace ghcore::detail {

/// The soft limit on a resource such as `RLIMIT_AS`, if there is one.
inline std::optional<std::uint64_t> resource_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return limit.rlim_cur;
}

/// The bytes that `ulimit -v` and `ulimit -d` still let this process map, if either is set.
inline std::optional<std::uint64_t> free_address_space() {
  const auto all = resource_limit(RLIMIT_AS);
  const auto data = resource_limit(RLIMIT_DATA);
  if (!all && !data) return std::nullopt;
  std::array<std::uint64_t, 6> pages{};  // the first counts all, and the last data
  std::ifstream usage("/proc/self/statm");
  for (std::uint64_t& count : pages) usage >> count;
  const auto left = [](std::optional<std::uint64_t> limit, std::uint64_t used) {
    const std::uint64_t bytes = used * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return limit ? *limit - std::min(*limit, bytes) : UINT64_MAX;
  };
  return std::min(left(all, pages.front()), left(data, pages.back()));
}

/// How many more threads take at most half of `bytes`. The work needs the rest.
inline std::uint64_t threads_that_fit(std::uint64_t bytes) {
  constexpr std::uint64_t usual_stack = std::uint64_t{8} << 20U;
  constexpr std::uint64_t heap = std::uint64_t{64} << 20U;  // glibc reserves one for each thread
  return bytes / 2 / (resource_limit(RLIMIT_STACK).value_or(usual_stack) + heap);
}

/// Has this thread allocate its record of exceptions now. If that is left to its first throw, a
/// `std::bad_alloc` finds no memory for it, and glibc ends the process.
inline void prepare_to_throw() { std::ignore = std::current_exception(); }

}  // namespace ghcore::detail
