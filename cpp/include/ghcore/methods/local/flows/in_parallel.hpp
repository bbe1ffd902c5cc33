#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ghcore/methods/local/flows/in_turn.hpp"
#include "ghcore/methods/local/flows/worker.hpp"

// Flows in parallel: all threads try the worker's batch of vertices at once, on the piece as it
// stands, and only that worker changes the piece afterwards. A vertex proved a leaf stays one
// whatever is split before its turn.

namespace ghcore::detail::local {

template <Capacity Cap>
[[gnu::flatten]] void try_each(Worker<Cap>& worker, const Piece<Cap>& piece,
                               std::span<const Node> vertices, std::span<Proof> tries) {
  const std::uint64_t start = worker.monitor->work();
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    piece.prefetch_ahead(vertices, i, 0, piece.size());
    tries[i] = worker.short_paths.prove_leaf(piece.flow, vertices[i], *worker.monitor);
  }
  worker.counters.add(Count::steps, worker.monitor->work() - start);
}

/// Short paths only read the piece.
template <Capacity Cap>
void try_short_paths(Worker<Cap>& worker, Job<Cap>& job) {
  Workshop<Cap>& shop = *worker.shop;
  const std::span<const Node> batch = worker.batch;
  worker.tries.resize(batch.size());
  const std::size_t shares = 1 + (batch.size() / shop.tuning.vertices_per_share);
  shop.team->share_as(worker.member, shares, [&](std::size_t share, int member) {
    const auto [begin, end] = part_of(batch.size(), shares, share);
    try_each(*shop.workers[member], job.piece, batch.subspan(begin, end - begin),
             std::span(worker.tries).subspan(begin));
  });
  for (std::size_t i = 0; i < batch.size() && !job.is_interrupted; ++i) {
    if (job.piece.role[batch[i]] == Role::taken) take_turn(worker, job, batch[i], worker.tries[i]);
    // A large batch may hold far more long flows than it takes to stall.
    if (worker.tries[i] == Proof::search && job.history.due_row(shop.tuning))
      job.is_interrupted = true;
  }
}

template <Capacity Cap>
void search(Worker<Cap>& worker, Piece<Cap>& piece, Node vertex, Finding<Cap>& finding) {
  const std::uint64_t start = worker.monitor->work();
  worker.count_flow(piece);
  finding.vertex = vertex;
  finding.side.clear();
  finding.is_finished = true;
  finding.proof = worker.short_paths.prove_leaf(piece.flow, vertex, *worker.monitor);
  if (finding.proof == Proof::search) {
    const Cap wanted = worker.wanted_of(piece, vertex);
    worker.counters.add(Count::searched);
    finding.value = worker.finder.find(piece, vertex, wanted, worker.short_paths);
    finding.is_finished = worker.finder.is_finished();
    if (finding.is_finished && finding.value < wanted) finding.side = worker.finder.side();
    finding.side_has_pivot = std::ranges::find(finding.side, vertex) == finding.side.end();
  } else {
    worker.counters.add(Count::short_flows);
    worker.counters.add(Count::batched);
  }
  finding.work = worker.monitor->work() - start;
  worker.counters.add(Count::steps, finding.work);
}

template <Capacity Cap>
void split_along(Worker<Cap>& worker, Job<Cap>& job, const std::vector<Finding<Cap>*>& cuts) {
  Piece<Cap>& piece = job.piece;
  const Node pivot = piece.pivot;
  for (Finding<Cap>* cut : cuts) {
    if (piece.pivot != pivot || piece.role[cut->vertex] != Role::taken) {
      worker.counters.add(Count::wasted);
      continue;
    }
    std::erase_if(cut->side, [&](Node node) { return piece.role[node] == Role::gone; });
    worker.give_sink_capacity(piece);
    worker.split(job, cut->vertex, cut->side, cut->value, cut->work);
    worker.monitor->advance();
  }
}

/// Leaves become sinks after the splits, which count on all sinks being with the pivot.
template <Capacity Cap>
void commit(Worker<Cap>& worker, Job<Cap>& job, std::span<Finding<Cap>> findings) {
  Piece<Cap>& piece = job.piece;
  const std::uint64_t start = worker.monitor->work();
  for (const Finding<Cap>& finding : findings) {
    job.note_proof(finding.vertex, finding.proof);
    job.note_work(finding.work, job.usual_work(finding.vertex), false);
    job.is_interrupted |= !finding.is_finished;
    if (!finding.is_leaf()) continue;
    piece.role[finding.vertex] = Role::settled;
    worker.monitor->advance();
  }
  split_along(worker, job, cuts_in_order(findings));
  for (const Finding<Cap>& finding : findings) {
    if (finding.is_leaf() && piece.role[finding.vertex] != Role::gone) {
      job.settle(finding.vertex, *worker.monitor);
    }
  }
  worker.counters.add(Count::steps, worker.monitor->work() - start);
}

/// Whole flows run in the piece and in its replicas.
template <Capacity Cap>
[[gnu::noinline]] void try_whole_flows(Worker<Cap>& worker, Job<Cap>& job) {
  Workshop<Cap>& shop = *worker.shop;
  const std::span<const Node> batch = worker.batch;
  job.piece.flow.clear(IgnoreFlow());
  if (worker.member == Team::leader)
    job.replicas.make(job.piece, shop.team->size() - 1, shop.tuning);
  if (worker.findings.size() < batch.size()) worker.findings.resize(batch.size());
  std::atomic<std::size_t> next = 0;
  shop.team->share_as(worker.member, 1 + job.replicas.size(), [&](std::size_t lane, int member) {
    if (next >= batch.size()) return;
    Worker<Cap>& helper = *shop.workers[member];
    Piece<Cap>& piece =
        lane == 0 ? job.piece : job.replicas.catch_up(lane - 1, helper.splitter, *helper.monitor);
    helper.prepare_flows(job.history);
    for (std::size_t i = next++; i < batch.size(); i = next++) {
      search(helper, piece, batch[i], worker.findings[i]);
    }
  });
  commit(worker, job, std::span(worker.findings).first(batch.size()));
  for (const Node vertex : batch) {
    if (job.is_interrupted) return;
    if (job.piece.role[vertex] == Role::taken) take_turn(worker, job, vertex, std::nullopt);
  }
}

}  // namespace ghcore::detail::local
