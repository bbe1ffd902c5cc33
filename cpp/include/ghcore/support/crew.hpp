#pragma once

#include <cstddef>
#include <utility>

#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// Whoever runs a loop whose steps are independent: a `Team` of threads, or the caller `Alone`.
template <class T>
concept Crew = requires(T& crew, void (&step)(std::size_t, Monitor&)) {
  crew.size();
  crew.share(std::size_t{1}, step);
};

struct Alone {
  [[nodiscard]] static int size() { return 1; }

  template <class Step>
  void share(std::size_t count, Step step) const {
    for (std::size_t index = 0; index < count; ++index) step(index, *monitor);
  }

  Monitor* monitor;
};

/// The index range of one of `parts` even parts of `count` things.
inline std::pair<std::size_t, std::size_t> part_of(std::size_t count, std::size_t parts,
                                                   std::size_t part) {
  return {count * part / parts, count * (part + 1) / parts};
}

/// Calls `step(i)` for each i in [0, count), in one stretch for each thread.
template <Crew Workers, class Index, class Step>
void share_each_index(Workers& crew, Index count, Step step) {
  crew.share(crew.size(), [&](std::size_t part, Monitor& monitor) {
    const auto [begin, end] = part_of(count, crew.size(), part);
    monitor.for_each_index(static_cast<Index>(begin), static_cast<Index>(end), step);
  });
}

}  // namespace ghcore::detail
