"""--graphml and convert, read back by this command and by other programs."""
import csv
import importlib
from xml.etree import ElementTree

from harness import KARATE, CommandTest

NAMES = ["007", "7", "1e3", "<a>&amp;", 'say "x"', "Zoë", "two\nlines", "\u202eback"]
ARCS = {(a, b): (-1) ** i * (i + 0.5) for i, (a, b) in enumerate(zip(NAMES, NAMES[1:]))}
ARCS.update({("7", "007"): 3.0, ("Zoë", "Zoë"): -2.0})
KIND = ["--directed", "--negative", "keep"]
SPACE = "{http://graphml.graphdrawing.org/xmlns}"


class GraphML(CommandTest):
    def module(self, name):
        try:
            return importlib.import_module(name)
        except ImportError:
            return self.skipTest(f"{name} is not installed")

    def fit_signed_arcs(self):
        with open("graph.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("source", "target", "weight"),
                                        *(ends + (weight,) for ends, weight in ARCS.items())])
        return self.json("fit", "graph.csv", *KIND, "--blocks", 3, "--graphml", "out.graphml")

    def test_it_says_what_the_json_says_of_each_node(self):
        result = self.json("fit", KARATE, "--graphml", "out.graphml")
        nodes = list(ElementTree.parse("out.graphml").iter(SPACE + "node"))
        self.assertEqual([node.get("id") for node in nodes], result["names"])
        expected = {
            "name": result["names"],
            "block": result["labels"],
            "role": [result["roles"][block] for block in result["labels"]],
            "confidence": result["confidence"],
            **{f"level_{i}": level["labels"] for i, level in enumerate(result["levels"])},
        }
        for i, node in enumerate(nodes):
            data = {item.get("key"): item.text for item in node}
            self.assertEqual(data.keys(), expected.keys())
            for key, values in expected.items():
                self.assertEqual(type(values[i])(data[key]), values[i])

    def test_the_command_reads_it_back(self):
        self.fit_signed_arcs()
        self.assertEqual(self.blockmod("convert", "out.graphml", *KIND).stdout,
                         self.blockmod("convert", "graph.csv", *KIND).stdout)

    def test_networkx_reads_it_back(self):
        result = self.fit_signed_arcs()
        graph = self.module("networkx").read_graphml("out.graphml")
        self.assertTrue(graph.is_directed())
        self.assertEqual(list(graph.nodes(data="block")), list(zip(NAMES, result["labels"])))
        self.assertEqual({(a, b): weight for a, b, weight in graph.edges(data="weight")}, ARCS)

    def test_igraph_reads_it_back(self):
        result = self.fit_signed_arcs()
        graph = self.module("igraph").Graph.Read_GraphML("out.graphml")
        self.assertTrue(graph.is_directed())
        self.assertEqual((graph.vs["name"], graph.vs["block"]), (NAMES, result["labels"]))
        self.assertEqual({(NAMES[arc.source], NAMES[arc.target]): arc["weight"]
                          for arc in graph.es}, ARCS)
