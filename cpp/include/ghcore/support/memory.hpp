#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <new>
#include <stdexcept>
#include <string>

#include "ghcore/support/address_space.hpp"
#include "ghcore/support/control_groups.hpp"

namespace ghcore::detail {

/// A `std::bad_alloc` that names its cause.
class OutOfMemory : public std::bad_alloc {
 public:
  explicit OutOfMemory(const std::string& cause) : cause_(cause) {}
  [[nodiscard]] const char* what() const noexcept override { return cause_.what(); }

 private:
  std::runtime_error cause_;  // a string whose copies can't throw
};

struct MemoryLimit {
  std::uint64_t bytes;
  const char* holder;  ///< The words before the size, in a message.
};

/// The least of the limits on this process. `root` stands before every path, for tests.
inline MemoryLimit memory_limit(const std::string& root = "") {
  MemoryLimit least{std::uint64_t{1} << 48U, "a process can address"};
  const auto lower = [&](std::uint64_t bytes, const char* holder) {
    if (bytes > 0 && bytes < least.bytes) least = {bytes, holder};
  };
  lower(std::max(sysconf(_SC_PHYS_PAGES), 0L) * sysconf(_SC_PAGESIZE), "this machine has");
  lower(resource_limit(RLIMIT_AS).value_or(0), "this process's ulimit -v allows");
  lower(resource_limit(RLIMIT_DATA).value_or(0), "this process's ulimit -d allows");
  for (const std::string& folder : control_groups("memory", root)) {
    for (const char* name : {"/memory.max", "/memory.limit_in_bytes"}) {  // versions 2 and 1
      std::uint64_t bytes = 0;  // stays 0 with no such file, or for "max"
      std::ifstream(folder + name) >> bytes;
      lower(bytes, "this process's control group allows");
    }
  }
  return least;
}

/// Refuses more bytes than the process may use: Linux may grant them, and then kill it.
inline void check_memory(std::uint64_t bytes, const char* what) {
  constexpr std::uint64_t always_fits = std::uint64_t{1} << 26U;  // spares small calls the files
  if (bytes <= always_fits) return;
  const MemoryLimit limit = memory_limit();
  if (bytes <= limit.bytes) return;
  const auto in_gib = [](std::uint64_t size) {
    const std::uint64_t tenths = (((size >> 20U) * 10) + 512) >> 10U;
    return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " GiB";
  };
  throw OutOfMemory(std::string(what) + " needs at least " + in_gib(bytes) + ", and " +
                    limit.holder + ' ' + in_gib(limit.bytes));
}

}  // namespace ghcore::detail
