#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/cut_finder.hpp"
#include "ghcore/methods/local/counters.hpp"
#include "ghcore/methods/local/flows/findings.hpp"
#include "ghcore/methods/local/flows/job.hpp"
#include "ghcore/methods/local/flows/splitter.hpp"
#include "ghcore/support/team.hpp"
#include "ghcore/tree/tree_assembly.hpp"

namespace ghcore::detail::local {

template <Capacity Cap>
struct Worker;

/// What the threads share while they solve the pieces of one graph.
template <Capacity Cap>
struct Workshop {
  Workshop(Node num_vertices, Team& threads, const Tuning& budgets, bool with_scaling, Cap most,
           std::uint64_t first_seed)
      : assembly(num_vertices), team(&threads), tuning(budgets), limit(most), seed(first_seed) {
    for (int member = 0; member < threads.size(); ++member) {
      workers.push_back(std::make_unique<Worker<Cap>>(*this, member, with_scaling));
    }
  }

  TreeAssembly<Cap> assembly;
  Team* team;
  Tuning tuning;
  Cap limit;  ///< No flow goes on past this value.
  std::uint64_t seed;
  std::vector<std::unique_ptr<Worker<Cap>>> workers;  ///< One for each member of the team.
};

/// One thread's tools for flows, and the steps that flows in turn and in parallel have in common.
template <Capacity Cap>
struct alignas(false_sharing_bytes) Worker {
  Worker(Workshop<Cap>& workshop, int team_member, bool with_scaling)
      : shop(&workshop),
        member(team_member),
        monitor(&workshop.team->monitor(team_member)),
        finder(workshop.tuning.flow, with_scaling, *monitor),
        splitter(workshop.assembly, *monitor) {}

  [[nodiscard]] Cap wanted_of(const Piece<Cap>& piece, Node vertex) const {
    return std::min(piece.degree[vertex], shop->limit);
  }

  void prepare_flows(const History& history) {
    finder.options = {.most_work = history.longest_flow(shop->tuning),
                      .searches_by_weight = history.searches_by_weight};
  }

  void count_flow(const Piece<Cap>& piece) {
    counters.add(Count::flows);
    counters.add(Count::flow_edges, piece.live_arcs() / 2);
  }

  void give_sink_capacity(Piece<Cap>& piece) const {
    if (piece.volume_to_give() < 2 * shop->tuning.arcs_per_task || member != Team::leader) {
      piece.give_sink_capacity();
    } else {
      give_sink_capacity_together(piece);
    }
  }

  /// Splits along a cut that took this much work to find.
  void split(Job<Cap>& job, Node vertex, std::span<const Node> side, Cap value,
             std::uint64_t work) {
    Piece<Cap>& piece = job.piece;
    counters.add(Count::splits);
    job.replicas.log_split(vertex, side, value);
    job.history.work_on_splits += work;
    auto part = splitter.split(piece, vertex, side, value);
    if (!part) return;
    // After an uneven split, start the new piece with a random node, or it may split unevenly
    // again.
    const bool is_uneven = part->live_arcs() > shop->tuning.lopsided * piece.live_arcs();
    split_off.push_back({*std::move(part), job.history.of_part(is_uneven)});
  }

  Workshop<Cap>* shop;
  int member;
  Monitor* monitor;
  Counters counters;
  ShortPaths<Cap> short_paths;
  CutFinder<Cap> finder;
  Splitter<Cap> splitter;
  std::vector<Task<Cap>> split_off;  ///< New pieces, until they are shared out.
  std::vector<Task<Cap>> stalled;    ///< Pieces that wait for a remedy.
  std::vector<Node> batch;
  std::vector<Proof> tries;
  std::vector<Finding<Cap>> findings;

 private:
  [[gnu::noinline]] void give_sink_capacity_together(Piece<Cap>& piece) const {
    const std::size_t parts = shop->team->size();
    shop->team->share(parts, [&](std::size_t part, Monitor& /*monitor*/) {
      const auto [first, end] = part_of(piece.size(), parts, part);
      piece.give_sink_capacity(static_cast<Node>(first), static_cast<Node>(end));
    });
    piece.note_capacity_given();
  }
};

}  // namespace ghcore::detail::local
