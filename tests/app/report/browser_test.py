"""Opens the pages of real runs and sweeps in Chromium. The argument is the rewire binary."""

import csv
import io
import json
import os
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from picture import Picture

try:
    from browser import Browser
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.wait import WebDriverWait
except ModuleNotFoundError:
    Browser = None

REWIRE = Path(sys.argv.pop(1)).resolve()
MARKUP = "</script><b>"
FORMULA = "=1+1"
BLUE, VERMILION = "#0072b2", "#d55e00"
IDS = [MARKUP, FORMULA, "<!--<script>", "__proto__", *(f"n{number}" for number in range(20))]

RUN = f"""
topology = {{ file = "net.csv", header = false }}
protocol = {{ name = "cfor-reg", k = 4 }}
observe = {{ every = 2, trace = true }}
stop = {{ rounds = 40 }}
[[event]]
kind = "crash"
at = 30
ids = ["{MARKUP}", "{FORMULA}"]
[[event]]
kind = "attack"
at = 35
"""

# Without a protocol the ring never reaches its goal; with one, the runs end in different rounds.
SWEEP = f"""
topology = {{ kind = "ring", nodes = 30 }}
protocol = {{ k = 4 }}
network = {{ model = "delay" }}
observe = {{ every = 1 }}
stop = {{ rounds = 150, when = "approx-regular" }}
[sweep]
seeds = 6
"network.latency" = ["10ms", "400ms"]
[[sweep.case]]
label = "{MARKUP}"
"protocol.name" = "ufa-reg"
[[sweep.case]]
label = "{FORMULA}"
"protocol.name" = "none"
[[sweep.figure]]
title = "Rounds {MARKUP}"
kind = "metric"
x = "network.latency"
y = "rounds"
by = "case"
log_x = true
[[sweep.figure]]
kind = "curves"
y = "degrees"
[[sweep.figure]]
kind = "heatmap"
x = "network.latency"
y = "margin"
by = "case"
[[sweep.figure]]
kind = "spectrum"
by = "network.latency"
"""

# More keys than any of its figures names, and a k that moves with n.
GRID = """
topology = { kind = "regular" }
protocol = { name = "none" }
network = { model = "delay" }
stop = { rounds = 4 }
event = [{ kind = "attack", every = 1 }]
[sweep]
seeds = 2
"event.0.every" = [1, 2]
"detection.delay" = [0, 1]
case = [{ "topology.nodes" = 30, "protocol.k" = 4 }, { "topology.nodes" = 40, "protocol.k" = 12 }]
figure = [
  { kind = "heatmap", x = "event.0.every", by = "detection.delay", y = "lambda2" },
  { kind = "metric", x = "topology.nodes", y = "lambda2" },
  { kind = "curves", x = "removed", y = "degrees" },
  { kind = "spectrum", by = "case" },
  { kind = "scatter", x = "edges", y = ["lambda2", "nodes"], panels = "case", title = "LONG" },
]
""".replace("LONG", "WM " * 40 + "m" * 90)

# Of the SVG that is open: the texts that leave the picture or cover one another. Slanted ones are
# left out, as their boxes are larger than they are.
ILLEGIBLE_TEXTS = """
const paper = document.documentElement.getBoundingClientRect();
const texts = [...document.querySelectorAll('text')]
  .filter((text) => !text.getAttribute('transform').includes('45)'))
  .map((text) => [text.textContent, text.getBoundingClientRect()]);
const covers = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
                         Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
return texts.filter(([, box]) =>
  box.left < paper.left - 1 || box.right > paper.right + 1 || box.top < paper.top - 1 ||
  box.bottom > paper.bottom + 1 || texts.some(([, other]) => other !== box && covers(box, other))
).map(([text]) => text);
"""

