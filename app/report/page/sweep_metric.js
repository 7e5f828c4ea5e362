// One figure of the runs against one swept key.

const MOST_NAMED_TICKS = 10;

/** The values are written with their units, so the title has none. */
function namedKeyAxis(study, key, values) {
  const name = study.keys.get(key).unit ? keyName(key) : keyAxisName(study.keys.get(key));
  const labels = values.map((value) => bareValueLabel(key, value));
  return namedAxis(name, labels);
}

/** Quantities stand at their size. Other values, and 0 on a log axis, make it a list of names. */
function keyAxis(study, settings, key, log) {
  const {numbers, unit} = study.keys.get(key);
  const values = study.valuesOf(settings, key);
  const sizes = values.map((value) => numbers?.get(value));
  if (!numbers || (log && sizes[0] <= 0)) {
    return {
      axis: namedKeyAxis(study, key, values),
      place: (value) => values.indexOf(value),
      named: !numbers,
      listed: true,
    };
  }
  const axis = numberAxis(keyAxisName({key, unit}), sizes, {log, pad: 0.05});
  if (!log && values.length <= MOST_NAMED_TICKS) axis.ticks = sizes;
  return {axis, place: (value) => numbers.get(value), named: false};
}

/**
 * Gives the place of a point of the `index`th of `count` lines. Points with the same x stand a
 * little apart, so that none hides another, but never by much of the way to the next x.
 */
function dodger({log, min, max}, places, count, named) {
  const [warp, unwarp] = log ? [Math.log, Math.exp] : [Number, Number];
  const sorted = distinct(places)
    .map(warp)
    .sort((a, b) => a - b);
  const [gap] = extent(sorted.slice(1).map((place, at) => place - sorted[at]));
  const length = warp(max) - warp(min);
  const step = named
    ? Math.min(0.12, 0.7 / count)
    : Math.min(0.012 * length, Math.min(0.06 * length, 0.3 * gap) / count);
  return (x, index) => (count > 1 ? unwarp(warp(x) + (index - (count - 1) / 2) * step) : x);
}

const isOffChart = (point) =>
  !isNumber(point.estimate.y) && point.estimate.n + point.estimate.censored > 0;

/** A point that lacks runs is hollow, and has "a/b" beside it. */
const censoredMarks = (estimate) =>
  warningTexts(estimate).length > 0 && {
    partial: true,
    urgent: true,
    text: warningTexts(estimate).join(', '),
  };

/** The marks stand in a strip apart: their height says nothing of how far off a run was. */
function metricDatasets(lines, view, joined) {
  const curves = lines.map((line) =>
    styledDataset(line.label, line, plottable(line.points, {log_y: view.log_y}), {
      marks: [...(joined ? ['line'] : []), 'whiskers', 'points'],
      width: 1.1,
      radius: line.points.length > 40 ? 1.4 : 2.7,
    }),
  );
  const marks = lines
    .filter(({points}) => points.some(isOffChart))
    .map((line, row) =>
      styledDataset('', line, line.points.filter(isOffChart), {
        group: line.label,
        marks: ['points'],
        row,
      }),
    );
  return {curves, marks};
}

const meanBound = (setting) => estimateOf(setting, 'lambda2_bound', 'mean').y;

/** By a figure: what it is measured by, and that level for a given setting. */
const METRIC_REFERENCES = new Map([
  ['lambda2', [boundLabel, meanBound]],
  ['honest_lambda2', [boundLabel, meanBound]],
  ['lambda2_min', [boundLabel, meanBound]],
  ['lambda2_margin', [boundLabel, () => 0]],
  ['captured', [() => FAIR_SHARE_LABEL, liarShareOf]],
]);

/** One level, or that of each setting. */
function metricReferences(lines, metric, {min, max}, placeOf) {
  if (!METRIC_REFERENCES.has(metric)) return [];
  const [nameOf, levelOf] = METRIC_REFERENCES.get(metric);
  const name = nameOf(lines.flatMap(({settings}) => settings));
  const own = lines.map(({label, colour, points}) => ({
    colour,
    group: label,
    points: points
      .map(({setting}) => ({x: placeOf(setting), y: levelOf(setting)}))
      .filter(({y}) => isNumber(y)),
  }));
  const levels = distinct(own.flatMap(({points}) => points.map(({y}) => y)));
  if (levels.length < 2) return levels.map((y) => levelDataset(name, [min, max], y));
  const courses = distinct(own.map(({points}) => JSON.stringify(points)));
  return referenceDatasets(name, courses.length === 1 ? own.slice(0, 1) : own);
}

