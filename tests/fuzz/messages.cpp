// libFuzzer on the messages of streams. An input is a list of changes to a valid message, which
// must then be refused, or lead to a tree.

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

#include "ghcore/stream/stream.hpp"

namespace ghcore::detail::stream {
namespace {

constexpr Node num_nodes = 12;
using Changes = std::span<const std::uint8_t>;

/// Each of two parties has half of the edges of two joined cliques.
template <class Sketch>
Sketch filled(Sketch sketch, Node party, Monitor& monitor) {
  for (Node u = party; u < num_nodes; u += 2) {
    for (Node v = 0; v < u; ++v) {
      if (2 * u / num_nodes == 2 * v / num_nodes || u == v + 1) sketch.add(u, v, 1, monitor);
    }
  }
  return sketch;
}

/// Every four bytes are an offset of 16 bits, a kind of change, and a value.
std::string changed(std::string message, Changes changes) {
  for (; changes.size() >= 4; changes = changes.subspan(4)) {
    const std::size_t at = (changes[0] + (std::size_t{256} * changes[1])) % (message.size() + 1);
    const auto value = static_cast<char>(changes[3]);
    if (changes[2] % 8 == 0) {
      message.insert(at, changes[2] / 8, value);
    } else if (changes[2] % 8 == 1) {
      message.erase(at, changes[3]);
    } else if (at < message.size()) {
      message[at] = value;
    }
  }
  return message;
}

template <class Make>
auto merged(Make make, Changes changes, Monitor& monitor) {
  auto sketch = filled(make(), 0, monitor);
  sketch.merge(changed(filled(make(), 1, monitor).to_bytes(monitor), changes), monitor);
  return sketch;
}

/// The first byte chooses the message.
void try_input(int kind, Changes changes) {
  Run run;
  if (kind == 0) {
    merged([] { return ForestSketch(num_nodes, 3); }, changes, run.monitor).graph(run.monitor);
    return;
  }
  const auto make_first = [] { return FirstPass(num_nodes, 0); };
  FirstPass first = merged(make_first, kind == 1 ? changes : Changes(), run.monitor);
  const Plan plan(first, run);
  const auto make_second = [&] { return SecondPass(plan.proxy_of(), plan.capacity(), 0); };
  SecondPass second = merged(make_second, kind == 2 ? changes : Changes(), run.monitor);
  [[maybe_unused]] const auto tree = plan.tree(second, run);
}

}  // namespace
}  // namespace ghcore::detail::stream

// NOLINTNEXTLINE(readability-identifier-naming): the name is libFuzzer's
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  try {
    ghcore::detail::stream::try_input(*data % 3, std::span(data, size).subspan(1));
  } catch (const std::invalid_argument&) {
    if (size < 5) throw;  // nothing was changed
  } catch (const std::runtime_error&) {
    if (size < 5) throw;
  }
  return 0;
}
