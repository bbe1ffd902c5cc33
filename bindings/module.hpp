#pragma once

#include <pybind11/pybind11.h>

namespace ghcore::bindings {

void register_process(pybind11::module_& module);
void register_graph(pybind11::module_& module);
void register_flow(pybind11::module_& module);
void register_expander(pybind11::module_& module);
void register_tree(pybind11::module_& module);
void register_methods(pybind11::module_& module);
void register_sparsify(pybind11::module_& module);
void register_cuts(pybind11::module_& module);
void register_global_cut(pybind11::module_& module);
void register_node_cuts(pybind11::module_& module);
void register_questions(pybind11::module_& module);
void register_verify(pybind11::module_& module);
void register_oracles(pybind11::module_& module);
void register_dynamic(pybind11::module_& module);
void register_stream(pybind11::module_& module);
void register_text(pybind11::module_& module);

}  // namespace ghcore::bindings
