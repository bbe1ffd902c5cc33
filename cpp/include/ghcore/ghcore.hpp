#pragma once

// The whole public interface. Names in ghcore::detail, and the paths of the other headers, may
// change between releases.

#include "ghcore/expander/decomposition.hpp"
#include "ghcore/flow/max_flow.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/methods/gomory_hu.hpp"
#include "ghcore/tree/cut_tree.hpp"
