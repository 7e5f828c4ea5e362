"""Computes a run's metrics again from its snapshots, with NetworkX. Argument: the program."""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

try:
    import networkx
    import numpy
except ImportError as missing:
    print(f"SKIPPED: needs {missing.name}")
    sys.exit(0)

REWIRE = sys.argv.pop(1)
STEP = 0.01
SCENARIO = f"""
topology = {{ kind = "regular", nodes = 60 }}
protocol = {{ name = "weave", k = 8 }}
network = {{ model = "delay", latency = ["50ms", "150ms"] }}
observe = {{ every = {STEP}, snapshots = {STEP}, report = false }}
stop = {{ rounds = 20 }}
event = [
  {{ kind = "attack", at = 2, every = 5, count = 7 }},
  {{ kind = "partition", at = 9, duration = 1.5 }},
  {{ kind = "set", at = 19, k = 20 }},
]
"""
LIARS = """
topology = { kind = "erdos-renyi", nodes = 60 }
protocol = { name = "weave", k = 3 }
liars = { ids = [3, 14, 15, 40], behaviour = "eclipse", at = 2 }
network = { model = "delay", latency = ["50ms", "150ms"] }
observe = { every = 0.5, snapshots = 0.5 }
stop = { rounds = 40 }
event = [{ kind = "crash", at = 8, ids = [14, 20] }]
"""


