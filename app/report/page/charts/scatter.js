// @ts-check
// One figure of the runs against another, with a point for each setting.

const MOST_NAMED_POINTS = 16;
const LONGEST_POINT_NAME = 20;

/**
 * @param {Setting} setting
 * @param {SweepView} view
 * @param {string[]} statistics Of x and of y.
 * @param {string} name
 * @returns {Point}
 */
function scatterPoint(setting, view, statistics, name) {
  /** @type {Estimate[]} */
  const [across, estimate] = [view.x, view.y].map((metric, at) =>
    estimateOf(setting, metric, statistics[at]),
  );
  const [ofX, ofY] = [across, estimate].map((each) => warningTexts(each).join(', '));
  return {
    ...estimate,
    ...((ofX || ofY) && {partial: true, urgent: true}),
    text: [name, ofY, ofX && `x: ${ofX}`].filter(Boolean).join(', '),
    x: across.y,
    left: across.low,
    right: across.high,
    across,
    estimate,
    setting,
  };
}

/**
 * @param {Point[]} points
 * @param {SweepView} view
 * @param {string[]} statistics
 */
function scatterNote(points, view, statistics) {
  const estimates = [points.map(({across}) => across), points.map(({estimate}) => estimate)];
  const notes = [view.x, view.y].map((metric, at) =>
    estimatesNote(estimates[at], metric, statistics[at], true),
  );
  const unplaced = points.filter(
    (point) => !isNumber(point.x) || (!isNumber(point.y) && !isOffChart(point)),
  );
  const inStrip = points.filter((point) => isNumber(point.x) && isOffChart(point)).length;
  return sentences(
    joinedNotes(notes, (at) => `${'xy'[at]} axis`),
    inStrip > 0 &&
      `In the grey strip: ${counted(inStrip, 'setting')} with too few for a ${statistics[1]}.`,
    unplaced.length > 0 &&
      `Not shown, for want of a value: ${counted(unplaced.length, 'setting')}.`,
    points.some(
      (point) => !unplaced.includes(point) && !fitsAxes({...point, y: point.y ?? 1}, view),
    ) && 'Values of 0 or less are off the log axis.',
  );
}

/**
 * @param {Point[]} points
 * @param {string[]} keys
 * @param {SweepView} view
 * @param {string[]} statistics
 * @returns {Cell[][]}
 */
function scatterTable(points, keys, view, statistics) {
  /** @type {(axis: string, at: number) => string[]} */
  const header = (axis, at) =>
    ['figure', ...['', '_low', '_high'].map((end) => statistics[at] + end), 'n', 'censored'].map(
      (name) => `${axis}_${name}`,
    );
  /** @type {(metric: string, estimate: Estimate) => Cell[]} */
  const cells = (metric, {y, low, high, n, censored}) => [metric, y, low, high, n, censored];
  return [
    [...keys, ...['x', 'y'].flatMap(header)],
    ...points.map(({setting, across, estimate}) => [
      ...keys.map((key) => keyValue(setting, key)),
      ...cells(view.x, across),
      ...cells(view.y, estimate),
    ]),
  ];
}

/**
 * The fullest way of naming that is short for all: with the keys, by the values alone, or not.
 * @param {Setting[]} settings
 * @param {string[]} keys
 * @returns {(setting: Setting) => string}
 */
function pointNamer(settings, keys) {
  /** @type {((setting: Setting) => string)[]} */
  const ways = [
    (setting) => settingLabel(setting, keys),
    (setting) => keys.map((key) => bareValueLabel(key, keyValue(setting, key))).join(', '),
  ];
  const short = ways.find((way) => settings.every((one) => way(one).length <= LONGEST_POINT_NAME));
  return short && settings.length <= MOST_NAMED_POINTS ? short : () => '';
}

/**
 * @param {Study} study
 * @param {Chosen} chosen
 * @param {SweepView} view
 * @returns {SingleFigure}
 */
function scatterFigure(study, chosen, view) {
  const {settings, kin = settings, peers = settings} = chosen;
  const statistics = [view.x, view.y].map((y) =>
    statisticFor(peers, {statistic: view.statistic, y}),
  );
  const [xName, yName] = [view.x, view.y].map((metric) => metricName(kin, metric));
  const keys = study.freeKeys(settings, [...chosen.fixed, ...chosen.by]);
  const nameOf = pointNamer(settings, keys);
  /** @type {{points: Point[]}[]} */
  const lines = linesOf(chosen).map((/** @type {{settings: Setting[]}} */ line) => ({
    ...line,
    points: line.settings.map((setting) =>
      scatterPoint(setting, view, statistics, nameOf(setting)),
    ),
  }));
  const points = lines.flatMap((line) => line.points);
  const placed = points.filter((point) => isNumber(point.x));
  const {curves, marks} = metricDatasets(
    lines.map((line) => ({...line, points: line.points.filter(({x}) => isNumber(x))})),
    view,
    false,
  );
  /** @type {(name: string, metric: string, values: any[], log?: boolean) => Axis} */
  const axis = (name, metric, values, log) =>
    numberAxis(name, isFlag(metric) ? [0, 1, ...values] : values, {log, pad: 0.06});
  const places = placed.flatMap(({x, left, right}) => [x, left, right]);
  const levels = placed.filter(({y}) => isNumber(y)).flatMap(({y, low, high}) => [y, low, high]);
  return {
    title: titled(
      view.title ||
        `${yName} against ${xName.replace(/^(?!Kirchhoff)./, (first) => first.toLowerCase())}`,
      chosen,
    ),
    note: sentences(
      keys.length > 0 && `A point for each ${keys.join(' × ')}.`,
      settings.some(nameOf) && 'A name without room is left out.',
      scatterNote(points, view, statistics),
      linesNote(chosen),
    ),
    x: axis(xName, view.x, places, view.log_x),
    y: axis(yName, view.y, levels, view.log_y),
    greyStrip: true,
    datasets: [...curves, ...marks],
    describe: ({setting, across, estimate}) => [
      settingLabel(setting, [...chosen.by, ...keys]),
      `${xName}: ${describeEstimate(across)}`,
      `${yName}: ${describeEstimate(estimate)}`,
    ],
    table: () => scatterTable(points, [...chosen.fixed, ...chosen.by, ...keys], view, statistics),
  };
}

/**
 * @param {Study} study
 * @returns {Chart | null}
 */
function scatterExplorer(study) {
  const {metrics, settings, varied} = study;
  if (varied.length === 0 || metrics.length < 2) return null;
  return {
    name: 'scatter',
    makeFigure: (state) =>
      scatterFigure(study, {settings, by: [state.by].filter(Boolean), fixed: []}, state),
    addControls(controls, state) {
      addMetricChoice(controls, study);
      const others = metrics.filter((/** @type {string} */ name) => name !== state.y);
      controls.choice('x', 'against', quantityOptions(others));
      const usual = ['protocol.name', 'case'].find((key) => varied.includes(key));
      controls.choice('by', 'Markers by', [...keyOptions(varied), ['', 'nothing']], usual);
      addStatisticChoice(controls);
      controls.logToggles();
    },
  };
}
