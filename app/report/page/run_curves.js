// The samples of one run, or of several laid over each other.

const EVENT_STYLES = new Map([
  ['attack', [VERMILION, 'x']],
  ['crash', [PURPLE, 'triangle-down']],
  ['leave', [PURPLE, 'plus']],
  ['join', [GREEN, 'triangle-up']],
  ['back', [GREEN, 'circle']],
  ['partition', [ORANGE, 'square']],
  ['heal', [SKY, 'diamond']],
  ['set', [QUIET, 'star']],
]);
/** A kind of event that is this rare has a line across the chart. */
const FEW_EVENTS = 6;

function samplePoints({samples: {columns}}, x, y) {
  // Without liars all agents are honest.
  const values = columns[y] ?? (y === 'honest_lambda2' ? columns.lambda2 : []);
  return values.map((value, row) => ({x: columns[x][row], y: value}));
}

/** True if agents list edges that do not work, or leave out a joiner, and that shows in λ₂. */
const listsAnotherGraph = ({samples: {columns}}) =>
  columns.listed_lambda2?.some((value, row) => Math.abs(value - columns.lambda2[row]) > 1e-5);

const hasEdgesDown = ({samples}) => samples.columns.edges_down?.some(Boolean);

/** Where a moment lies on the x axis, judged from the samples around it. */
function placeOfTime({columns}, x, time) {
  const after = columns.time.findIndex((sampled) => sampled >= time);
  if (after <= 0) return columns[x].at(after);
  const share = (time - columns.time[after - 1]) / (columns.time[after] - columns.time[after - 1]);
  return columns[x][after - 1] + share * (columns[x][after] - columns[x][after - 1]);
}

/** Of several runs: the events that all have at the same x. Their agents may differ. */
function markedEvents(runs, x) {
  const [first, ...others] = runs.map(({events}) => recordsOf(events.columns));
  if (others.length === 0) return first;
  if (!['round', 'time'].includes(x)) return [];
  const identity = (event) => `${event.kind} ${event[x]}`;
  const known = others.map((events) => new Set(events.map(identity)));
  return first
    .filter((event) => known.every((each) => each.has(identity(event))))
    .map(({kind, round, time}) => ({kind, round, time}));
}

function eventsNote(runs, events) {
  const [, total] = extent(runs.map((run) => run.events.total));
  if (events.length === 0 || events.length === total) return '';
  return runs.length > 1
    ? 'Only events that all runs share are marked.'
    : `${numberText(events.length)} of ${numberText(total)} events are marked.`;
}

/** Marks along the top of the chart, a row for each kind. */
function eventDatasets(run, events, view) {
  return groupBy(events, ({kind}) => kind).map((group, row) => {
    const [colour, shape] = EVENT_STYLES.get(group[0].kind) ?? [QUIET, 'circle'];
    const data = group.map((event) => ({
      x: event[view.x] ?? placeOfTime(run.samples, view.x, event.time),
      y: 0,
      event,
    }));
    return lineDataset(group[0].kind, colour, plottable(data, {log_x: view.log_x}), {
      row,
      rowName: group[0].kind,
      shape: data.length > 40 ? 'tick' : shape,
      marks: group.length <= FEW_EVENTS ? ['guides', 'points'] : ['points'],
    });
  });
}

/** λ₂ just after each event, where that is below the line through the samples. */
function dipDataset(run, view, label, colour, group) {
  const data = recordsOf(run.events.columns)
    .map((event) => ({
      x: event[view.x] ?? placeOfTime(run.samples, view.x, event.time),
      y: event.lambda2_after,
      y2: placeOfTime(run.samples, 'lambda2', event.time),
      event,
    }))
    .filter(({y, y2}) => isNumber(y) && y < 0.9999 * y2);
  const style = {group, marks: ['stems', 'points'], radius: data.length > 60 ? 0.7 : 1.4};
  return data.length > 0 ? [lineDataset(label, colour, data, style)] : [];
}

/** Shades the times in which a partition cuts the agents apart. */
function partitionDataset(run, view) {
  const data = run.partitions.map((span) => {
    const [x, x2] = span.map((time) => placeOfTime(run.samples, view.x, time));
    return {x, x2, y: NaN};
  });
  return lineDataset('cut apart', ORANGE, data, {marks: ['shades'], opacity: 0.18});
}

