"""Compares blind runs with known groups, beside Leiden and graph-tool where they are installed.

Usage: accuracy.py [--graph-tool] BLOCKMOD FOLDER...

A folder holds edge lists NAME.tsv, each with its groups in NAME.truth. graph-tool takes minutes on
the larger ones, so it runs only when asked.
"""

import itertools
import json
import random
import statistics
import subprocess
import sys
import time
from collections import Counter
from math import exp, lgamma, log, nan
from pathlib import Path

SEEDS = (1, 2, 3)
# Past this many groups, the default cap leaves no room to spare.
MOST_GROUPS_UNDER_CAP = 28
SURE = 0.9


def entropy(counts, total):
    return -sum(count / total * log(count / total) for count in counts)


def log_choose(total, chosen):
    return lgamma(total + 1) - lgamma(chosen + 1) - lgamma(total - chosen + 1)


def chance_information(first_sizes, second_sizes, total):
    """The mean mutual information of random labellings with these sizes, summed exactly."""
    result = 0
    for (a, times_a), (b, times_b) in itertools.product(
            Counter(first_sizes).items(), Counter(second_sizes).items()):
        for shared in range(max(1, a + b - total), min(a, b) + 1):
            odds = log_choose(a, shared) + log_choose(total - a, b - shared) - log_choose(total, b)
            result += times_a * times_b * exp(odds) * shared / total * log(total * shared / (a * b))
    return result


def ami(first, second):
    """Adjusted mutual information, over the mean of the two entropies."""
    total = len(first)
    sizes = [list(Counter(labels).values()) for labels in (first, second)]
    both = sum(entropy(counts, total) for counts in sizes)
    information = both - entropy(Counter(zip(first, second)).values(), total)
    chance = chance_information(*sizes, total)
    return (information - chance) / (both / 2 - chance) if both > 0 else 1


def read_edges(path, names):
    """Numbered edges, and their weights if the file has any."""
    number = {name: index for index, name in enumerate(names)}
    rows = [line.split() for line in path.read_text().splitlines()]
    weights = [float(row[2]) for row in rows] if len(rows[0]) > 2 else None
    return [(number[row[0]], number[row[1]]) for row in rows], weights


def leiden(nodes, edges, weights):
    import igraph
    graph = igraph.Graph(nodes, edges)
    random.seed(1)
    started = time.perf_counter()
    labels = graph.community_leiden("modularity", weights=weights).membership
    return labels, time.perf_counter() - started


def graph_tool(nodes, edges, weights):
    import graph_tool.all as gt
    gt.openmp_set_num_threads(1)
    gt.seed_rng(1)
    graph = gt.Graph(directed=False)
    graph.add_vertex(nodes)
    graph.add_edge_list(edges)
    model = {} if weights is None else {
        "recs": [graph.new_edge_property("double", vals=weights)], "rec_types": ["real-normal"]}
    started = time.perf_counter()
    labels = list(gt.minimize_blockmodel_dl(graph, state_args=model).get_blocks().a)
    return labels, time.perf_counter() - started


def run_peer(peer, path, names, truth):
    try:
        labels, seconds = peer(len(names), *read_edges(path, names))
    except ImportError:
        return nan, nan
    return ami(truth, labels), seconds


def fit(blockmod, path, groups, seed):
    cap = ["--max-blocks=1000"] if groups > MOST_GROUPS_UNDER_CAP else []
    words = [blockmod, "fit", path, "--json", "--timing", "--threads=1", f"--seed={seed}", *cap]
    return json.loads(subprocess.run(words, capture_output=True, text=True, check=True).stdout)


def sure_nodes(result, truth):
    """The share of nodes above SURE, and the share of those in their block's largest group."""
    cells = Counter(zip(result["labels"], truth))
    group_of = {block: group for (block, group), _ in reversed(cells.most_common())}
    right = [group_of[block] == group for block, group, confidence
             in zip(result["labels"], truth, result["confidence"]) if confidence > SURE]
    return len(right) / len(truth), statistics.fmean(right) if right else nan


def measure(blockmod, path, peers):
    groups = dict(line.split() for line in path.with_suffix(".truth").read_text().splitlines())
    count = len(set(groups.values()))
    results = [fit(blockmod, path, count, seed) for seed in SEEDS]
    first = results[0]
    truth = [groups[name] for name in first["names"]]
    agreement = statistics.fmean(
        ami(a["labels"], b["labels"]) for a, b in itertools.combinations(results, 2))
    scores = [ami(truth, first["labels"]),
              max(ami(truth, level["labels"]) for level in first["levels"]), agreement,
              *sure_nodes(first, truth), first["timing"]["search_s"]]
    for peer in peers:
        scores += run_peer(peer, path, first["names"], truth)
    name = f"{path.parent.name}/{path.stem}"
    return [name, count, first["blocks"], *(f"{score:.3f}" for score in scores)]


def main(arguments):
    peers = [leiden, graph_tool] if "--graph-tool" in arguments else [leiden]
    blockmod, *folders = [word for word in arguments if word != "--graph-tool"]
    titles = ["Network", "Groups", "Blocks", "AMI", "Best level", "Seeds agree", "Sure", "Right",
              "s"]
    titles += [title for peer in peers for title in (peer.__name__, "s")]
    print("| " + " | ".join(titles) + " |\n|---|" + "--:|" * (len(titles) - 1))
    for folder in folders:
        for truth in sorted(Path(folder).glob("*.truth")):
            row = measure(blockmod, truth.with_suffix(".tsv"), peers)
            print("| " + " | ".join(map(str, row)) + " |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
