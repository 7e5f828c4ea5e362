"""Computes a sweep's means again from its runs' own files. The argument is the rewire binary."""

import csv
import json
import math
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from statistics import mean

REWIRE = Path(sys.argv.pop(1)).resolve()
QUICK = """
network = { model = "delay" }
simulation = { actors = "shared" }
"""

# Every run of `none` splits, and few of ufa-reg's do.
ATTACKED = QUICK + """
topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 6 }
observe = { every = 2, spectrum = false }
workload = { kind = "broadcast" }
stop = { rounds = 45, when = "disconnected" }
event = [{ kind = "attack", every = 1 }]
[sweep]
seeds = 12
"protocol.name" = ["none", "ufa-reg"]
"""

CRASHING = QUICK + """
topology = { kind = "erdos-renyi", nodes = 40, degree = 4 }
protocol = { name = "none", k = 4 }
observe = { every = 1, spectrum = false, diameter = true }
workload = { kind = "push-sum" }
stop = { rounds = 60, when = "disconnected" }
event = [{ kind = "crash", every = 3 }]
[sweep]
seeds = 20
figure = [{ kind = "curves", y = ["lambda2", "robustness", "diameter", "workload.error"] }]
"""

DWINDLING = QUICK + """
topology = { kind = "regular", nodes = 10 }
protocol = { name = "none", k = 4 }
workload = { kind = "push-sum" }
stop = { rounds = 30 }
event = [{ kind = "churn", leave_rate = 0.3 }]
[sweep]
seeds = 8
"""

ECLIPSED = QUICK + """
topology = { kind = "regular", nodes = 400 }
protocol = { name = "weave", k = 8 }
observe = { spectrum = false }
stop = { rounds = 60 }
[sweep]
seeds = 2
case = [{ label = "honest" }, { label = "lied", liars = { share = 0.02, behaviour = "eclipse" } }]
"""


