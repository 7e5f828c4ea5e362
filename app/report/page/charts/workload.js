// @ts-check
// What a report adds for runs with a workload.

const WORKLOAD_PREFIX = 'workload.';
/** These fall by orders of magnitude. */
const LOG_WORKLOAD_CURVES = ['workload.error', 'workload.disagreement'];

/**
 * Each main metric gets a chart. A user's own workload gets one of its first own metric.
 * @param {{samples: SampleColumns}[]} runs
 * @param {(state: object) => Figure} makeFigure
 * @returns {Chart[]}
 */
function workloadCharts(runs, makeFigure) {
  /** @type {string[]} */
  const offered = distinct(runs.flatMap(({samples}) => Object.keys(samples.columns))).filter(
    (name) => name.startsWith(WORKLOAD_PREFIX),
  );
  const main = offered.filter((name) => metricInfo(name).main);
  const own = offered.filter((name) => !['workload.messages', 'workload.bytes'].includes(name));
  /** @param {string} y */
  const suitsLog = (y) =>
    LOG_WORKLOAD_CURVES.includes(y) &&
    runs.some(({samples}) => samples.columns[y]?.some((value) => value > 0));
  return (main.length > 0 ? main : [...own, ...offered].slice(0, 1)).map((y) => ({
    name: 'workload',
    makeFigure,
    state: {y},
    wide: true,
    addControls(controls, state) {
      controls.choice('y', 'Show', quantityOptions(offered));
      if (state.scaled !== state.y)
        Object.assign(state, {scaled: state.y, log_y: suitsLog(state.y)});
      controls.toggle('log_y', 'log y');
    },
  }));
}

/**
 * The summary, with the workload's figures under the names that a sweep gives them.
 * @param {{workload?: object}} summary
 */
function withWorkloadFigures(summary) {
  const figures = Object.entries(summary.workload ?? {});
  return {
    ...summary,
    ...Object.fromEntries(figures.map(([name, value]) => [WORKLOAD_PREFIX + name, value])),
  };
}

/** @param {{workload?: Record<string, any>}} summary */
function workloadText({workload}) {
  if (!workload) return false;
  const {kind, reliability, broadcasts, error} = workload;
  // Rounded down, so that 100% means all.
  const percent = numberText(Math.floor(1e4 * reliability) / 100);
  return sentences(
    isNumber(reliability) &&
      `${counted(broadcasts, 'broadcast')} reached ${percent}% of the agents on average.`,
    isNumber(error) && `The error of ${kind} ended at ${numberText(error, 3)}.`,
  );
}

/**
 * Why a figure may flatter: a mark for its point, and the sentence that explains the mark.
 * @param {string} metric
 * @param {(figure: string) => number | boolean | null | undefined} valueOf
 * @returns {Caveat | undefined}
 */
function workloadCaveat(metric, valueOf) {
  const {caveat} = metricInfo(metric);
  const open = Number(valueOf('workload.broadcasts_open'));
  const share = open / (open + Number(valueOf('workload.broadcasts')));
  if (caveat === 'open_broadcasts' && share > THRESHOLDS.mostOpenUnremarked) {
    return {
      mark: `${Math.round(100 * share)}% open`,
      meaning: 'Open: broadcasts still under way at the end, which the figure leaves out.',
    };
  }
  const valid = Number(valueOf('workload.validity') ?? 1);
  if (caveat !== 'invalid_runs' || valid === 1) return undefined;
  return {
    mark: valid === 0 ? 'invalid' : `${Math.ceil(100 * (1 - valid))}% invalid`,
    meaning: 'Invalid: runs in which liars dragged an honest value out of the honest range.',
  };
}

/**
 * For curves, which have no point to mark.
 * @param {{label?: string, caveat?: Caveat}[]} lines
 */
function caveatsNote(lines) {
  const marked = lines.flatMap(({label, caveat}) => (caveat ? [{label, ...caveat}] : []));
  return sentences(
    ...marked.map(({label, mark}) => `${label || 'This run'}: ${mark}.`),
    ...distinct(marked.map(({meaning}) => meaning)),
  );
}
