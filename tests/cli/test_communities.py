"""--pattern communities without a count."""
from harness import KARATE, SPLIT, TRIANGLES, WOMEN, CommandTest, rows

ANY = ("--pattern", "communities")


class Communities(CommandTest):
    def test_q_is_newmans_and_the_pattern_is_the_identity(self):
        result = self.json("fit", KARATE, *ANY)
        self.assertAlmostEqual(result["q"], 0.419790, places=6)
        self.assertEqual((result["blocks"], result["objective"]), (4, "modularity"))
        self.assertEqual(result["pattern"], [[int(a == b) for b in range(4)] for a in range(4)])
        self.assertEqual(self.blockmod("fit", KARATE, *ANY).stderr, "")

    def test_q_is_barbers_under_the_two_mode_null(self):
        result = self.json("fit", WOMEN, *ANY, "--null", "two-mode")
        self.assertAlmostEqual(result["q"], 0.345537, places=6)

    def test_the_cap_applies_only_if_given(self):
        pairs = "".join(f"a{i} b{i}\n" for i in range(50))
        free = self.json("fit", "-", *ANY, "--effort", "fast", stdin=pairs)
        self.assertEqual((free["blocks"], free["hit_cap"]), (50, False))
        capped = self.json("fit", KARATE, *ANY, "--max-blocks", 2)
        self.assertEqual((capped["blocks"], capped["hit_cap"]), (2, True))
        self.assertAlmostEqual(capped["q"], 0.371795, places=6)
        run = self.blockmod("fit", KARATE, *ANY, "--max-blocks", 2)
        self.assertIn("Leave out --max-blocks", " ".join(run.stdout.split()))
        self.assertEqual(run.stderr, "")

    def test_score_takes_the_count_from_the_labels(self):
        for labels, q in [(SPLIT, 5 / 14), ("0-0 1-1 2-2 3-3 4-4 5-90", -17 / 98)]:
            result = self.json("score", "-", "--labels", self.file("labels", rows(labels)), *ANY,
                               stdin=rows(TRIANGLES))
            self.assertAlmostEqual(result["q"], q, places=12)

    def test_contradictions_exit_with_2(self):
        for cause, *words in [("--max-blocks", "--blocks", 3), ("--max-blocks", "--blocks", "2..4"),
                              ("paper's methods", "--method", "swap"),
                              ("evidence", "--objective", "evidence")]:
            self.assert_refused(2, cause, "fit", KARATE, *ANY, *words)
