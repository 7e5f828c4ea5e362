// @ts-check
// All charts of a report, as its page first shows them, without a page.

/**
 * @param {Chart} chart
 * @returns {Figure}
 */
function firstFigure({makeFigure, state = {}, addControls}) {
  const unchanged = () => {};
  const controls = {
    state,
    /** @type {(name: string, label: string, options: unknown[][], fallback: unknown) => void} */
    choice: (name, _, options, fallback) => settleChoice(state, name, options, fallback),
    toggle: unchanged,
    logToggles: unchanged,
    number: unchanged,
  };
  addControls?.(controls, state);
  return makeFigure(state);
}

/**
 * The replay gives its first and its last frame.
 * @param {any[]} runs
 * @returns {Chart[]}
 */
function chartsOfRuns(runs) {
  const [run] = runs;
  const frames = run.replay ? distinct([0, run.replay.frames.length - 1]) : [];
  return [
    ...runCurvesCharts(runs, {x: 'round'}),
    trafficChart(runs),
    runSpectrumChart(runs),
    ...frames.map((/** @type {number} */ frame) => replayChart(run, frame)),
    run.trace && messagesChart(run),
  ].filter(Boolean);
}

/**
 * Each chart with what its file's name starts with, and what the user should know is lacking.
 * @param {{runs: any[], sweeps: any[]}} report
 * @returns {{entries: {chart: Chart, prefix: string}[], warnings: string[]}}
 */
function catalogueOf({runs, sweeps}) {
  /** @type {(charts: any[], prefix?: string) => {chart: Chart, prefix: string}[]} */
  const entries = (charts, prefix = '') => charts.map((chart) => ({chart, prefix}));
  if (sweeps.length === 0) return {entries: entries(chartsOfRuns(runs)), warnings: []};
  const study = new Study(sweeps);
  const listed = listedCharts(study);
  return {
    entries: [
      ...listed.flatMap(({charts}) => entries(charts)),
      ...entries(explorerCharts(study), 'explore-'),
    ],
    warnings: [
      ...sweeps
        .filter((sweep) => absentRunsText(sweep))
        .map((sweep) => `${sweep.name}: ${absentRunsText(sweep)}`),
      ...listed.filter(({charts}) => charts.length === 0).map(({name}) => `${name}: ${NO_DATA}`),
    ],
  };
}
