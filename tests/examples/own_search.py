"""Usage: own_search.py PROGRAM EDGES. Repeats the example's climb in exact fractions, with Q
recomputed from its definition at every step, and compares the two."""
import pathlib
import subprocess
import sys
from fractions import Fraction


def read_edges(path):
    numbers = {}
    lines = [line for line in pathlib.Path(path).read_text().splitlines() if line[0] != "#"]
    edges = [[numbers.setdefault(name, len(numbers)) for name in line.split("\t")]
             for line in lines]
    return edges, len(numbers)


def q_of(edges, signs):
    """For +-/-+, B is the product of two nodes' signs."""
    found = Fraction(sum(signs[i] * signs[j] for i, j in edges), len(edges))
    balance = Fraction(sum(signs[i] + signs[j] for i, j in edges), 2 * len(edges))
    return found - balance ** 2


def climb(edges, nodes):
    signs = [(-1) ** node for node in range(nodes)]
    before = None
    while signs != before:
        before = signs
        for node in range(nodes):
            moved = signs[:node] + [-signs[node]] + signs[node + 1:]
            if q_of(edges, moved) > q_of(edges, signs):
                signs = moved
    return q_of(edges, signs)


printed = subprocess.run(sys.argv[1:], capture_output=True, text=True, check=True).stdout
expected = f"Q = {float(climb(*read_edges(sys.argv[2]))):f}\n"
if printed != expected:
    sys.exit(f"the example printed {printed!r}, but its climb ends at {expected!r}")
