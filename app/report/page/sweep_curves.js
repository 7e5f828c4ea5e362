// Mean curves over the runs of each setting.

/** Time is rounds times the period, so it has no curves of its own. */
const storedAxis = (x) => (x === 'time' ? 'round' : x);

const storedCurve = (setting, x, y) => setting.curves[storedAxis(x)]?.[storedName(setting, y)];

/** Points with `n` runs each. They have a band only where that is all runs of the setting. */
function meanPoints(setting, x, y) {
  const curve = storedCurve(setting, x, y);
  return (curve ? recordsOf(curve) : []).map((point) => {
    const {low, high} = isNumber(point.half)
      ? possibleInterval(y, point.y - point.half, point.y + point.half)
      : point;
    const lacking = isNumber(point.y) && point.n < setting.runs && y !== 'runs';
    const {ended = 0} = point;
    return {
      x: point.x * (x === 'time' ? setting.period : 1),
      y: point.y,
      n: point.n,
      runs: setting.runs,
      ended,
      lacking,
      partial: lacking || ended > 0,
      interval: [low, high].filter(isNumber),
      ...(!lacking && {low, high}),
    };
  });
}

/** A count keeps its value until the next point, and then drops at once. */
const asSteps = (points) =>
  points.flatMap((point, at) =>
    at > 0 && points[at - 1].y !== point.y ? [{...points[at - 1], x: point.x}, point] : [point],
  );

function meanDatasets(line, view) {
  return partsOf(view.y).map((part, place) => {
    const data = meanPoints(line.settings[0], view.x, part);
    const drawn = plottable(part === 'runs' ? asSteps(data) : data, view);
    return styledDataset(place === 0 ? line.label : '', line, drawn, {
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
  const ended = point.ended > 0 ? ` (${point.ended} ended)` : '';
  const runs = `${point.n} of ${counted(point.runs, 'run')}${ended}`;
  return [describePoint(point, dataset), runs + interval];
}

function meansNote(lines, means, view) {
  const runs = extent(lines.map(({settings}) => settings[0].runs).filter((count) => count > 0));
  const absent = lines.filter(
    ({settings}) => !storedCurve(settings[0], view.x, partsOf(view.y)[0]),
  );
  const split = lines.some(({settings}) => settings[0].stopped_at_split > 0);
  const breaksOff = ({all}) => all.some(({y}, at) => !isNumber(y) && isNumber(all[at - 1]?.y));
  const names = absent.map(({label}) => (label ? `“${label}”` : 'this setting'));
  const points = means.flatMap(({all}) => all);
  return sentences(
    runs[1] > 1 &&
      `${view.y === 'runs' ? 'Out' : 'Mean'} of ${rangeText(...runs)} runs, with 95% bands.`,
    points.some(({ended}) => ended > 0) &&
      'Thin line: some runs have ended, and count with their last value' +
        (split ? ', or as split if they stopped at a split.' : '.'),
    points.some(({lacking}) => lacking) && 'No band: the metric has no meaning in some runs.',
    means.some(breaksOff) && 'A line breaks off where the value of a run is infinite or unknown.',
    view.x === 'removed' && 'Each point is the last sample before the next removal, or the end.',
    logNote(points, view),
    absent.length > 0 && `No curve for ${clipped(names.join(', '), 150)}.`,
  );
}

/** By a curve's quantity: the name of what it is measured by, its curve, and the level of that. */
const CURVE_REFERENCES = new Map([
  ['lambda2', [boundLabel, 'lambda2_bound', (bound) => bound]],
  ['honest_lambda2', [boundLabel, 'lambda2_bound', (bound) => bound]],
  ['lambda2_margin', [boundLabel, 'lambda2_bound', () => 0]],
  ['degrees', [() => 'target k', 'k', (k) => k]],
]);

function curveReferences(lines, view) {
  if (!CURVE_REFERENCES.has(view.y)) return [];
  const [nameOf, curve, levelOf] = CURVE_REFERENCES.get(view.y);
  const name = nameOf(lines.flatMap(({settings}) => settings));
  const levels = (setting) =>
    meanPoints(setting, view.x, curve).map(({x, y}) => ({x, y: levelOf(y)}));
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
          // A curve cuts no run short: it goes on as split.
          caveat: settingCaveat({...setting, stopped_at_split: 0}, view.y),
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
      ['line', 'quantity', view.x, 'mean', 'mean_low', 'mean_high', 'n', 'runs', 'ended'],
      ...means.flatMap(({group, part, all}) =>
        all.map(({x, y, interval, n, runs, ended}) => [
          group,
          part,
          x,
          y,
          interval[0],
          interval[1],
          n,
          runs,
          ended,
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
      const first = ['honest_lambda2', 'lambda2'].filter((name) => stored.includes(name));
      controls.choice('y', 'Show', quantityOptions(distinct([...first, ...degrees, ...stored])));
      state.chosen = addKeyChoices(controls, study, settings, [], PALETTE.length);
      controls.logToggles();
    },
  };
}
