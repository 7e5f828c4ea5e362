"""Checks what `rewire report --figures` writes. The argument is the rewire binary."""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from picture import SVG, Picture, numbers, place

REWIRE = Path(sys.argv.pop(1)).resolve()
ROOT = Path(__file__).resolve().parents[3]
ODD = "../<a href='x'>&amp;\"]+datum.x+[\"\\ \x01😀"

# `none` comes first and is missing under the crash, so a plot's own order would swap the colours.
SWEEP = f"""
topology = {{ kind = "regular", nodes = 40 }}
protocol = {{ k = 4 }}
network = {{ model = "delay", latency = ["5ms", "80ms"] }}
workload = {{ kind = "broadcast" }}
observe = {{ every = 2 }}
stop = {{ rounds = 12 }}
[sweep]
seeds = 3
case = [
  {{ label = "still", "protocol.name" = "none", event = [{{ kind = "attack", at = 3 }}] }},
  {{ label = "a", "protocol.name" = "weave", event = [{{ kind = "attack", at = 3 }}] }},
  {{ label = "b", "protocol.name" = "weave", event = [{{ kind = "crash", at = 3, count = 9 }}] }},
  {{ label = "c", "protocol.name" = "ufa-reg", event = [{{ kind = "crash", at = 3, count = 9 }}] }},
]
[[sweep.figure]]
title = "Metrics"
kind = "metric"
x = "event"
y = ["lambda2", "workload.latency_median"]
by = "protocol.name"
[[sweep.figure]]
title = "Curves"
kind = "curves"
y = ["lambda2", "workload.messages"]
by = "case"
panels = "event"
[[sweep.figure]]
title = "Scatter"
kind = "scatter"
x = "lambda2"
y = "workload.bytes"
by = "case"
log_y = true
[[sweep.figure]]
title = {json.dumps(ODD, ensure_ascii=False)}
kind = "curves"
"""
CASES = {"still": ("none", "attack"), "a": ("weave", "attack"), "b": ("weave", "crash"),
         "c": ("ufa-reg", "crash")}

RUN = """
topology = { kind = "regular", nodes = 60 }
protocol = { name = "weave", k = 6 }
network = { model = "delay" }
workload = { kind = "push-sum", start = 3 }
liars = { share = 0.1, behaviour = "eclipse" }
observe = { every = 2 }
stop = { rounds = 30 }
event = [{ kind = "partition", at = 10, duration = 4 }]
"""

FLATTERING = """
topology = { kind = "regular", nodes = 20 }
protocol = { name = "none", k = 8 }
network = { model = "delay", latency = "1ms" }
workload = { kind = "broadcast" }
stop = { rounds = 20 }
[sweep]
case = [
  { label = "whole", "stop.rounds" = 20 },
  { label = "slow", event = [{ kind = "set", at = 10, latency = "50s" }] },
  { label = "valid", "workload.kind" = "w-msr" },
  { label = "dragged", "workload.kind" = "w-msr", "workload.f" = 0, "workload.malicious" = 2 },
]
figure = [
  { title = "Marked", kind = "metric", x = "case", y = ["workload.latency_p99", "workload.error"] },
  { title = "Errors", kind = "curves", y = "workload.error", by = "case" },
]
"""

DYING = """
topology = { kind = "regular", nodes = 40 }
protocol = { name = "none", k = 4 }
network = { model = "delay" }
stop = { when = "disconnected" }
event = [{ kind = "crash", every = 1 }]
[sweep]
seeds = 4
"stop.rounds" = [1, 15, 99]
figure = [{ title = "Dying", kind = "metric", x = "stop.rounds", y = ["lambda2", "removed"] }]
"""

TIMEOUTS = """
topology = { kind = "regular", nodes = 20 }
protocol = { name = "weave", k = 4 }
network = { model = "delay" }
stop = { rounds = 5 }
[sweep]
"protocol.handshake_timeout" = [2, 4]
[[sweep.figure]]
title = "Timeouts"
kind = "metric"
x = "protocol.handshake_timeout"
y = ["handshake_time_max", "bans"]
"""


def corners(path):
    values = numbers(path.get("d"))
    return list(zip(values[::2], values[1::2]))


