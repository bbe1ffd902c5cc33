#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "ghcore/methods/local/flows/worker.hpp"

// Flows in turn: each vertex is settled, or splits its piece, before the next one starts.

namespace ghcore::detail::local {

/// For a vertex whose short paths have just failed.
template <Capacity Cap>
[[gnu::noinline]] void find_cut(Worker<Cap>& worker, Job<Cap>& job, Node vertex, bool keeps_flow) {
  Piece<Cap>& piece = job.piece;
  const std::uint64_t start = worker.monitor->work();
  const Cap wanted = worker.wanted_of(piece, vertex);
  worker.prepare_flows(job.history);
  const Cap value = keeps_flow
                        ? worker.finder.find_and_keep(piece, vertex, wanted, worker.short_paths)
                        : worker.finder.find(piece, vertex, wanted, worker.short_paths);
  job.is_interrupted |= !worker.finder.is_finished();
  if (!worker.finder.is_finished()) return;
  worker.monitor->advance();
  if (value == wanted) return job.settle(vertex, *worker.monitor);
  worker.split(job, vertex, worker.finder.side(), value, worker.monitor->work() - start);
}

/// What follows the short paths of a vertex.
template <Capacity Cap>
void finish_turn(Worker<Cap>& worker, Job<Cap>& job, Node vertex, Proof proof, bool keeps_flow) {
  worker.count_flow(job.piece);
  if (proof == Proof::search) {
    find_cut(worker, job, vertex, keeps_flow);
  } else {
    worker.counters.add(Count::short_flows);
    job.settle(vertex, *worker.monitor);
    worker.monitor->advance();
  }
}

/// `tried` is what its short paths showed in a batch. A long flow may start a walk along a rim.
template <Capacity Cap>
void take_turn(Worker<Cap>& worker, Job<Cap>& job, Node vertex, std::optional<Proof> tried) {
  Piece<Cap>& piece = job.piece;
  Monitor& monitor = *worker.monitor;
  const std::uint64_t before = monitor.work();
  job.lower_level(vertex, monitor);
  const std::uint64_t start = monitor.work();
  const std::uint64_t usual = job.usual_work(vertex);
  const bool batched = tried && *tried != Proof::search;
  if (!batched) worker.give_sink_capacity(piece);
  const Proof proof = batched ? *tried : worker.short_paths.prove_leaf(piece.flow, vertex, monitor);
  if (batched) worker.counters.add(Count::batched);
  job.note_proof(vertex, proof, tried == Proof::search);
  const bool keeps_flow = proof == Proof::search && !tried && !job.is_out_of_turn() &&
                          (job.rim.extend(piece, vertex) || job.slope.is_followed());
  const std::size_t live_arcs = piece.live_arcs();
  finish_turn(worker, job, vertex, proof, keeps_flow);
  const std::uint64_t work = monitor.work() - start;
  if (job.slope.is_followed()) worker.counters.add(Count::on_slopes);
  job.rim.start(work);
  job.note_work(work, usual, piece.live_arcs() < live_arcs);
  worker.counters.add(Count::steps, monitor.work() - before);
}

template <Capacity Cap>
[[gnu::noinline]] void follow_rim(Worker<Cap>& worker, Job<Cap>& job, Node vertex) {
  Piece<Cap>& piece = job.piece;
  const std::uint64_t start = worker.monitor->work();
  const std::uint64_t usual = job.usual_work(vertex);
  worker.counters.add(Count::on_rims);
  worker.give_sink_capacity(piece);
  const Proof proof = worker.short_paths.prove_leaf(piece.flow, vertex, *worker.monitor);
  finish_turn(worker, job, vertex, proof, job.rim.extend(piece, vertex));
  const std::uint64_t work = worker.monitor->work() - start;
  job.history.work += work;
  ++job.history.turns;
  job.rim.spend(work - std::min(work, usual));
  worker.counters.add(Count::steps, work);
}

}  // namespace ghcore::detail::local
