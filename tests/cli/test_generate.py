"""generate, patterns, info and convert."""
from harness import KARATE, CommandTest


class Generate(CommandTest):
    def test_certain_densities_give_the_exact_graph(self):
        expected = "0\t2\n0\t3\n0\t4\n1\t2\n1\t3\n1\t4\n"
        for model in [["--pattern", "bipartite", "--p-in", 1, "--p-out", 0],
                      ["--densities", "0,1/1,0"],
                      ["--densities", self.file("densities", "0 1\n1 0\n")]]:
            run = self.blockmod("generate", *model, "--block-size", "2,3", "--labels-out", "labels")
            self.assertEqual(run.stdout, expected)
            self.assertEqual(self.text_of("labels"), "0\t0\n1\t0\n2\t1\n3\t1\n4\t1\n")

    def test_the_seed_decides(self):
        words = ["generate", "--densities", "0.5", "--block-size", 20]
        graphs = [self.blockmod(*words, "--seed", seed).stdout for seed in [1, 2]]
        self.assertNotEqual(graphs[0], graphs[1])
        self.assertEqual(self.blockmod(*words).stdout, graphs[0])

    def test_labels_fit_the_graph_when_nodes_are_isolated(self):
        run = self.blockmod("generate", "--pattern", "communities:2", "--block-size", 50,
                            "--p-in", 0.03, "--p-out", 0, "--labels-out", "labels")
        self.assertIn("drew no edge", run.stderr)
        self.assertRegex(run.stdout, r"^(\d+\t\d+\n)+$")
        graph = self.file("graph", run.stdout)
        planted = self.json("score", graph, "--labels", "labels")
        self.assertEqual(planted["labels"], [int(name) // 50 for name in planted["names"]])
        fitted = self.json("fit", graph, "--init", "labels", "--blocks", 2)
        self.assertGreaterEqual(fitted["q"], planted["q"] - 1e-12)

    def test_bad_models(self):
        words = ["generate", "--pattern", "communities:3", "--p-out", 0]
        for sizes in ["0", "2,3", "1,2,3,4", "1,2,", "x"]:
            self.assert_refused(2, "--block-size", *words, "--p-in", 1, "--block-size", sizes)
        self.assert_refused(2, "--p-in", *words, "--p-in", 1.5, "--block-size", 2)
        self.assert_refused(1, "error", "generate", "--densities", "2", "--block-size", 2)

    def test_patterns(self):
        self.assertCountEqual(self.blockmod("patterns", 2).stdout.split(), ["+-/-+", "-+/+-"])
        self.assertEqual(len(set(self.blockmod("patterns", 4).stdout.splitlines())), 50)

    def test_patterns_follow_direction_and_null(self):
        self.assertEqual(len(self.blockmod("patterns", 2, "--null", "uniform").stdout.split()), 4)
        listed = self.blockmod("patterns", 3, "--directed", "--null", "uniform").stdout.split()
        self.assertEqual(len(set(listed)), 102)
        self.assert_refused(2, "contradict", "patterns", 3, "--directed", "--null", "two-mode")

    def test_kinds_read_back(self):
        certain = ["--p-in", 1, "--p-out", 0]
        cycle = self.file("cycle", "-+-\n--+\n+--\n")
        for model, expected in [
            (["--directed", "--pattern", "-+-/--+/+--", *certain], "0 1, 1 2, 2 0"),
            (["--directed", "--pattern", cycle, *certain], "0 1, 1 2, 2 0"),
            (["--directed", "--densities", "0,0/1,0"], "1 0"),
            (["--signed", "--pattern", "++-/++0/-0+", *certain], "0 1 1, 0 2 -1"),
            (["--densities", "0,0/0,0", "--negative-densities", "0,1/1,0"], "0 1 -1"),
            (["--two-mode", "--pattern", "bipartite:4", *certain], "0 1, 0 3, 2 1, 2 3"),
        ]:
            printed = self.blockmod("generate", *model, "--block-size", 1,
                                    "--labels-out", "labels").stdout
            rows = [row for row in printed.replace("\t", " ").splitlines() if row[0].isdigit()]
            self.assertEqual(", ".join(rows), expected)
            read = self.json("score", "-", "--directed", "--negative", "keep", "--labels", "labels",
                             stdin=printed)
            self.assertEqual(read["edges"], len(rows))

    def test_bad_kinds(self):
        words = ["generate", "--block-size", 2]
        planted = [*words, "--pattern", "cycle:3", "--p-in", 1, "--p-out", 0]
        self.assert_refused(1, "--directed", *planted)
        self.assert_refused(2, "--signed", *planted, "--negative-densities", "1")
        self.assert_refused(2, "--negative-densities", *words, "--densities", "1", "--signed")
        self.assert_refused(2, "rows", *words, "--densities", "0,0/0,0",
                            "--negative-densities", "1")

    def test_info(self):
        self.assertRegex(self.blockmod("info", KARATE).stdout,
                         r"Format: +edgelist\nNodes: +34\nEdges: +78\n")

    def test_reading_options_reach_the_reader(self):
        table = self.file("table.csv", "from,to,weight,cost\na,b,2,10\na,b,2,20\nb,c,4,30\n")
        for key, value, *words in [
            ("total_weight", 8),
            ("total_weight", 3, "--unweighted"),
            ("total_weight", 60, "--weight", "cost"),
            ("total_weight", 6, "--duplicates", "once"),
            ("nodes", 4, "--two-mode"),
            ("nodes", 5, "--no-header", "--unweighted", "--format", "edgelist"),
        ]:
            self.assertEqual(self.json("info", table, *words)[key], value, words)
        self.assertEqual(self.json("info", "-", "--header", stdin="1 2\n2 3\n3 4\n")["edges"], 2)

    def test_convert(self):
        pajek = '*Vertices 3\n1 "a, b"\n2 "c"\n3 "d"\n*Edges\n1 2 0.5\n'
        self.assertEqual(self.blockmod("convert", "-", "--csv", stdin=pajek).stdout,
                         'source,target,weight\n"a, b",c,0.5\nd,d,0\n')