def rows_of(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def lambda2_of(graph):
    adjacency = networkx.to_numpy_array(graph)
    return numpy.linalg.eigvalsh(numpy.diag(adjacency.sum(axis=1)) - adjacency)[1]


def kaplan_meier_median(ended, censored):
    survival = Fraction(1)
    times = sorted(set(ended))
    for time, later in zip(times, [*times[1:], None]):
        survival *= 1 - Fraction(ended.count(time), sum(t >= time for t in ended + censored))
        if survival == Fraction(1, 2) and later is not None:
            return (time + later) / 2
        if survival <= Fraction(1, 2):
            return time
    return None


class Metrics(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        (cls.folder / "run.toml").write_text(SCENARIO)
        subprocess.run([REWIRE, "run", "run.toml", "--out", "out", "-q"], cwd=cls.folder,
                       check=True)
        cls.out = cls.folder / "out"
        cls.summary = json.loads((cls.out / "summary.json").read_text())
        cls.samples = rows_of(cls.out / "samples.csv")
        cls.events = rows_of(cls.out / "events.csv")
        cls.graphs = [networkx.read_edgelist(cls.out / f"snapshots/round-{row['round']}.edges")
                      for row in cls.samples]
        cls.lambda2 = [lambda2_of(graph) for graph in cls.graphs]
        cls.times = [round(STEP * at, 6) for at in range(len(cls.graphs))]
        cls.k = [20 if time >= 19 else 8 for time in cls.times]
        cls.above = [value >= k - 2 * (k - 1) ** 0.5 and not 9 <= time < 10.5
                     for value, k, time in zip(cls.lambda2, cls.k, cls.times)]

    def test_each_sample_is_of_its_snapshot(self):
        for row, graph, value in zip(self.samples, self.graphs, self.lambda2):
            self.assertAlmostEqual(float(row["lambda2"]), value, places=7)
            self.assertEqual(int(row["edges"]), graph.number_of_edges())
            self.assertEqual(int(row["max_degree"]), max(degree for _, degree in graph.degree))

    def test_the_summary_and_the_final_files_are_of_the_last_snapshot(self):
        for graph in (networkx.read_edgelist(self.out / "final.edges"),
                      networkx.read_graphml(self.out / "final.graphml")):
            self.assertEqual(set(map(frozenset, graph.edges)),
                             set(map(frozenset, self.graphs[-1].edges)))
        self.assertAlmostEqual(self.summary["lambda2"], self.lambda2[-1], places=7)
        self.assertGreater(self.summary["operations_open"], 0)

    def test_the_watch_has_what_the_snapshots_show(self):
        below = STEP * self.above[:-1].count(False)
        self.assertAlmostEqual(self.summary["time_below_bound"], below, delta=0.03 * below)
        self.assertAlmostEqual(self.summary["lambda2_min"], min(self.lambda2), delta=0.02)
        self.assertEqual(self.summary["time_partitioned"], 1.5)

    def test_each_event_has_the_recovery_that_the_snapshots_show(self):
        repaired = [min(degree for _, degree in graph.degree) >= k
                    for graph, k in zip(self.graphs, self.k)]
        for event in self.events:
            first = self.times.index(float(event["time"]))
            self.assertAlmostEqual(float(event["lambda2_after"]), self.lambda2[first], places=7)
            for column, met in (("recovery_time", self.above), ("degree_recovery_time", repaired)):
                if True not in met[first:]:
                    self.assertEqual(event[column], "")
                else:
                    self.assertAlmostEqual(float(event[column]), STEP * met[first:].index(True),
                                           delta=1.5 * STEP)

    def test_the_medians_are_kaplan_and_meiers(self):
        # By hand: 5/6 remain after 1, 5/8 after 3, and 5/16 after 5.
        self.assertEqual(kaplan_meier_median([1, 3, 5], [2, 4, 6]), 5)
        ended = [float(row["recovery_time"]) for row in self.events if row["recovery_time"]]
        waiting = [20 - float(row["time"]) for row in self.events if not row["recovery_time"]]
        self.assertTrue(waiting)
        self.assertAlmostEqual(self.summary["recovery_time_median"],
                               kaplan_meier_median(ended, waiting))

        study = Path(__file__).parents[2] / "agents/observer/cases/censored-median.toml"
        subprocess.run([REWIRE, "sweep", study, "--out", "study", "-q"], cwd=self.folder,
                       check=True, capture_output=True)
        runs = rows_of(self.folder / "study/runs.csv")
        table = {row["figure"]: row for row in rows_of(self.folder / "study/settings.csv")}
        for metric, limit in (("first_disconnected_time", "time"),
                              ("removed_at_first_split", "removed")):
            ended = [float(run[metric]) for run in runs if run[metric]]
            censored = [float(run[limit]) for run in runs if not run[metric]]
            self.assertEqual(float(table[metric]["median"]), kaplan_meier_median(ended, censored))


class Liars(unittest.TestCase):
    def test_the_honest_agents_metrics_are_those_of_the_snapshots(self):
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(scratch) / "out"
            (Path(scratch) / "run.toml").write_text(LIARS)
            subprocess.run([REWIRE, "run", "run.toml", "--out", out, "-q"], cwd=scratch, check=True)
            samples = rows_of(out / "samples.csv")
            for row in samples:
                graph = networkx.read_graphml(out / f"snapshots/round-{row['round']}.graphml")
                liars = {"3", "14", "15", "40"} & set(graph)
                self.assertEqual({node for node, lies in graph.nodes("liar") if lies}, liars)
                honest = graph.subgraph(set(graph) - liars)
                ends = [other in liars for node in honest for other in graph[node]]
                self.assertEqual(int(row["liars"]), len(liars))
                self.assertAlmostEqual(float(row["captured"]), sum(ends) / len(ends))
                self.assertEqual(int(row["honest_components"]),
                                 networkx.number_connected_components(honest))
                self.assertAlmostEqual(float(row["honest_lambda2"]), lambda2_of(honest), places=7)
            self.assertGreater(float(samples[0]["honest_lambda2"]), 0)
            self.assertGreater(int(samples[-1]["honest_components"]), 1)
            summary = json.loads((out / "summary.json").read_text())
            for key in ("liars", "captured", "honest_components", "honest_lambda2"):
                self.assertEqual(summary[key], float(samples[-1][key]))
            replay = json.loads((out / "replay.json").read_text())
            self.assertEqual(replay["liars"], ["3", "14", "15", "40"])


if __name__ == "__main__":
    unittest.main()
