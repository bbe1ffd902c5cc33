// Each tree builder on each family. The argument is the edge count, and an item is an edge.

#include <benchmark/benchmark.h>

#include "generators.hpp"

namespace bench {
namespace {

using ghcore::methods::Classic;
using ghcore::methods::Gusfield;
using ghcore::methods::Local;
using ghcore::methods::Treewidth;

template <typename Method, Family family>
void tree(benchmark::State& state) {
  const Graph graph = family(state.range(0)).to_graph();
  for ([[maybe_unused]] auto iteration : state) {
    const auto built = ghcore::gomory_hu(graph, {.method = Method{}});
    state.counters["flows"] = static_cast<double>(built.stats().flows);
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void small_sizes(benchmark::internal::Benchmark* run) {
  run->Arg(200)->Arg(2'000)->Unit(benchmark::kMillisecond)->UseRealTime();
}

// The baselines are too slow for the larger size.
void all_sizes(benchmark::internal::Benchmark* run) { run->Apply(small_sizes)->Arg(100'000); }

BENCHMARK_TEMPLATE(tree, Local, random_weighted)->Apply(all_sizes);
BENCHMARK_TEMPLATE(tree, Local, power_law)->Apply(all_sizes);
BENCHMARK_TEMPLATE(tree, Local, weighted_grid)->Apply(all_sizes);
BENCHMARK_TEMPLATE(tree, Local, weighted_cycle)->Apply(all_sizes);
BENCHMARK_TEMPLATE(tree, Treewidth, weighted_cycle)->Apply(all_sizes);
BENCHMARK_TEMPLATE(tree, Classic, random_weighted)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Classic, power_law)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Classic, weighted_grid)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Classic, weighted_cycle)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Gusfield, random_weighted)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Gusfield, power_law)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Gusfield, weighted_grid)->Apply(small_sizes);
BENCHMARK_TEMPLATE(tree, Gusfield, weighted_cycle)->Apply(small_sizes);

}  // namespace
}  // namespace bench