# Ticks every box, goes through the options of every list, and returns how many there were.
TRY_EVERY_OPTION = """
let tried = 0;
for (const holder of document.querySelectorAll('.controls')) {
  for (const name of ['log_x', 'log_y']) holder.querySelector(`[name=${name}]`)?.click();
  for (const {name, length} of [...holder.querySelectorAll('select')]) {
    for (let index = Math.min(length, 8) - 1; index >= 0; --index, ++tried) {
      const list = [...holder.querySelectorAll('select')].find((each) => each.name === name);
      if (!list || index >= list.length) continue;
      list.selectedIndex = index;
      list.dispatchEvent(new Event('change'));
    }
  }
}
return tried;
"""


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def saved_rows(card):
    return rows_of(card.save("csv")[1].decode())


class Pages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        edges = [(IDS[at - step], IDS[at]) for at in range(len(IDS)) for step in (1, 2, 3)]
        (cls.folder / "net.csv").write_text("".join(f"{a},{b}\n" for a, b in edges))
        (cls.folder / "run.toml").write_text(RUN)
        (cls.folder / "<b>sweep.toml").write_text(SWEEP)
        (cls.folder / "grid.toml").write_text(GRID)
        for arguments in (
            ["run", "run.toml", "--out", FORMULA],
            ["run", "run.toml", "--out", "<b>", "--set", "protocol.name=ufa-reg"],
            ["run", "run.toml", "--out", "bare", "--set", "protocol.name=none", "--set",
             "event=unset", "--set", "stop.rounds=0"],
            ["run", "run.toml", "--out", "cut", "--set", "stop.rounds=10", "--set",
             "event=[{kind='partition', at=2, duration=99}, {kind='crash', at=3}]"],
            ["run", "run.toml", "--out", "lied", "--set", "protocol.name=weave", "--set",
             "liars.share=0.25", "--set", "liars.behaviour=eclipse", "--set",
             "workload.kind=broadcast", "--set", "event.0.ids=unset"],
            ["run", "run.toml", "--out", "own", "--set", "event=unset", "--set", "observe.bound=3"],
            ["sweep", "<b>sweep.toml", "--out", "sweep"],
            ["sweep", "grid.toml", "--out", "grid"],
            ["report", FORMULA, "<b>", "--out", "runs.html"],
            ["report", "sweep", FORMULA, "--out", "mixed.html"],
        ):
            done = subprocess.run([REWIRE, *arguments], cwd=cls.folder, capture_output=True)
            assert done.returncode == 0, done.stderr.decode()
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.console(), [])

    def open(self, page, width=1280):
        self.browser.open(self.folder / page, width)

    def table(self, path):
        return rows_of((self.folder / path).read_text())

    def test_every_page_draws_its_charts_and_shows_markup_as_text(self):
        curves = ["lambda2", "degrees", "other", "traffic", "spectrum"]
        sweep = ["metric", "curves", "heatmap", "spectrum", "spectrum",
                 "curves", "metric", "scatter", "heatmap", "spectrum"]
        for page, figures, text in (
            (f"{FORMULA}/report.html", [*curves, "replay", "messages"], MARKUP),
            ("runs.html", curves, "<b>. The run"),
            ("sweep/report.html", sweep, "<b>sweep"),
            ("mixed.html", sweep, f"{FORMULA}. The run"),
        ):
            with self.subTest(page):
                self.open(page, width=390)
                cards = self.browser.cards()
                self.assertEqual([card.name for card in cards], figures)
                for card in cards:
                    self.assertTrue(card.marks("line") + card.marks("symbol") + card.marks("rect"))
                self.browser.script("for (const box of arguments[0]) box.open = true",
                                    self.browser.find("details"))
                self.assertGreater(self.browser.script(TRY_EVERY_OPTION), 10)
                self.assertIn(text, self.browser.find("main")[0].text)
                self.assertEqual(self.browser.find("b, main script"), [])
                self.assertLessEqual(
                    self.browser.script("return document.documentElement.scrollWidth"), 390)

    def test_a_run_of_no_rounds_and_no_messages_has_a_page(self):
        self.open("bare/report.html")
        self.assertIn("0 rounds: the 24 agents are connected, with degree 6",
                      self.browser.find("header")[0].text)
        self.assertIn("λ₂ started above the bound", self.browser.find("header")[0].text)
        points = self.browser.card("lambda2").marks("symbol")
        self.assertEqual([len(mark["rows"]) for mark in points], [1, 1])

    def test_the_axis_controls_redraw_the_curves_and_what_is_saved(self):
        self.open(f"{FORMULA}/report.html")
        self.browser.find("select[name=x] [value=messages]")[0].click()
        self.browser.find("input[name=log_x]")[0].click()
        for name in ("lambda2", "degrees"):
            self.assertEqual(self.browser.card(name).axis_titles[0], "Messages sent")
            self.assertIn("off the log axis", self.browser.card(name).text(".note"))
        card = self.browser.card("lambda2")
        self.assertEqual(card.legend,
                         ["λ₂", "just after an event", "bound k − 2√(k − 1)", "crash", "attack"])
        samples = self.table(f"{FORMULA}/samples.csv")
        for saved, sample in zip(saved_rows(card), samples, strict=True):
            self.assertEqual(saved["messages"], sample["messages"])
            self.assertAlmostEqual(float(saved["lambda2"]), float(sample["lambda2"]), places=5)

    def test_the_curve_has_the_dips_and_the_verdict_a_partition(self):
        self.open(f"{FORMULA}/report.html")
        [stems] = [mark for mark in self.browser.card("lambda2").marks("rule")
                   if mark["colour"] == BLUE]
        dips = [[row["x"], row["y"]] for row in stems["rows"]]
        events = [[float(row["round"]), float(row["lambda2_after"])]
                  for row in self.table(f"{FORMULA}/events.csv") if row["lambda2_after"]]
        self.assertTrue(dips)
        for dip in dips:
            self.assertIn(dip, events)
        self.open("cut/report.html")
        verdict = self.browser.find("header")[0].text
        self.assertIn("is split into", verdict)
        self.assertIn("cut agents off for 8 of 10 s", verdict)
        self.assertNotIn("never split", verdict)
        [shades] = self.browser.card("lambda2").marks("rect")
        self.assertEqual([(row["x"], row["x2"]) for row in shades["rows"]], [(2, 10)])

    def test_a_picture_has_its_full_size_in_a_narrow_window(self):
        self.open(f"{FORMULA}/report.html", width=390)
        name, picture = self.browser.card("lambda2").save("png")
        self.assertEqual(name, "algebraic-connectivity-lambda2.png")
        self.assertEqual(struct.unpack(">I", picture[16:20]), (2280,))
        self.assertGreater(len(picture), 80_000)

    def test_the_buttons_save_the_files_of_the_command_and_their_text_is_legible(self):
        for folder in (FORMULA, "sweep", "grid"):
            out = self.folder / folder / "figures"
            subprocess.run([REWIRE, "report", out.parent, "--figures", out], check=True,
                           capture_output=True)
            self.open(f"{folder}/report.html", width=700)
            for card in self.browser.cards("" if folder == FORMULA else "#listed"):
                name, picture = card.save("svg")
                self.assertEqual(picture.decode(), (out / name).read_text(), name)
            self.assertEqual(card.save("csv")[1], (out / name).with_suffix(".csv").read_bytes())
            for path in out.glob("*.svg"):
                self.browser.driver.get(path.as_uri())
                self.assertTrue(self.browser.find("text"), path.name)
                self.assertEqual(self.browser.script(ILLEGIBLE_TEXTS), [], path.name)

    def test_a_line_that_is_hidden_stays_out_of_the_saved_picture(self):
        self.open("sweep/report.html")
        card = self.browser.cards("#listed")[0]
        self.assertEqual(card.legend, [MARKUP, FORMULA])
        self.assertIn(MARKUP, Picture(card.save("svg")[1]).texts)
        card.click_legend(MARKUP)
        self.assertEqual({mark["colour"] for mark in card.marks("symbol")}, {VERMILION})
        picture = card.save("svg")[1]
        self.assertNotIn(MARKUP, Picture(picture).texts)
        self.assertNotIn(BLUE.encode(), picture)
        card.click_legend(MARKUP)
        self.assertTrue(card.marks("line"))

    def test_a_point_under_the_pointer_tells_its_value(self):
        self.open("sweep/report.html")
        card = self.browser.cards("#listed")[0]
        [row] = [row for row in saved_rows(card)
                 if (row["case"], row["network.latency"]) == (MARKUP, "400ms")]
        card.point_at(f".role-scope .mark-symbol path[fill='{BLUE}']", -1).perform()
        self.assertIn(f"{MARKUP}, latency = 400ms\n{row['median']} (95%",
                      card.text(".tooltip span"))

    def test_liars_and_a_workload_are_in_the_verdict_and_beside_lambda2(self):
        self.open("lied/report.html")
        summary = json.loads((self.folder / "lied/summary.json").read_text())
        verdict = self.browser.find("header")[0].text
        self.assertIn(f"{summary['liars']} liars.", verdict)
        self.assertIn(f"{100 * summary['captured']:.3g}% of the honest", verdict)
        self.assertIn(f"{summary['workload']['broadcasts']} broadcasts reached", verdict)
        self.assertEqual([card.name for card in self.browser.cards()[:5]],
                         ["honest_lambda2", "captured", "lambda2", "workload", "workload"])
        self.assertEqual(self.browser.find(".tiles dt")[0].text, "Honest λ₂ at the end")
        card = self.browser.card("workload")
        self.assertEqual(card.legend, ["crash", "attack"])
        card.choose("y", "workload.messages")
        self.assertEqual([(row["round"], row["workload.messages"]) for row in saved_rows(card)],
                         [(row["round"], row["messages"])
                          for row in self.table("lied/workload.csv")])
        self.assertIn("liar", self.browser.card("replay").legend)

    def test_the_replay_marks_victims_and_ends_with_the_final_graph(self):
        self.open(f"{FORMULA}/report.html")
        card = self.browser.card("replay")
        card.control("frame").send_keys(Keys.RIGHT * 14)
        self.assertEqual(card.text("h3"), "The network in round 28")
        gone = {row["agent"] for row in saved_rows(card) if row["fate"] == "departed"}
        self.assertEqual(gone, {MARKUP, f"'{FORMULA}"})

        card.control("play").click()
        WebDriverWait(self.browser.driver, 60, 0.1).until(
            lambda _: card.text("h3") == "The network at the end")
        shown = {frozenset((row["agent"], row["neighbour"])) for row in saved_rows(card)}
        lines = (self.folder / FORMULA / "final.edges").read_text().splitlines()
        self.assertEqual(shown, {frozenset(shlex.split(line)) for line in lines if line[0] != "#"})

    def test_the_replay_follows_a_window_with_no_room_for_it(self):
        self.open(f"{FORMULA}/report.html")
        card = self.browser.card("replay")
        for width, fits in ((12, range(100, 400)), (1280, range(900, 1280))):
            self.browser.resize(width)
            WebDriverWait(self.browser.driver, 60, 0.05).until(lambda _: self.browser.script(
                "return arguments[0].querySelector('svg').viewBox.baseVal.width",
                card.element) in fits)
            self.assertEqual(sum(len(mark["rows"]) for mark in card.marks("symbol")), len(IDS))

    def test_the_diagram_has_the_messages_of_the_chosen_handshake_or_agent(self):
        self.open(f"{FORMULA}/report.html")
        lines = (self.folder / FORMULA / "trace.jsonl").read_text().splitlines()
        trace = [json.loads(line) for line in lines]
        card = self.browser.card("messages")
        card.choose("handshake", "1")
        number = int(card.text("h3").split()[-1])
        self.assertCountEqual([(row["type"], float(row["sent"])) for row in saved_rows(card)],
                              [(m["type"], m["sent"]) for m in trace if m["handshake"] == number])

        card.choose("view", "agent")
        card.choose("agent", FORMULA)
        card.control("span").send_keys("0", Keys.ENTER)
        start = min(m["sent"] for m in trace)
        own = [m for m in trace if FORMULA in (m["from"], m["to"]) and m["sent"] < start + 10]
        rows = saved_rows(card)
        self.assertEqual(len(rows), len(own))
        self.assertTrue(rows and all(f"'{FORMULA}" in (row["from"], row["to"]) for row in rows))

    def test_a_metric_has_the_numbers_of_the_table_and_shows_who_missed_the_goal(self):
        self.open("sweep/report.html")
        card = self.browser.cards("#listed")[0]
        self.assertEqual(card.text("h3"), f"Rounds {MARKUP}")
        self.assertIn("only a of b runs", card.text(".note"))
        self.assertEqual(card.axis_titles[1], "Rounds to the goal")
        columns = ["case", "network.latency", "n", "censored",
                   "median", "median_low", "median_high"]
        expected = [row for row in self.table("sweep/settings.csv") if row["figure"] == "rounds"]
        self.assertCountEqual([[row[name] for name in columns] for row in saved_rows(card)],
                              [[row[name] for name in columns] for row in expected])
        above = [(mark["colour"], row["text"]) for mark in card.marks("symbol")
                 for row in mark["rows"] if row["pixel_y"] < 0]
        self.assertEqual(above, [(VERMILION, "0/6")] * 2)

    def listed(self, kind):
        self.open("grid/report.html")
        return [card for card in self.browser.cards("#listed") if card.name == kind]

    def test_a_third_key_gives_a_heat_map_each_on_one_colour_scale(self):
        cards = self.listed("heatmap")
        self.assertEqual([card.text("h3") for card in cards],
                         [f"Algebraic connectivity λ₂ at the end ({case})"
                          for case in ("n = 30, k = 4", "n = 40, k = 12")])
        self.assertEqual(cards[0].axis_titles[1], "Delay in detecting a failure (rounds)")
        keys = ["case", "event.0.every", "detection.delay", "n"]
        shown = {tuple(row[key] for key in keys): float(row["mean"])
                 for card in cards for row in saved_rows(card)}
        expected = [row for row in self.table("grid/settings.csv") if row["figure"] == "lambda2"]
        self.assertEqual(len(shown), len(expected))
        for row in expected:
            self.assertAlmostEqual(shown[tuple(row[key] for key in keys)], float(row["mean"]), 4)
        # The ramp's green rises all along it.
        sparse, dense = ([row["fill"][3:5] for row in card.marks("rect")[0]["rows"]]
                         for card in cards)
        self.assertLess(max(sparse), min(dense))

    def test_a_metric_names_what_moves_with_its_key_and_hides_no_point(self):
        [card] = self.listed("metric")
        self.assertIn("The settings also differ in protocol.k.", card.text(".note"))
        self.assertEqual(card.legend[1], "every = 1 round, delay = 1 round")
        *lines, bound = ([(row["x"], row["y"]) for row in mark["rows"]]
                         for mark in card.marks("line"))
        places = {line[0][0] for line in lines}
        self.assertEqual(len(places), 4)
        self.assertTrue(all(abs(place - 30) < 0.5 for place in places))
        self.assertEqual({row["topology.nodes"] for row in saved_rows(card)}, {"30", "40"})
        for (_, level), k in zip(bound, (4, 12), strict=True):
            self.assertAlmostEqual(level, k - 2 * (k - 1) ** 0.5, 4)

    def test_degree_curves_have_their_target(self):
        [card] = self.listed("curves")
        self.assertEqual(card.legend[-1], "target k")
        self.assertEqual({row["y"] for mark in card.marks("line") if mark["dash"] == [1, 2]
                          for row in mark["rows"]}, {4, 12})

    def test_each_spectrum_is_on_the_scale_of_its_own_law(self):
        scales = {("k = 12" in card.text("h3"), card.control("law").get_attribute("value"))
                  for card in self.listed("spectrum")}
        self.assertEqual(scales, {(False, "kesten_mckay"), (True, "semicircle")})

    def test_runs_side_by_side_have_the_events_that_they_share(self):
        self.open("runs.html")
        card = self.browser.card("lambda2")
        self.assertEqual(card.legend[-2:], ["crash", "attack"])
        self.browser.find("select[name=x] [value=messages]")[0].click()
        self.assertNotIn("attack", card.legend)

    def test_a_curve_is_of_all_runs_and_thin_once_some_have_ended(self):
        self.open("sweep/report.html")
        card = self.browser.card("curves")
        card.choose("key case", MARKUP)
        card.choose("key network.latency", "400ms")
        runs = [self.table(f"sweep/{row['folder']}/samples.csv")
                for row in self.table("sweep/runs.csv")
                if (row["case"], row["network.latency"]) == (MARKUP, "400ms")]
        [band], [full, thin, _] = card.marks("area"), card.marks("line")
        self.assertLess(thin["width"], full["width"] / 2)
        for point in full["rows"] + thin["rows"]:
            values = [float(run[min(point["x"], len(run) - 1)]["lambda2"]) for run in runs]
            self.assertAlmostEqual(point["y"], sum(values) / len(values), places=5)
        self.assertEqual([mark["rows"][-1]["x"] + 1 for mark in (band, full, thin)],
                         [max(map(len, runs)), min(map(len, runs)), max(map(len, runs))])
        self.assertIn("count with their last value", card.text(".note"))

    def test_the_pages_lead_with_the_concerns(self):
        self.open("cut/report.html")
        self.assertIn("The network is split into", self.browser.find("h1 + .concerns li")[0].text)
        self.assertIn("λ₂ of the edges as listed", self.browser.card("lambda2").legend)
        [line] = self.browser.card("edges_down").marks("line")
        self.assertEqual(line["rows"][-1]["y"],
                         int(self.table("cut/samples.csv")[-1]["edges_down"]))
        self.open("bare/report.html")
        self.assertEqual(self.browser.find(".concerns, [data-figure=edges_down]"), [])
        self.open("sweep/report.html")
        self.assertIn("of 24 runs: below the bound at the end.",
                      self.browser.find(".concerns")[0].text)

    def test_a_bound_of_the_user_s_is_not_called_the_paper_s_nor_taken_for_k(self):
        self.open("own/report.html")
        self.assertEqual(self.browser.card("lambda2").legend, ["λ₂", "bound"])
        target = self.browser.card("degrees").marks("line")[-1]
        self.assertEqual({row["y"] for row in target["rows"]}, {4})

    def test_the_runs_still_going_have_a_band_to_their_end(self):
        self.open("sweep/report.html")
        card = self.browser.card("curves")
        card.choose("key case", MARKUP)
        card.choose("key network.latency", "400ms")
        card.choose("y", "runs")
        [band], [line] = card.marks("area"), card.marks("line")
        self.assertLess(line["rows"][-1]["y"], line["rows"][0]["y"])
        self.assertEqual([row["x"] for row in band["rows"]], [row["x"] for row in line["rows"]])
        for before, after in zip(line["rows"], line["rows"][1:]):
            self.assertTrue(before["x"] == after["x"] or before["y"] == after["y"])


if __name__ == "__main__":
    NEEDS = "needs chromium, chromium-driver and python3-selenium"
    if Browser and shutil.which("chromium") and shutil.which("chromedriver"):
        unittest.main()
    elif os.environ.get("REWIRE_REQUIRE_TOOLS") == "1":
        sys.exit(f"REWIRE_REQUIRE_TOOLS is set, and this test {NEEDS}")
    else:
        print(f"SKIPPED: {NEEDS}")