def table(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def kaplan_meier_median(values, censored):
    """The rule of docs/sweeps.md, in exact fractions."""
    survival = Fraction(1)
    times = sorted(set(values))
    for time, following in zip(times, [*times[1:], max(censored, default=0)]):
        at_risk = sum(other >= time for other in values + censored)
        survival *= 1 - Fraction(values.count(time), at_risk)
        if survival <= Fraction(1, 2):
            return time if survival < Fraction(1, 2) else (time + following) / 2
    return None


class Sweep:
    def __init__(self, scenario, *arguments):
        self.scratch = tempfile.TemporaryDirectory()
        self.out = Path(self.scratch.name, "out")
        Path(self.scratch.name, "study.toml").write_text(scenario)
        self.printed = subprocess.run(
            [REWIRE, "sweep", "study.toml", "--out", "out", *arguments], cwd=self.scratch.name,
            check=True, capture_output=True, text=True).stdout
        page = (self.out / "report.html").read_text()
        self.page = json.loads(page.split('id="data">')[1].split("</script>")[0])["sweeps"][0]

    def runs(self, setting):
        return [row for row in table(self.out / "runs.csv") if row["setting"] == str(setting)]

    def statistics(self, setting):
        return {row["figure"]: row for row in table(self.out / "settings.csv")
                if row["setting"] == str(setting)}

    def curve(self, name):
        curve = self.page["settings"][0]["curves"]["round"][name]
        return dict(zip(curve["x"], curve["y"], strict=True))


class Means(unittest.TestCase):
    def sweep(self, *arguments):
        sweep = Sweep(*arguments)
        self.addCleanup(sweep.scratch.cleanup)
        return sweep

    def test_dying_early_is_not_rewarded_in_the_tables(self):
        sweep = self.sweep(ATTACKED)
        splits = []
        for setting in (1, 2):
            runs, statistics = sweep.runs(setting), sweep.statistics(setting)
            splits.append(sum(run["stop_reason"] == "disconnected" for run in runs))
            for name, cut_short in (("time_below_bound", 0), ("rounds", 0), ("lambda2", 0),
                                    ("messages", splits[-1])):
                row = statistics[name]
                self.assertEqual((row["n"], row["censored"]), ("12", "0"), name)
                self.assertAlmostEqual(float(row["mean"]), mean(float(run[name]) for run in runs))
                self.assertEqual(int(row["cut_short"]), cut_short)
                self.assertEqual(row["mean_high"] == "", cut_short > 0)
            self.assertEqual(int(statistics["workload.latency_p99"]["cut_short"]), splits[-1])
            for name, row in statistics.items():
                if row["censored"] != "0":
                    self.assertEqual(row["mean"] + row["mean_low"] + row["sd"], "", name)
        self.assertEqual(splits[0], 12)
        self.assertLess(splits[1], 6)
        self.assertNotEqual(sweep.statistics(2)["first_disconnected_round"]["censored"], "0")
        below = [float(sweep.statistics(setting)["time_below_bound"]["mean"]) for setting in (1, 2)]
        self.assertGreater(below[0], below[1])
        [line] = [line for line in sweep.printed.splitlines() if line.startswith("none")]
        self.assertRegex(line, r"at least [^†]*†.*split at the end 12/12")

    def test_a_mean_curve_counts_a_split_run_as_split(self):
        sweep = self.sweep(CRASHING)
        folders = [sweep.out / run["folder"] for run in sweep.runs(1)]
        for name, file, column, afterwards in (
            ("lambda2", "samples.csv", "lambda2", lambda last: 0),
            ("robustness", "samples.csv", "robustness", lambda last: 0),
            ("diameter", "samples.csv", "diameter", lambda last: math.inf),
            ("workload.error", "workload.csv", "error", lambda last: last),
        ):
            runs = [{float(row["round"]): float(row[column] or "inf")
                     for row in table(folder / file)} for folder in folders]
            self.assertGreater(len(sweep.curve(name)), 3)
            for x, shown in sweep.curve(name).items():
                true = mean(run[x] if x <= max(run) else afterwards(run[max(run)]) for run in runs)
                self.assertAlmostEqual(math.inf if shown is None else shown, true, 5, (name, x))
        self.assertAlmostEqual(sweep.curve("lambda2")[40], 0.074, 3)
        self.assertAlmostEqual(sweep.curve("lambda2")[49], 0.013, 3)

    def test_the_median_follows_the_manual_also_where_half_of_the_runs_split(self):
        lives = sorted(int(run["rounds"]) for run in self.sweep(CRASHING).runs(1))
        # So many seeds that exactly half of their runs have split by some round.
        for horizon in {lives[8], lives[9] + 1, lives[12]}:
            sweep = self.sweep(CRASHING, "--set", f"stop.rounds={horizon}")
            values = [life for life in lives if life <= horizon]
            true = kaplan_meier_median(values, [horizon] * (len(lives) - len(values)))
            shown = sweep.statistics(1)["first_disconnected_round"]["median"]
            self.assertEqual(float(shown) if shown else None, true)
        self.assertLess(lives[9] + 1, lives[10])

    def test_a_run_that_lost_its_agents_does_not_drop_out_of_a_mean(self):
        sweep = self.sweep(DWINDLING)
        row = sweep.statistics(1)["workload.error"]
        self.assertNotIn("0", (row["n"], row["undefined"]))
        self.assertEqual(row["mean"], "")
        self.assertIn(f"{row['undefined']} without a value", sweep.printed)
        curve = sweep.curve("workload.error")
        self.assertIsNotNone(curve[0])
        self.assertIsNone(curve[30])

    def test_with_liars_the_honest_agents_lead(self):
        sweep = self.sweep(ECLIPSED)
        lines = sweep.printed.splitlines()
        self.assertEqual(lines[0], "! 2 of 4 runs: honest agents split.")
        self.assertEqual(sweep.page["troubles"], [line[2:] for line in lines if line[0] == "!"])
        header, honest, lied = [line.split() for line in lines if line[0] != "!"][:3]
        self.assertEqual(header[:5], ["case", "done", "split", "honest_lambda2", "captured"])
        self.assertNotIn("lambda2", header)
        self.assertAlmostEqual(float(honest[3]),
                               mean(float(run["lambda2"]) for run in sweep.runs(1)), 3)
        self.assertEqual(lied[2:4], ["2/2", "0"])
        self.assertEqual(sweep.page["metrics"][:2], ["honest_lambda2", "captured"])


if __name__ == "__main__":
    unittest.main()
