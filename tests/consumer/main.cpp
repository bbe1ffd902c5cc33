#include <cstdint>
#include <ghcore/ghcore.hpp>

// NOLINTNEXTLINE(bugprone-exception-escape): an exception fails the test, as it should
int main() {
  const ghcore::Graph<std::int64_t> graph(4, {{0, 1, 3}, {1, 2, 2}, {0, 2, 1}, {2, 3, 5}});
  const auto tree = ghcore::gomory_hu(graph);
  return tree.min_cut_value(0, 3) == 3 ? 0 : 1;
}