/**
 * `chosen` is {settings, by, fixed}, with the settings of all charts of the same figure as `peers`.
 * `view` is {x, y, log_x, log_y, statistic, title}.
 */
function metricFigure(study, chosen, view) {
  const statistic = statisticFor(chosen.peers ?? chosen.settings, view);
  const kin = chosen.kin ?? chosen.settings;
  const name = metricName(kin, view.y);
  const {axis, place, named, listed} = keyAxis(study, kin, view.x, view.log_x);
  const placeOf = (setting) => place(keyValue(setting, view.x));
  const groups = linesOf(chosen);
  const dodged = dodger(axis, chosen.settings.map(placeOf), groups.length, named);
  const lines = groups.map((line, index) => {
    const points = line.settings.map((setting) => {
      const estimate = estimateOf(setting, view.y, statistic);
      const x = dodged(placeOf(setting), index);
      return {...estimate, ...censoredMarks(estimate), x, estimate, setting};
    });
    return {...line, points: points.sort((a, b) => a.x - b.x)};
  });
  const points = lines.flatMap((line) => line.points);
  const {curves, marks} = metricDatasets(lines, view, !named);
  const reference = metricReferences(lines, view.y, axis, placeOf).filter(({data}) =>
    data.every((point) => fitsAxes(point, {log_y: view.log_y})),
  );
  const levels = [
    ...points.filter(({y}) => isNumber(y)),
    ...reference.flatMap(({data}) => data),
  ].flatMap(({y, low, high}) => [y, low, high]);
  return {
    title: titled(view.title || name, chosen),
    note: sentences(
      estimatesNote(points, view.y, statistic, true),
      marks.length > 0 && `In the grey strip: too few for a ${statistic}.`,
      !named && lines.length > 1 && 'Points at one x are set slightly apart.',
      companionsNote(study, chosen, [view.x]),
      view.log_x && listed && 'The x values are evenly spaced, as a log axis cannot hold them all.',
      logNote(points, {log_y: view.log_y}),
      linesNote(chosen),
    ),
    x: axis,
    y: numberAxis(name, isFlag(view.y) ? [0, 1, ...levels] : levels, {
      log: view.log_y,
      pad: 0.05,
    }),
    greyStrip: true,
    datasets: [...curves, ...marks, ...reference],
    describe: (point, dataset) =>
      point.estimate
        ? [settingLabel(point.setting, [...chosen.by, view.x]), describeEstimate(point.estimate)]
        : describePoint(point, dataset),
    table: () => estimatesTable(points, [...chosen.fixed, ...chosen.by, view.x], view.y, statistic),
  };
}

const keyOptions = (keys) => keys.map((key) => [key, keyName(key)]);

/** Quantities first, and of them those that all cases have: they make the better axis. */
function axisKeys(study) {
  const rank = (key) => 2 * !study.keys.get(key).numbers + Boolean(study.keys.get(key).of_case);
  return study.varied.sort((a, b) => rank(a) - rank(b));
}

function addMetricChoice(controls, study) {
  const hasGoal = study.metrics.includes('reached') && study.metrics.includes('rounds');
  const usual = study.settings.some(({has_liars}) => has_liars) ? 'honest_lambda2' : undefined;
  controls.choice('y', 'Show', quantityOptions(study.metrics), hasGoal ? 'rounds' : usual);
}

function metricExplorer(study) {
  if (study.varied.length === 0 || study.metrics.length === 0) return null;
  return {
    name: 'metric',
    makeFigure: (state) => metricFigure(study, state.chosen, state),
    addControls(controls, state) {
      addMetricChoice(controls, study);
      controls.choice('x', 'against', keyOptions(axisKeys(study)));
      state.chosen = addKeyChoices(
        controls,
        study,
        having(study.settings, state.x),
        [state.x],
        PALETTE.length,
      );
      addStatisticChoice(controls);
      const {numbers} = study.keys.get(state.x);
      const [least, most] = extent([...(numbers?.values() ?? [])]);
      if (state.scaled !== state.x)
        Object.assign(state, {scaled: state.x, log_x: least > 0 && most > 30 * least});
      if (numbers && least > 0) controls.toggle('log_x', 'log x');
      controls.toggle('log_y', 'log y');
    },
  };
}
