"""--null, the notes that suggest another option, and options that contradict each other."""
from harness import KARATE, SPLIT, TRIANGLES, WOMEN, CommandTest, rows


class Nulls(CommandTest):
    def notes_naming(self, option, *words):
        return [note for note in self.json("fit", *words)["notes"] if option in note]

    def test_score_uses_the_null(self):
        """The star has 3 of the 4 nodes in block 1, but only half the degree."""
        star = self.file("star", rows("a-b a-c a-d"))
        labels = self.file("labels", rows("a-0 b-1 c-1 d-1"))
        for null, q in [("configuration", 1), ("uniform", 5 / 4), ("two-mode", 0)]:
            result = self.json("score", star, "--labels", labels, "--null", null)
            self.assertEqual(result["null_model"], null)
            self.assertAlmostEqual(result["q"], q)

    def test_the_rule_is_that_of_the_null(self):
        for null, allowed in [("configuration", False), ("uniform", True)]:
            result = self.json("fit", KARATE, "--pattern", "++/+-", "--null", null)
            self.assertEqual(result["pattern_allowed"], allowed)
            self.assertEqual(any("consistency" in note for note in result["notes"]), not allowed)

    def test_two_sides_get_one_note_whose_advice_works(self):
        self.assertEqual(len(self.notes_naming("--null two-mode", WOMEN, "--blocks", 2)), 1)
        full = self.file("full", rows(" ".join(f"{a}-{b}" for a in "abcdefgh" for b in "stuvwxyz")))
        self.assertEqual(len(self.notes_naming("--null two-mode", full)), 1)
        self.assertFalse(self.notes_naming("--null two-mode", WOMEN, "--blocks", 4))
        self.assertFalse(self.notes_naming("--null two-mode", KARATE, "--blocks", 2))
        self.assertEqual(self.json("fit", WOMEN, "--null", "two-mode", "--blocks", 4)["blocks"], 4)
        self.assertTrue(self.notes_naming("4 blocks", WOMEN, "--null", "two-mode", "--blocks", 3))

    def test_a_fit_to_noise_suggests_evidence(self):
        def planted(pattern, p_out):
            return self.file("planted", self.blockmod(
                "generate", "--pattern", pattern, "--block-size", 30, "--p-in", 0.3,
                "--p-out", p_out).stdout)

        advice = ("--objective evidence", "--effort", "fast", "--blocks")
        self.assertFalse(self.notes_naming(*advice, 2, KARATE))
        self.assertFalse(self.notes_naming(*advice, 4, planted("communities:4", 0.01)))
        self.assertTrue(self.notes_naming(*advice, 4, planted("communities:4", 0.3)))
        self.assertTrue(self.notes_naming("evidence, without --pattern", "planted",
                                          "--pattern", "communities:4"))
        self.assertTrue(self.notes_naming(*advice, 12, planted("communities:12", 0.01)))
        self.assertIn(advice[0], self.blockmod("fit", "planted", *advice[1:], 12).stdout)

    def test_contradictions_are_bad_usage_whatever_files_come_with_them(self):
        graph = self.file("graph", rows(TRIANGLES))
        labels = self.file("labels", rows(SPLIT))
        for cause, *words in [
            ("cannot be fixed", "--pattern", "+-/-+", "--method", "anneal"),
            ("fixed pattern", "--pattern", "+-/-+", "--blocks", "2..3"),
            ("pattern has 2", "--pattern", "+-/-+", "--blocks", 3),
            ("slice", "--first-restart", 1),
            ("limit", "--method", "exhaustive", "--blocks", 8),
            ("contradict", "--null", "two-mode", "--directed"),
        ]:
            self.assert_refused(2, cause, "fit", "missing", *words)
            self.assert_refused(2, cause, "fit", graph, "--init", labels, *words)
        self.assert_refused(2, "with pins", "fit", graph, "--pin", labels, "--method", "exhaustive",
                            "--blocks", 6)
        self.assert_refused(2, "two sides", "fit", graph, "--pin", labels, "--null", "two-mode")
        self.assert_refused(2, "two sides", "score", graph, "--labels", labels,
                            "--null", "two-mode")