function describeSample(point, dataset) {
  if (!point.event) return describePoint(point, dataset);
  const {kind, round, agents, detail, lambda2_after: after} = point.event;
  const moment = `${kind} in round ${numberText(round, 8)}`;
  return sentences(
    agents ? `${moment}: ${agents}` : moment,
    detail && `(${detail})`,
    isNumber(after) && `→ λ₂ = ${numberText(after)}`,
  );
}

function soleRunLines(run, {x, y}) {
  const points = (name) => samplePoints(run, x, name);
  if (y !== 'degrees') {
    const label = {lambda2: 'λ₂', honest_lambda2: 'honest λ₂'}[y] ?? '';
    const listed = (y === 'lambda2' && listsAnotherGraph(run) ? ['listed_lambda2'] : []).map(
      (name) => lineDataset(quantityName(name), GREEN, points(name), {dash: DASHED}),
    );
    return [lineDataset(label, BLUE, points(y)), ...liarLines(run, x, y), ...listed];
  }
  const least = points('min_degree');
  const band = points('max_degree').map((point, row) => ({
    ...point,
    low: least[row].y,
    high: point.y,
  }));
  return [
    lineDataset('least and greatest', BLUE, band, {width: 1}),
    lineDataset('', BLUE, least, {width: 1, group: 'least and greatest'}),
    lineDataset('mean', VERMILION, points('mean_degree'), {dash: DASHED}),
    referenceDataset('target k', points('k')),
  ];
}

const partsOf = (quantity) => (quantity === 'degrees' ? ['max_degree', 'min_degree'] : [quantity]);

function overlaidRunLines(runs, {x, y}) {
  const styles = lineStyles(runs.map(({name}) => name));
  return runs.flatMap((run, index) =>
    partsOf(y).map((part, place) =>
      styledDataset(place === 0 ? run.name : '', styles[index], samplePoints(run, x, part), {
        group: run.name,
      }),
    ),
  );
}

function levelDataset(label, places, y) {
  const points = places.map((x) => ({x, y}));
  return referenceDataset(label, points);
}

/** One line if the level is the same for all; `lines` are {points, colour, group}. */
function referenceDatasets(label, lines) {
  const points = lines.flatMap((line) => line.points);
  if (lines.length === 1) return [referenceDataset(label, points)];
  const level = distinct(points.map(({y}) => y));
  if (level.length === 1) {
    const places = distinct(points.map(({x}) => x)).sort((a, b) => a - b);
    return [levelDataset(label, places, level[0])];
  }
  const own = lines.map((line) => ({
    ...referenceDataset('', line.points, line.colour),
    group: line.group,
  }));
  return [...own, referenceDataset(label, [])];
}

function thinningNote(runs) {
  const thinned = runs.filter(({samples}) => samples.total > samples.columns.round.length);
  if (thinned.length === 0) return '';
  const {total, columns} = thinned[0].samples;
  const amount =
    runs.length > 1
      ? 'Long runs are thinned'
      : `${numberText(columns.round.length)} of ${numberText(total)} samples are shown`;
  return `${amount}, with the dips and peaks kept.`;
}

/** The watch also looks between the samples and the events. */
function unseenDipNote(runs) {
  const dips = runs
    .filter(({summary: {lambda2_min: lowest}, samples, events}) => {
      const [drawn] = extent([...samples.columns.lambda2, ...events.columns.lambda2_after]);
      return isNumber(lowest) && lowest < 0.9999 * drawn;
    })
    .map(({name, summary}) => numberText(summary.lambda2_min) + (name && ` (${name})`));
  return dips.length > 0 && `Between the samples λ₂ fell to ${dips.join(', ')}.`;
}

function samplesTable(runs, {x, y}) {
  const honest = hasLiars(runs) ? ['honest_lambda2'] : [];
  const listed = runs.some(listsAnotherGraph) ? ['listed_lambda2'] : [];
  const extra =
    {
      lambda2: ['lambda2_bound', ...honest, ...listed],
      honest_lambda2: ['lambda2_bound', 'lambda2'],
      degrees: ['mean_degree'],
      captured: ['liars', 'nodes'],
    }[y] ?? [];
  const names = distinct([x, ...partsOf(y).reverse(), ...extra]);
  if (runs.length === 1) return tableOf(runs[0].samples.columns, names);
  const rows = ({name, samples: {columns}}) =>
    columns.round.map((_, row) => [name, ...names.map((column) => columns[column]?.[row])]);
  return [['folder', ...names], ...runs.flatMap(rows)];
}

function curvesAxis(points, view) {
  const places = points.map(({x}) => x);
  return numberAxis(quantityName(view.x), places, {log: view.log_x, pad: 0});
}

