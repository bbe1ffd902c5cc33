"""The recipes that bench/cliffs.py draws give the graphs that their names say."""

import sys
from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("resource", reason="the harness needs POSIX")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

import cliffs
from ghbench import recipes
from test_bench import weighted_degrees


@pytest.mark.parametrize("kind", recipes.KINDS)
def test_drawn_recipe_gives_one_graph_of_about_the_size_asked(kind):
    rng = np.random.default_rng(0)
    for _ in range(100):
        recipe = recipes.draw(rng, [kind])
        graph, again = (recipes.build(recipe, 1000) for _ in range(2))
        assert 900 <= graph.num_nodes <= 1100, recipe
        assert graph.weights.min() > 0, recipe
        assert np.array_equal(graph.edges, again.edges), recipe
        assert np.array_equal(graph.weights, again.weights), recipe


def test_recipe_is_what_its_name_says():
    exact, noisy = (recipes.build(f"torus, flat, y/100{end}", 100) for end in ("", ", noise 10%"))
    assert set(weighted_degrees(exact)) == {2_020_000}
    assert 0.09 < np.abs(np.sort(noisy.weights) / np.sort(exact.weights) - 1).max() <= 0.1
    wheel = recipes.build("heavy cycle + unit hub", 50)
    assert sorted(weighted_degrees(wheel)) == [50] + [1001] * 50


@pytest.mark.parametrize(
    ("recipe", "cause"),
    [
        ("ball, flat", "'ball' is none of square"),
        ("square, flat, z/30", "'z/30' is none of x/10"),
        ("heavy hut", "'hut' is none of path"),
        ("hub", "starts with none of unit"),
    ],
)
def test_cliffs_names_the_word_that_it_lacks(recipe, cause, capsys):
    with pytest.raises(SystemExit):
        cliffs.main([recipe])
    assert cause in capsys.readouterr().err
