"""Compares the command in BLOCKMOD with another build of it, which the arguments start."""
import os
import shutil
import subprocess
import sys
import unittest

from harness import KARATE, PATIENCE, ROOT, WOMEN, CommandTest

OTHER = sys.argv[1:]
EMULATED_PATIENCE = 5 * PATIENCE
DOLPHINS = ROOT / "examples/data/dolphins.tsv"
PLANTED = ["generate", "--pattern=-+--/+---/--+-/---+", "--block-size", 150, "--p-in", 0.05,
           "--p-out", 0.01]


class SameResults(CommandTest):
    def other(self, *words, status=0, stdin=""):
        run = subprocess.run([*OTHER, *map(str, words)], input=stdin.encode(), capture_output=True,
                             timeout=EMULATED_PATIENCE, check=False)
        self.assertEqual(run.returncode, status, f"{words}: {run.stderr}")
        return run

    def same(self, *words, stdin=""):
        expected = self.blockmod(*words, stdin=stdin).stdout
        with self.subTest(words=words):
            self.assertEqual(self.other(*words, stdin=stdin).stdout.decode().split("\n"),
                             expected.split("\n"))
        return expected

    def same_fit(self, network, options):
        self.same("fit", network, "--json", "--threads=2", *options.split())

    def test_given_counts_and_patterns(self):
        planted = self.file("planted.tsv", self.same(*PLANTED))
        self.same_fit(planted, "--blocks=4 --effort=fast")
        self.same_fit(planted, "--blocks=19 --effort=fast --seed=5")
        self.same_fit(WOMEN, "--pattern=bipartite-communities:4 --effort=fast --significance=3")
        self.same_fit(DOLPHINS, "--blocks=3 --method=anneal --restarts=1 --anneal-k-max=3")

    def test_blind_runs(self):
        self.same_fit(self.file("planted.tsv", self.blockmod(*PLANTED).stdout), "--effort=fast")
        self.same_fit(DOLPHINS, "--effort=fast")

    def test_communities(self):
        self.same_fit(self.file("planted.tsv", self.blockmod(*PLANTED).stdout),
                      "--pattern=communities --effort=fast")
        self.same_fit(WOMEN, "--pattern=communities --null=two-mode --effort=fast")

    def test_directed_signed_and_two_mode_runs(self):
        planting = ["generate", "--pattern=cycle:3", "--directed", "--block-size=20", "--p-in=0.3",
                    "--p-out=0.05"]
        arcs = self.file("arcs.tsv", self.same(*planting))
        self.same_fit(arcs, "--directed --effort=fast")
        self.same_fit(arcs, "--directed --null=uniform --blocks=3 --effort=fast")
        pairs = KARATE.read_text().splitlines()[1:]
        signed = "".join(f"{pair}\t{place % 7 - 1.7:.1f}\n" for place, pair in enumerate(pairs))
        self.same_fit(self.file("signed.tsv", signed), "--negative=keep --blocks=3 --effort=fast")
        self.same_fit(WOMEN, "--null=two-mode --effort=fast")

    def test_standard_streams_carry_bytes_unchanged(self):
        self.assertIn("é", self.same("convert", "-", stdin="a\té\t0.1\r\nb\x1a\tc\t1e-30\r\n"))

    def test_a_file_is_replaced_whole(self):
        words = ["fit", KARATE, "--blocks=2", "--effort=fast", "--labels-out"]
        self.file("łódź.tsv", "old\n" * 1000)
        self.other(*words, "łódź.tsv")
        self.assertEqual(os.listdir(), ["łódź.tsv"])
        self.assertEqual(self.text_of("łódź.tsv"), self.blockmod(*words, "-").stdout)

    def test_failures_name_their_cause(self):
        shutil.copy(KARATE, "in.tsv")
        for status, cause, words in [
            (1, b"No such file", ["info", "missing.tsv"]),
            (1, b"No such file", ["fit", "in.tsv", "--svg", "missing/out.svg"]),
            (1, b"directory", ["fit", "in.tsv", "--svg", "."]),
            (2, b"would overwrite", ["fit", "in.tsv", "--svg", "./in.tsv"]),
        ]:
            self.assertIn(cause, self.other(*words, status=status).stderr)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], failfast=True)