/** `view` is {x, y, log_x, log_y}. */
function runCurvesFigure(runs, view) {
  const styles = lineStyles(runs.map(({name}) => name));
  const lines = runs.length === 1 ? soleRunLines(runs[0], view) : overlaidRunLines(runs, view);
  if (view.y === 'lambda2') {
    const after = 'just after an event';
    lines.push(
      ...runs.flatMap((run, index) =>
        runs.length === 1
          ? dipDataset(run, view, after, BLUE, after)
          : dipDataset(run, view, '', styles[index].colour, run.name),
      ),
    );
  }
  if (view.y === 'lambda2' || view.y === 'honest_lambda2') {
    lines.push(
      ...referenceDatasets(
        boundLabel(runs),
        runs.map((run, index) => ({
          points: samplePoints(run, view.x, 'lambda2_bound'),
          colour: styles[index].colour,
          group: run.name,
        })),
      ),
    );
  }
  const points = lines.flatMap(({data}) => data);
  const events = markedEvents(runs, view.x);
  const marks = eventDatasets(runs[0], events, view);
  const levels = points.filter((point) => fitsAxes(point, view)).map(({y}) => y);
  const spans = distinct(runs.map(({partitions}) => JSON.stringify(partitions)));
  const shaded =
    spans.length === 1 &&
    runs[0].partitions.length > 0 &&
    (runs.length === 1 || ['round', 'time'].includes(view.x));
  return {
    title: quantityName(view.y),
    note: sentences(
      shaded && 'Shaded: a partition cuts the agents apart, which counts as below the bound.',
      view.y === 'lambda2' && unseenDipNote(runs),
      view.y === 'lambda2' && hasLiars(runs) && 'λ₂ counts the liars as agents.',
      caveatsNote(
        runs.map(({name, summary}) => ({
          label: runs.length > 1 ? name : '',
          caveat: workloadCaveat(view.y, (figure) => withWorkloadFigures(summary)[figure]),
        })),
      ),
      thinningNote(runs),
      logNote(points, view),
      eventsNote(runs, events),
    ),
    x: curvesAxis(points, view),
    y: numberAxis(view.y === 'degrees' ? 'Degree (neighbours)' : quantityName(view.y), levels, {
      log: view.log_y,
    }),
    datasets: [
      ...lines.map((line) => ({...line, data: plottable(line.data, view)})),
      ...marks,
      ...(shaded ? [partitionDataset(runs[0], view)] : []),
    ],
    describe: describeSample,
    table: () => samplesTable(runs, view),
  };
}

const moves = (runs, name) => runs.some(({samples}) => samples.columns[name].at(-1) > 0);

/** λ₂, what liars and a workload add, the degrees and a quantity of the user's choice. `shared` has their axes. */
function runCurvesCharts(runs, shared) {
  const offered = distinct(runs.flatMap(({samples}) => Object.keys(samples.columns)));
  const others = offered.filter((name) => !['round', 'time', 'lambda2'].includes(name));
  const makeFigure = (state) => runCurvesFigure(runs, {...shared, ...state});
  const curves = (name, state, more) => ({name, makeFigure, state, ...more});
  return [
    ...[
      ...(hasLiars(runs) ? ['honest_lambda2', 'captured'] : []),
      'lambda2',
      ...(runs.length > 1 && runs.some(listsAnotherGraph) ? ['listed_lambda2'] : []),
      ...(runs.some(hasEdgesDown) ? ['edges_down'] : []),
    ].map((y) => curves(y, {y}, {wide: true})),
    ...workloadCharts(runs, makeFigure),
    curves('degrees', {y: 'degrees'}),
    curves(
      'other',
      {y: moves(runs, 'removed') ? 'nodes' : 'actions'},
      {addControls: (controls) => controls.choice('y', 'Show', quantityOptions(others))},
    ),
  ];
}

function runCurvesSection(runs) {
  const counters = ['time', 'actions', 'messages', 'bytes', 'removed'];
  const axes = ['round', ...counters.filter((name) => moves(runs, name))];
  const shared = {};
  const cards = runCurvesCharts(runs, shared).map((chart) => new Card(chart));
  const controls = new Controls(shared, () => cards.forEach((each) => each.draw()));
  controls.choice('x', 'x axis', quantityOptions(axes));
  controls.logToggles();
  return section('Over time', controls.element, cardGrid(cards.map((each) => each.element)));
}
