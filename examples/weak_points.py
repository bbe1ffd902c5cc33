"""Where a network is easiest to cut, and which new link would help most."""

from itertools import combinations, islice
from pathlib import Path

from ghcore import CutTree, Graph


def mean_connectivity(tree: CutTree) -> float:
    """The minimum cut between two nodes, averaged over all pairs."""
    pairs = tree.connectivity_distribution()
    return sum(value * count for value, count in pairs.items()) / sum(pairs.values())


def best_new_link(graph: Graph, capacity: int) -> tuple[float, str, str]:
    """The highest mean connectivity that one more link can give, and that link's ends."""
    return max(
        (mean_connectivity(Graph([*graph.edges(), (u, v, capacity)]).gomory_hu()), u, v)
        for u, v in combinations(graph.nodes, 2)
    )


def main() -> None:
    graph = Graph.read(Path(__file__).with_name("backbone.csv"))
    tree = graph.gomory_hu()

    print("The weakest cuts:")
    for cut in islice(tree.cuts(), 4):
        links = ", ".join(f"{u}-{v} ({capacity})" for u, v, capacity in cut.edges)
        print(f"  {cut.value} cuts off {', '.join(sorted(cut.side))}\n      by losing {links}")

    south_north = graph.cut_between(["Madrid", "Milan"], ["London", "Berlin"])
    print(f"Madrid and Milan together can send {south_north.value} to London and Berlin.")

    print("Groups within which any two cities can exchange 400:")
    for group in tree.components(400):
        if len(group) > 1:
            print(" ", ", ".join(sorted(group)))

    mean, u, v = best_new_link(graph, 100)
    print(f"Two cities can exchange {mean_connectivity(tree):.0f} on average.")
    print(f"The best place for 100 more is {u}-{v}, which makes that {mean:.0f}.")


if __name__ == "__main__":
    main()