class Figures(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        (cls.folder / "sweep.toml").write_text(SWEEP)
        (cls.folder / "run.toml").write_text(RUN)
        for kind in ("sweep", "run"):
            for arguments in ([kind, f"{kind}.toml", "--out", kind],
                              ["report", kind, "--figures", f"out/{kind}"]):
                done = cls.rewire(*arguments)
                assert done.returncode == 0, done.stderr

    @classmethod
    def rewire(cls, *arguments, **options):
        return subprocess.run([REWIRE, *arguments], cwd=cls.folder, capture_output=True, text=True,
                              **options)

    def picture(self, name):
        return Picture((self.folder / "out" / f"{name}.svg").read_bytes())

    def table(self, path):
        with open(self.folder / path, newline="") as file:
            return list(csv.DictReader(file))

    def estimate(self, case, figure):
        [row] = [row for row in self.table("sweep/settings.csv")
                 if (row["case"], row["figure"]) == (case, figure)]
        return [float(row[name]) for name in ("mean", "mean_low", "mean_high")]

    def assert_close(self, drawn, true):
        for one, other in zip(drawn, true, strict=True):
            self.assertAlmostEqual(one, other, delta=2e-3 * max(map(abs, true)))

    def test_each_metric_has_a_plot_whose_points_and_intervals_are_the_table_s(self):
        picture = self.picture("sweep/metrics")
        self.assertEqual(picture.root.get("width"), "180mm")
        for plot, figure in zip(picture.plots, ["lambda2", "workload.latency_median"], strict=True):
            for case, (protocol, event) in CASES.items():
                colour = picture.colour_of(protocol)
                [(x, y)] = [place(mark) for mark in plot.marks("symbol", fill=colour)
                            if plot.x.name(place(mark)[0]) == event]
                [bar] = [mark for mark in plot.marks("rule", stroke=colour) if place(mark)[0] == x]
                ends = [place(bar)[1], place(bar)[1] + float(bar.get("y2"))]
                self.assert_close([plot.y.value(pixel) for pixel in (y, *ends)],
                                  self.estimate(case, figure))
        self.assertEqual(len(self.table("out/sweep/metrics.csv")), 2 * len(CASES))

    def test_a_scatter_has_both_metrics_of_each_setting_with_both_intervals(self):
        picture = self.picture("sweep/scatter")
        self.assertEqual(picture.root.get("width"), "88mm")
        [plot] = picture.plots
        for case in CASES:
            colour = picture.colour_of(case)
            [(x, y)] = map(place, plot.marks("symbol", fill=colour))
            [bar] = plot.marks("rule", stroke=colour, y2="0")
            ends = [place(bar)[0], place(bar)[0] + float(bar.get("x2"))]
            self.assert_close([plot.x.value(pixel) for pixel in (x, *ends)],
                              self.estimate(case, "lambda2"))
            self.assert_close([plot.y.value(y, log=True)],
                              self.estimate(case, "workload.bytes")[:1])

    def test_panels_share_their_scale_and_one_legend_that_holds_for_all(self):
        picture = self.picture("sweep/curves")
        plots = picture.plots
        for plot, heading in zip(plots, ["(a) attack", "(b) crash", "(c) attack", "(d) crash"],
                                 strict=True):
            self.assertIn(heading, plot.texts)
        self.assertEqual(plots[0].y.labels, plots[1].y.labels)
        for case, (_, event) in CASES.items():
            own = plots[event == "crash"::2]
            for plot, figure in zip(own, ["lambda2", "workload.messages"]):
                [line] = plot.marks("line", stroke=picture.colour_of(case))
                x, y = corners(line)[-1]
                self.assert_close([plot.x.value(x)], [12])
                self.assert_close([plot.y.value(y)], self.estimate(case, figure)[:1])
                self.assertEqual(len(plot.marks("area", fill=picture.colour_of(case))), 1)

    def test_lines_differ_in_dashes_and_markers_as_well_as_colour(self):
        picture = self.picture("sweep/explore-algebraic-connectivity-lambda2")
        [plot] = picture.plots
        colours = [picture.colour_of(case) for case in CASES]
        for kind, attribute in (("line", "stroke-dasharray"), ("symbol", "d")):
            looks = {plot.marks(kind, stroke=colour)[0].get(attribute) for colour in colours}
            self.assertEqual(len(looks), len(CASES))

    def test_a_workload_s_metric_that_may_flatter_is_marked(self):
        (self.folder / "flatter.toml").write_text(FLATTERING)
        swept = self.rewire("sweep", "flatter.toml", "--out", "flatter")
        self.assertIn("workload.broadcasts_open", swept.stdout)
        self.assertIn("workload.validity", swept.stdout)
        self.rewire("report", "flatter", "--figures", "out/flatter")
        marks = {(row["case"], row["caveat"]) for row in self.table("out/flatter/marked.csv")}
        self.assertEqual({mark for mark in marks if mark[1]},
                         {("slow", "50% open"), ("dragged", "invalid")})
        drawn = (self.folder / "out/flatter/marked.svg").read_text()
        self.assertIn(">50% open<", drawn)
        self.assertIn(">invalid<", drawn)
        self.assertIn("dragged: invalid.", (self.folder / "out/flatter/errors.svg").read_text())
        [run] = [row for row in self.table("flatter/runs.csv") if row["case"] == "dragged"]
        self.rewire("report", f"flatter/{run['folder']}", "--figures", "out/dragged")
        [error] = (self.folder / "out/dragged").glob("error*.svg")
        self.assertIn("This run: invalid.", error.read_text())

    def test_the_cost_of_runs_that_died_is_marked_and_no_bar_goes_below_0(self):
        (self.folder / "dying.toml").write_text(DYING)
        self.rewire("sweep", "dying.toml", "--out", "dying")
        self.rewire("report", "dying", "--figures", "out/dying")
        rows = {(row["stop.rounds"], row["figure"]): row
                for row in self.table("out/dying/dying.csv")}
        self.assertEqual({key: row["caveat"] for key, row in rows.items() if row["caveat"]},
                         {("15", "removed"): "50% cut short", ("99", "removed"): "cut short"})
        [student] = [row["mean_low"] for row in self.table("dying/settings.csv")
                     if (row["stop.rounds"], row["figure"]) == ("15", "lambda2")]
        self.assertLess(float(student), 0)
        self.assertEqual(rows["15", "lambda2"]["mean_low"], "0")

    def test_axes_have_their_units_and_a_name_of_another_build_is_spelt_out(self):
        (self.folder / "timeouts.toml").write_text(TIMEOUTS)
        self.rewire("sweep", "timeouts.toml", "--out", "timeouts")
        self.rewire("report", "timeouts", "--figures", "out/timeouts")
        texts = self.picture("timeouts/timeouts").texts
        self.assertIn("Protocol handshake timeout (rounds)", texts)
        self.assertIn("Longest time of a handshake (s)", texts)

        for name in ("sweep.json", "settings.csv"):
            file = self.folder / "timeouts" / name
            file.write_text(file.read_text().replace("bans", "odd_time")
                            .replace("handshake_timeout", "odd_key"))
        self.rewire("report", "timeouts", "--figures", "out/timeouts")
        texts = self.picture("timeouts/timeouts").texts
        self.assertIn("Protocol odd key", texts)
        self.assertIn("Odd time", texts)

    def test_a_title_stays_text_and_names_no_other_folder(self):
        picture = self.picture("sweep/a-href-x-amp-datum-x")
        self.assertIn(ODD.replace("\x01", "\ufffd"), picture.texts)
        self.assertEqual({node.tag.removeprefix(SVG) for node in picture.root.iter()} - {"tspan"},
                         {"svg", "title", "desc", "rect", "g", "path", "line", "text"})

    def test_a_run_has_the_curves_of_its_liars_and_its_workload_with_the_partition(self):
        samples, workload = self.table("run/samples.csv"), self.table("run/workload.csv")
        for name, colour, rows, column, log in (
            ("algebraic-connectivity-lambda2", "#d55e00", samples, "honest_lambda2", False),
            ("share-of-honest-links-captured", "#0072b2", samples, "captured", False),
            ("error-spread-at-the-start", "#0072b2", workload[1:], "error", True),
        ):
            with self.subTest(name):
                [plot] = self.picture(f"run/{name}").plots
                [line] = plot.marks("line", stroke=colour)
                drawn = {round(plot.x.value(x)): plot.y.value(y, log) for x, y in corners(line)}
                true = {int(row["round"]): float(row[column]) for row in rows}
                self.assertEqual((min(drawn), max(drawn)), (min(true), max(true)))
                self.assert_close(list(drawn.values()), [true[moment] for moment in drawn])
                [shade] = plot.marks("rect")
                left, _, width = numbers(shade.get("d"))[:3]
                self.assert_close([plot.x.value(left), plot.x.value(left + width)], [10, 14])

    def test_the_replay_marks_the_liars(self):
        liars = json.loads((self.folder / "run/replay.json").read_text())["liars"]
        rows = self.table("out/run/the-network-at-the-end.csv")
        self.assertEqual({row["agent"] for row in rows if row["liar"] == "1"}, set(liars))
        picture = self.picture("run/the-network-at-the-end")
        marks = picture.root.findall(f".//{SVG}path[@fill='{picture.colour_of('liar')}']")
        self.assertEqual((len(liars), len(marks)), (6, 6 + 1))

    def test_a_bare_figure_has_its_caption_beside_it_and_replaces_only_figures(self):
        bare = self.folder / "out/bare"
        bare.mkdir()
        (bare / "scatter.csv").write_text("mine")
        refused = self.rewire("report", "sweep", "--figures", bare, "--bare")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("scatter.csv: the file is not of an earlier figure", refused.stderr)
        self.assertEqual([file.read_text() for file in bare.iterdir()], ["mine"])
        shutil.copy(self.folder / "out/sweep/scatter.svg", bare)
        done = self.rewire("report", "sweep", "--figures", bare, "--bare")
        self.assertCountEqual(map(Path, done.stdout.splitlines()), bare.glob("*.svg"))
        self.assertNotIn("Scatter", self.picture("bare/scatter").texts)
        self.assertEqual((bare / "scatter.txt").read_text(),
                         "Scatter. Mean of 3 runs, with 95% intervals.\n")

    def test_a_missing_program_or_a_bad_folder_is_named(self):
        for arguments, options, cause in (
            (["--figures", "none"], {"env": {"PATH": str(self.folder)}}, 'the program "node"'),
            (["--figures", "run.toml"], {}, "run.toml: --figures takes the name of a folder"),
            (["--bare"], {}, "--figures"),
        ):
            refused = self.rewire("report", "run", *arguments, **options)
            self.assertEqual(refused.returncode, 2)
            self.assertIn(cause, refused.stderr)
        self.assertFalse((self.folder / "none").exists())

    def test_the_folders_of_the_first_release_give_figures(self):
        for kind in ("run", "sweep"):
            folder = ROOT / "tests/promises/released/1.0.0" / kind
            done = self.rewire("report", folder, "--figures", f"out/old-{kind}")
            self.assertEqual(done.returncode, 0, done.stderr)
            first = self.folder / done.stdout.splitlines()[0]
            [plot] = Picture(first.read_bytes()).plots
            self.assertTrue(plot.marks("line") + plot.marks("symbol"))

    def test_the_manual_s_figures_come_from_a_list(self):
        docs = self.folder / "docs"
        docs.mkdir()
        shutil.copy(ROOT / "docs/figures/make", docs)
        (docs / "list.txt").write_text("# A note\none sweep.toml scatter\ntwo sweep.toml gone")
        done = subprocess.run([docs / "make", REWIRE, "."], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertEqual((docs / "one.svg").read_bytes(),
                         (self.folder / "out/sweep/scatter.svg").read_bytes())
        self.assertEqual(done.returncode, 1)
        self.assertIn("sweep.toml has no chart gone; it has:", done.stderr)


if __name__ == "__main__":
    if shutil.which("node"):
        unittest.main()
    elif os.environ.get("REWIRE_REQUIRE_TOOLS") == "1":
        sys.exit("REWIRE_REQUIRE_TOOLS is set, and this test needs node")
    else:
        print("SKIPPED: needs node")
