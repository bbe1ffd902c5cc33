"""The named instances of the suite, and the names of any other generated graph."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from . import clustered, files, spatial, thin, unstructured
from .arrays import GraphArrays, random_weights
from .families import FAMILIES, FEWEST_EDGES, TREE_WEIGHT_FORMULAS

WEIGHTINGS = ("own", "unit", "random", "float", "integer")


@dataclass(frozen=True)
class Instance:
    """A graph to build, with the total weight that all its Gomory-Hu trees share, if known."""

    name: str
    build: Callable[[], GraphArrays]
    tree_weight: int | Callable[[GraphArrays], int] | None = None

    def load(self, weighting: str = "own") -> tuple[GraphArrays, float | None]:
        """The graph under one of `WEIGHTINGS`, and its tree weight where that is still known."""
        graph = self.build()
        known = self.tree_weight(graph) if callable(self.tree_weight) else self.tree_weight
        if weighting == "unit" and graph.weights is not None:
            return replace(graph, weights=None), None
        if weighting == "random":
            weights = random_weights(np.random.default_rng(0), graph.num_edges)
            return replace(graph, weights=weights), None
        if weighting == "float" and not graph.has_float_weights:
            # Division fills the mantissas; whole floats would be as easy as integers.
            weights = graph.weights_or_ones() / math.pi
            return replace(graph, weights=weights), None if known is None else known / math.pi
        if weighting == "integer" and graph.has_float_weights:
            weights = graph.weights_or_ones()
            return replace(graph, weights=np.ceil(weights / weights.max() * 1e9).astype("i8")), None
        return graph, known


_SUITE = (
    Instance("power", partial(files.adjacency_lists, "power.graph.gz"), 11_093),
    Instance("pgp", partial(files.adjacency_lists, "PGPgiantcompo.graph.gz"), 40_781),
    Instance("astro-ph", partial(files.adjacency_lists, "astro-ph.graph.gz"), 238_524),
    Instance("enron", partial(files.edge_list, "email-Enron.txt.gz"), 349_968),
    Instance("github", partial(files.edge_list, "git_edges.csv.gz"), 563_582),
    Instance("deezer-ro", partial(files.edge_list, "RO_edges.csv.gz"), 244_837),
    Instance("4elt", partial(files.adjacency_lists, "4elt.graph.gz"), 91_746),
    Instance("wing", partial(files.adjacency_lists, "wing.graph.gz"), 243_084),
    Instance("chicago", partial(files.road_network, "ChicagoRegional_net.tntp.gz"), 235_863_090),
    Instance("usa-cities", partial(files.nearest_cities, "usa13509.tsp.gz", 8), 312_730_447),
    Instance("pegase13659", partial(files.power_grid, "pegase13659.csv.gz"), 175_850_900),
    Instance("usa-grid-82k", partial(files.power_grid, "usa-grid-82k.csv.gz"), 21_103_001_097),
    Instance("image-128", partial(spatial.photograph, 128), 45_234_231),
    Instance("image-512", partial(spatial.photograph, 512), 832_366_510),
    Instance("dense", partial(unstructured.uniform, 2000, 1_400_000, seed=1), 2_010_324),
    Instance("communities", partial(clustered.communities, 40, 250, 40, seed=1), 1_493_078),
    Instance("grid", partial(spatial.lattice, 300, 300), 358_796),
    Instance("clique-chain", partial(clustered.clique_chain, 5000, 8, seed=1), 284_991),
    Instance("power-law-10m", partial(unstructured.power_law, 10**6, 10**7, seed=1), 19_262_690),
    Instance(
        "random-weighted",
        partial(unstructured.uniform_weighted, 10_000, 50_000, seed=1),
        49_762_076,
    ),
    Instance("cycle", partial(thin.ring, 10_000, 1, seed=1), 5_023_936),
    Instance("ring", partial(thin.ring, 10_000, 2, seed=1), 15_024_708),
    Instance("heavy-path", partial(thin.heavy_path, 10_000, 30_000, seed=1), 5_150_023_337),
    Instance("path-1m", partial(thin.path, 10**6, seed=1), thin.path_tree_weight),
    Instance("cycle-1m", partial(thin.ring, 10**6, 1, seed=1), thin.cycle_tree_weight),
)
SUITE = {instance.name: instance for instance in _SUITE}


def generated(family: str, edges: int, seed: int = 1) -> Instance:
    if family not in FAMILIES:
        raise ValueError(f"no family is called {family!r}; choose from {', '.join(FAMILIES)}")
    if edges < FEWEST_EDGES:
        raise ValueError(f"a family needs at least {FEWEST_EDGES} edges")
    if seed < 0:
        raise ValueError("a seed can't be negative")
    build = partial(FAMILIES[family], edges, seed)
    return Instance(f"{family}:{edges}:{seed}", build, TREE_WEIGHT_FORMULAS.get(family))


def find(name: str) -> Instance:
    """An instance of the suite, or `FAMILY:EDGES[:SEED]`, as in `ladder:1e5`."""
    if name in SUITE:
        return SUITE[name]
    family, *numbers = name.split(":")
    if len(numbers) not in (1, 2):
        raise ValueError(f"{name!r} is neither FAMILY:EDGES[:SEED] nor one of {', '.join(SUITE)}")
    return replace(generated(family, *(int(float(text)) for text in numbers)), name=name)
