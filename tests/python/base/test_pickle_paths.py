"""Every public class opens from the release's pickles, and names nothing private in new ones."""

import abc
import io
import itertools
import lzma
import pickle
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import ghcore
import public
from ghcore import expander, node_cuts, oracles
from samples import FUNCTIONS, objects
from versions import opens_saved_pickles

RELEASED = Path(__file__).parents[1] / "saved" / "release-0.1.0.pickle.xz"
OBJECTS = objects()
LATER = "approximate", "node cut", "Treewidth", "Planar"  # the release did not pickle these


class Subclass(ghcore.Graph, abc.ABC):
    """A user's own."""


def private_paths(item):
    """The modules and names of ours, with an underscore, that the item's pickle records."""
    paths = []

    def resolve_name(path):
        paths.append(path.replace(":", "."))
        return pkgutil.resolve_name(path)

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            paths.append(f"{module}.{name}")
            found = super().find_class(module, name)
            return resolve_name if found is pkgutil.resolve_name else found

    Recorder(io.BytesIO(pickle.dumps(item))).load()
    return [path for path in paths if path.startswith("ghcore.") and "._" in path]


def answers(item):
    """What an object tells its user, in a form that compares."""
    match item:
        case ghcore.Graph():
            return item.nodes, item.edges()
        case ghcore.CutTree() | ghcore.FlowTree():  # a later builder may break ties otherwise
            return item.nodes, item.all_pairs().tolist()
        case ghcore.PartialTree():
            return item.groups
        case ghcore.Cut():
            return item.value, item.side, item.edges
        case ghcore.Flow():
            return item.value, item.amounts.tolist()
        case ghcore.Certificate():
            return item.form, item.check(OBJECTS["tree, range"])
        case expander.Decomposition():
            return item.clusters, item.labels.tolist(), item.cut_weight
        case ghcore.sparsify.Contraction():
            return answers(item.graph), item.labels.tolist()
        case ghcore.dynamic.DynamicGraph():
            return answers(item.graph()), answers(item.tree())
        case oracles.ApproximateCuts():
            pairs = itertools.permutations(item.tree.nodes, 2)
            return answers(item.tree), [answers(item.min_cut(s, t)) for s, t in pairs]
        case node_cuts.NodeCut():
            return item.value, item.nodes, item.edges, item.side
        case node_cuts.NodeCutTree():
            return item.nodes, item.all_pairs().tolist(), answers(item.min_cut(*item.nodes[::5]))
        case Exception():
            return item.args, str(item)
    return item


@pytest.fixture(scope="module")
def released():
    return pickle.loads(lzma.decompress(RELEASED.read_bytes()))


def test_every_public_class_has_a_sample():
    assert set(public.CLASSES.values()) == set(map(type, OBJECTS.values()))


@pytest.mark.parametrize("name", [name for name in OBJECTS if not name.startswith(LATER)])
@opens_saved_pickles
def test_the_releases_pickle_opens(released, name):
    old = released["objects"][name]
    assert type(old) is type(OBJECTS[name])
    assert answers(old) == answers(OBJECTS[name])
    assert private_paths(old) == []


@opens_saved_pickles
def test_the_releases_references_to_functions_open(released):
    assert released["functions"] == FUNCTIONS


def test_an_old_path_opens_before_ghcore_is_imported():
    code = "import pickle; pickle.loads(b'cghcore._labels\\nRangeLabels\\n.')"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("name", OBJECTS)
def test_a_new_pickle_names_nothing_private(name):
    item = OBJECTS[name]
    assert private_paths(item) == []
    assert answers(pickle.loads(pickle.dumps(item))) == answers(item)


def test_public_classes_and_functions_pickle_by_their_public_names():
    assert private_paths([*public.CLASSES.values(), *public.FUNCTIONS.values()]) == []


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_public_class_comes_back_as_itself(protocol):
    assert pickle.loads(pickle.dumps(public.CLASSES, protocol)) == public.CLASSES
    assert b"ghcore._" not in pickle.dumps(public.CLASSES, protocol)


@pytest.mark.parametrize("method", [ghcore.Graph.read, ghcore.Graph.min_cut, ghcore.CutTree.edges])
def test_a_method_from_a_private_base_pickles_by_its_public_name(method):
    assert private_paths(method) == []
    assert pickle.loads(pickle.dumps(method)) is method


def test_a_users_subclass_keeps_its_own_name():
    copy = pickle.loads(pickle.dumps(Subclass([(1, 2, 3)])))
    assert type(copy) is Subclass
    assert copy.edges() == [(1, 2, 3)]


def test_a_newer_decomposition_is_refused():
    with pytest.raises(ValueError, match=r"version 99.*upgrade"):
        expander.Decomposition.__new__(expander.Decomposition).__setstate__({"version": 99})
