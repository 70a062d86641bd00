"""Small files of shapes that are easy to misread. A row of reported/expected.tsv holds if `info`
gives its counts and name, or if a note or error contains its `or_says`."""
import csv
import math
import subprocess

from harness import PATIENCE, ROOT, CommandTest, command_line, parse_json

FOLDER = ROOT / "tests/cli/reported"


def gives_counts(row, run, names):
    if run.returncode != 0 or not row["nodes"]:
        return False
    graph = parse_json(run.stdout)
    return (all(math.isclose(graph[key], float(row[key])) for key in
                ("nodes", "edges", "total_weight"))
            and (not row["has_name"] or row["has_name"] in names))


class Reported(CommandTest):
    def names_in(self, *words):
        table = self.blockmod("convert", *words, "--csv").stdout.splitlines()[1:]
        return {name for row in csv.reader(table) for name in row[:2]}

    def test_every_row_holds(self):
        lines = self.text_of(FOLDER / "expected.tsv").splitlines()
        rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
        self.assertEqual({row["file"] for row in rows} | {"expected.tsv"},
                         {path.name for path in FOLDER.glob("[!.]*")})
        for row in rows:
            words = [FOLDER / row["file"], *row["options"].split()]
            with self.subTest(row["why"], file=row["file"], options=row["options"]):
                run = subprocess.run(command_line(["info", *words, "--json"]), capture_output=True,
                                     encoding="utf-8", timeout=PATIENCE, check=False)
                message = run.stderr.replace(str(words[0]), "")
                names = self.names_in(*words) if run.returncode == 0 else set()
                self.assertIn(run.returncode, (0, 1))
                self.assertTrue(gives_counts(row, run, names)
                                or row["or_says"] and row["or_says"] in message,
                                run.stdout + run.stderr)
