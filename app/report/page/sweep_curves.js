// Mean curves over the runs of each setting.

/** Time is rounds times the period, so it has no curves of its own. */
const storedAxis = (x) => (x === 'time' ? 'round' : x);

const storedCurve = (setting, x, y) => setting.curves[storedAxis(x)]?.[y];

/** Points with `n` runs each. They have a band only where that is all runs of the setting. */
function meanPoints(setting, x, y) {
  const curve = storedCurve(setting, x, y);
  const {unit} = metricInfo(y);
  const floor = unit === 'signed_number' ? -Infinity : 0;
  const ceiling = unit === 'share' || unit === 'flag' ? 1 : Infinity;
  return (curve ? recordsOf(curve) : []).map((point) => {
    const interval = isNumber(point.half)
      ? [
          point.y < floor ? point.y - point.half : Math.max(floor, point.y - point.half),
          Math.min(ceiling, point.y + point.half),
        ]
      : [point.low, point.high].filter(isNumber);
    const partial = point.n < setting.runs && y !== 'runs';
    return {
      x: point.x * (x === 'time' ? setting.period : 1),
      y: point.y,
      n: point.n,
      runs: setting.runs,
      partial,
      interval,
      ...(!partial && {low: interval[0], high: interval[1]}),
    };
  });
}

function meanDatasets(line, view) {
  return partsOf(view.y).map((part, place) => {
    const data = meanPoints(line.settings[0], view.x, part);
    return styledDataset(place === 0 ? line.label : '', line, plottable(data, view), {
      group: line.label,
      all: data,
      part,
    });
  });
}

function describeMean(point, dataset) {
  if (!point.interval) return describePoint(point, dataset);
  const interval =
    point.interval.length > 0 ? `, 95% interval ${rangeText(...point.interval)}` : '';
  return [describePoint(point, dataset), `${point.n} of ${counted(point.runs, 'run')}${interval}`];
}

function meansNote(lines, means, view) {
  const runs = extent(lines.map(({settings}) => settings[0].runs).filter((count) => count > 0));
  const absent = lines.filter(
    ({settings}) => !storedCurve(settings[0], view.x, partsOf(view.y)[0]),
  );
  const {censoring, unit} = metricInfo(view.y);
  const lack =
    censoring === 'infinite_if_split'
      ? 'ended or split'
      : unit === 'share' || view.y.startsWith(WORKLOAD_PREFIX)
        ? 'ended or have no value'
        : 'ended';
  const names = absent.map(({label}) => (label ? `“${label}”` : 'this setting'));
  const points = means.flatMap(({all}) => all);
  return sentences(
    runs[1] > 1 &&
      `${view.y === 'runs' ? 'Out' : 'Mean'} of ${rangeText(...runs)} runs, with 95% bands.`,
    points.some(({partial}) => partial) &&
      `Thin line: some runs have ${lack}, and the mean is of the others.`,
    view.x === 'removed' && 'Each point is the last sample before the next removal, or the end.',
    logNote(points, view),
    absent.length > 0 && `No curve for ${clipped(names.join(', '), 150)}.`,
  );
}

/** By a curve's quantity: what it is measured by, and that level for a given bound. */
const CURVE_REFERENCES = new Map([
  ['lambda2', [BOUND_LABEL, (bound) => bound]],
  ['lambda2_margin', [BOUND_LABEL, () => 0]],
  ['degrees', ['target k', degreeOfBound]],
]);

function curveReferences(lines, view) {
  if (!CURVE_REFERENCES.has(view.y)) return [];
  const [name, levelOf] = CURVE_REFERENCES.get(view.y);
  const levels = (setting) =>
    meanPoints(setting, view.x, 'lambda2_bound').map(({x, y}) => ({x, y: levelOf(y)}));
  const references = lines
    .map(({label, colour, settings: [setting]}) => ({
      points: plottable(levels(setting), view),
      colour,
      group: label,
    }))
    .filter(({points}) => points.some(({y}) => isNumber(y)));
  return references.length > 0 ? referenceDatasets(name, references) : [];
}

/** `chosen` is {settings, by, fixed}, and `view` {x, y, log_x, log_y} with an optional `title`. */
function sweepCurvesFigure(study, chosen, view) {
  const lines = linesOf(chosen);
  const means = lines.flatMap((line) => meanDatasets(line, view));
  const datasets = [...means, ...curveReferences(lines, view)];
  const points = datasets.flatMap(({data}) => data);
  const name = quantityName(view.y);
  return {
    title: titled(view.title || name, chosen),
    note: sentences(
      meansNote(lines, means, view),
      caveatsNote(
        chosen.settings.map((setting) => ({
          label: settingLabel(setting, chosen.by) || 'This setting',
          caveat: settingCaveat(setting, view.y),
        })),
      ),
      companionsNote(study, chosen, []),
      linesNote(chosen),
    ),
    x: curvesAxis(points, view),
    y: numberAxis(
      name,
      points.flatMap(({y, low, high}) => (view.log_y ? [y, high] : [y, low, high])),
      {log: view.log_y},
    ),
    datasets,
    describe: describeMean,
    table: () => [
      ['line', 'quantity', view.x, 'mean', 'mean_low', 'mean_high', 'n', 'runs'],
      ...means.flatMap(({group, part, all}) =>
        all.map(({x, y, interval, n, runs}) => [
          group,
          part,
          x,
          y,
          interval[0],
          interval[1],
          n,
          runs,
        ]),
      ),
    ],
  };
}

function curvesExplorer(study) {
  const settings = study.settings.filter(({curves}) => Object.keys(curves).length > 0);
  if (settings.length === 0) return null;
  const axes = distinct(settings.flatMap(({curves}) => Object.keys(curves))).flatMap((x) =>
    x === 'round' ? [x, 'time'] : [x],
  );
  return {
    name: 'curves',
    makeFigure: (state) => sweepCurvesFigure(study, state.chosen, state),
    addControls(controls, state) {
      controls.choice(
        'x',
        'x axis',
        quantityOptions(axes),
        axes.includes('round') ? 'round' : axes[0],
      );
      const stored = distinct(
        settings.flatMap(({curves}) => Object.keys(curves[storedAxis(state.x)] ?? {})),
      );
      const degrees =
        stored.includes('min_degree') && stored.includes('max_degree') ? ['degrees'] : [];
      const first = stored.filter((name) => name === 'lambda2');
      controls.choice('y', 'Show', quantityOptions(distinct([...first, ...degrees, ...stored])));
      state.chosen = addKeyChoices(controls, study, settings, [], PALETTE.length);
      controls.logToggles();
    },
  };
}
