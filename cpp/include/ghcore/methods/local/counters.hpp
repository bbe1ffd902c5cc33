#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::local {

/// What the local method counts. docs/algorithms/methods.md says what each means.
enum class Count : std::uint8_t {
  peeled,
  chained,
  blocks,
  levels,
  merged,
  in_balls,
  in_cascades,
  to_treewidth,
  to_planar,
  widened,
  by_weight,
  splits,
  compactions,
  batched,
  short_flows,
  searched,
  wasted,
  on_rims,
  on_slopes,
  rounds,
  phases,
  basins,
  probes,
  reroutes,
  sink_sides,
  hubs,
  drawn,
  steps,
  flows,
  flow_edges,
};

/// One thread's counts.
class Counters {
 public:
  template <class Integer = int>
  void add(Count what, Integer amount = 1) {
    counts_[static_cast<std::size_t>(what)] += static_cast<std::int64_t>(amount);
  }

  void add(const tuned::RouterCounts& flow) {
    add(Count::rounds, flow.rounds);
    add(Count::phases, flow.phases);
    add(Count::basins, flow.wide_regions);
    add(Count::probes, flow.probes);
    add(Count::reroutes, flow.reroutes);
    add(Count::sink_sides, flow.sink_sides);
    add(Count::hubs, flow.hubs);
  }

  void add(const Counters& other) {
    for (std::size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
  }

  void add_to(Stats& stats) const {
    for (std::size_t i = 0; i < names.size(); ++i)
      stats.counters[std::string(names[i])] += counts_[i];
    stats.flows += counts_[static_cast<std::size_t>(Count::flows)];
    stats.flow_edges += counts_[static_cast<std::size_t>(Count::flow_edges)];
  }

 private:
  static constexpr auto names = std::to_array<std::string_view>(
      {"peeled",      "chained",      "blocks",      "levels",   "merged",    "in_balls",
       "in_cascades", "to_treewidth", "to_planar",   "widened",  "by_weight", "splits",
       "compactions", "batched",      "short_flows", "searched", "wasted",    "on_rims",
       "on_slopes",   "rounds",       "phases",      "basins",   "probes",    "reroutes",
       "sink_sides",  "hubs",         "drawn",       "steps"});
  static_assert(names.size() == static_cast<std::size_t>(Count::flows));

  std::array<std::int64_t, static_cast<std::size_t>(Count::flow_edges) + 1> counts_{};
};

}  // namespace ghcore::detail::local
