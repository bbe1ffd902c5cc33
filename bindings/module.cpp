#include <pybind11/pybind11.h>

#include "ghcore/support/types.hpp"
#include "module.hpp"

// NOLINTNEXTLINE: the findings are in the macro
PYBIND11_MODULE(_core, module) {
  using namespace ghcore::bindings;
  module.attr("MAX_NODES") = ghcore::max_nodes;
  module.attr("MAX_EDGES") = ghcore::max_edges;
  register_process(module);
  register_graph(module);
  register_flow(module);
  register_expander(module);
  register_tree(module);
  register_methods(module);
  register_cuts(module);
  register_global_cut(module);
  register_node_cuts(module);
  register_sparsify(module);
  register_questions(module);
  register_verify(module);
  register_oracles(module);
  register_dynamic(module);
  register_stream(module);
  register_text(module);
}
