// The page of a sweep, or of several folders of which one is a sweep.

const MOST_PANELS = 12;
const MOST_TABLE_ROWS = 1000;
const SPECTRA_TITLE = 'Spectrum of the final graphs';

const spectrumLines = (chosen) =>
  linesOf(chosen).map(({label, settings: [{spectrum}]}) => ({label, spectrum}));

function spectrumExplorer(study) {
  const settings = study.settings.filter(({spectrum}) => spectrum);
  if (settings.length === 0) return null;
  return {
    name: 'spectrum',
    makeFigure: ({chosen, law}) =>
      spectrumFigure(titled(SPECTRA_TITLE, chosen), spectrumLines(chosen), law),
    addControls(controls, state) {
      state.chosen = addKeyChoices(controls, study, settings, [], 1);
      const lines = spectrumLines(state.chosen);
      if (state.spectrum !== lines[0].spectrum)
        Object.assign(state, {spectrum: lines[0].spectrum, law: null});
      addLawChoice(controls, lines);
    },
  };
}

const explorerCharts = (study) =>
  [curvesExplorer, metricExplorer, scatterExplorer, heatmapExplorer, spectrumExplorer]
    .map((make) => make(study))
    .filter(Boolean);

/**
 * The charts that a [[sweep.figure]] needs, each as {settings, by, fixed}. Keys that it does not
 * name give a chart each, except that curves and metrics without `by` have a line for everything,
 * and a scatter has a point for everything.
 */
function panelsOf(study, figure) {
  const {kind, x, by} = figure;
  const lists = (sweep) =>
    sweep.figures.some((each) => JSON.stringify(each) === JSON.stringify(figure));
  const sweeps = study.sweeps.filter(lists);
  const loneRuns = study.settings.filter(({sweep}) => sweep.summary && kind === 'curves');
  const axes = {metric: [x], heatmap: [x, by]}[kind] ?? [];
  const settings = having(
    study.settings,
    ...axes,
    ...(figure.panels ? [figure.panels] : []),
  ).filter(({sweep, spectrum}) => sweeps.includes(sweep) && (spectrum || kind !== 'spectrum'));
  const named =
    kind === 'heatmap' ? [] : [sweeps.length + loneRuns.length > 1 && 'folder', by].filter(Boolean);
  const used = [...axes, ...named, figure.panels].filter(Boolean);
  const free = kind === 'scatter' ? [] : study.freeKeys(settings, used);
  const [lines, fixed] = !by && kind !== 'spectrum' ? [[...named, ...free], []] : [named, free];
  const panels = splitBy(settings, fixed).map((group) => ({
    settings: [...group, ...loneRuns],
    by: lines,
    fixed,
    peers: settings,
  }));
  return kind === 'spectrum' ? panels.flatMap(splitByLaw) : panels;
}

/** Each law has its own scale, so unlike graphs that follow different laws get a chart each. */
function splitByLaw(panel) {
  const spectra = panel.settings.map(({spectrum}) => spectrum);
  if (areAlike(spectra) || distinct(spectra.map(fittingLaw)).length === 1) return [panel];
  const fixed = [...panel.fixed, ...panel.by];
  return panel.settings.map((setting) => ({settings: [setting], by: [], fixed}));
}

function listedChart(study, figure, chosen) {
  const {kind, title} = figure;
  if (kind === 'spectrum')
    return spectrumChart(titled(title || SPECTRA_TITLE, chosen), spectrumLines(chosen));
  const make = {
    curves: sweepCurvesFigure,
    metric: metricFigure,
    scatter: scatterFigure,
    heatmap: heatmapFigure,
  }[kind];
  const wide = hasSeveralPlots(figure);
  const makeFigure = (view) =>
    wide ? multiplesFigure(study, chosen, view, make) : make(study, chosen, view);
  return {name: kind, makeFigure, state: {...figure}, wide};
}

/** For each [[sweep.figure]]: {name, charts}. */
function listedCharts(study) {
  return groupBy(
    study.sweeps.flatMap((sweep) => sweep.figures),
    JSON.stringify,
  ).map(([figure]) => ({
    name: figure.title || plainName(figure.kind),
    charts: panelsOf(study, figure).map((chosen) => listedChart(study, figure, chosen)),
  }));
}

const NO_DATA = 'no finished run has the data for it';

function listedSection(study) {
  const figures = listedCharts(study);
  if (figures.length === 0) return null;
  const cards = figures.flatMap(({charts}) => charts.slice(0, MOST_PANELS).map(card));
  const notes = figures.map(({name, charts: {length}}) => {
    const lack =
      length === 0
        ? NO_DATA
        : length > MOST_PANELS &&
          `${MOST_PANELS} of its ${numberText(length)} charts are here; choose the others below`;
    return lack && paragraph(`${name}: ${lack}.`, 'note');
  });
  return Object.assign(section('Figures', cardGrid(cards), ...notes), {id: 'listed'});
}

function sweepText(sweep) {
  const {done, reached, with_goal: withGoal} = sweep.counts;
  const keys = sweep.keys
    .filter(({values, of_case}) => values.length > 1 && !of_case)
    .map(({key}) => key);
  return sentences(
    `${counted(done, 'run')}: ${counted(sweep.settings.length, 'setting')}`,
    keys.length > 0 && `of ${keys.join(' × ')}`,
    `with ${counted(sweep.seeds, 'seed')}.`,
    withGoal > 0 &&
      `${numberText(reached)} of ${numberText(withGoal)} reached their goal (stop.when).`,
    done > 0 && sweep.troubles.length === 0 && 'No run gives cause for concern.',
  );
}

function absentRunsText({counts: {failed, timeout, missing} = {}}) {
  const absent = [
    [failed, 'failed'],
    [timeout, 'passed the time limit'],
    [missing, 'not run yet'],
  ]
    .filter(([count]) => count > 0)
    .map(([count, what]) => `${counted(count, 'run')} ${what}`);
  return absent.length > 0 && `Not in any chart: ${absent.join(', ')}.`;
}

function sweepIntroduction(sweep, named) {
  if (sweep.summary) return namedOutcome(sweep);
  const absent = absentRunsText(sweep);
  return [
    element('p', {}, named && element('strong', {}, `${sweep.name}. `), sweepText(sweep)),
    concernsList(sweep.troubles),
    absent && paragraph(absent, 'warning'),
  ];
}

function settingsTable(study) {
  const keys = [...study.keys.keys()];
  const some = (flag) => study.settings.some((setting) => setting[flag]);
  const metrics = [
    ...(some('has_goal') ? ['reached'] : []),
    'split',
    ...(some('has_liars') ? ['honest_lambda2', 'captured'] : ['lambda2']),
    ...['rounds', 'actions', 'messages'],
  ].filter((name) => study.metrics.includes(name));
  const cell = ({y, caveat}) => (caveat ? `${numberText(y, 6)} (${caveat.mark})` : y);
  const statistics = metrics.map((y) => statisticFor(study.settings, {y}));
  return tableElement([
    [...keys, 'runs', 'concerns', ...metrics.map((name, at) => `${name} (${statistics[at]})`)],
    ...study.settings
      .slice(0, MOST_TABLE_ROWS)
      .map((setting) => [
        ...keys.map((key) => keyValue(setting, key)),
        setting.runs,
        setting.concerns,
        ...metrics.map((name, index) => cell(estimateOf(setting, name, statistics[index]))),
      ]),
  ]);
}

/** Says which settings the troubles at the top of the page are of. */
function troubledSettingsBox(study) {
  const troubled = study.settings.filter(({concerns}) => concerns);
  if (study.settings.length < 2 || troubled.length === 0) return null;
  const keys = study.freeKeys(study.settings, []);
  const box = folded(`Concerns in ${counted(troubled.length, 'setting')}`, () =>
    tableElement([
      [...keys, 'worst concerns'],
      ...troubled
        .slice(0, MOST_TABLE_ROWS)
        .map((setting) => [...keys.map((key) => keyValue(setting, key)), setting.concerns]),
    ]),
  );
  return Object.assign(box, {open: troubled.length <= MOST_PANELS});
}

function sweepPage(study) {
  const {sweeps, settings} = study;
  const several = sweeps.length > 1;
  const header = pageHeader(
    several ? `${sweeps.length} results side by side` : sweeps[0].name,
    sweeps.flatMap((sweep) => sweepIntroduction(sweep, several)),
    troubledSettingsBox(study),
  );
  const listed = listedSection(study);
  const cards = explorerCharts(study).map(card);
  const omissions = sweeps.flatMap(({name, omissions: each}) =>
    each.map((text) => (several ? `${name}: ${text}` : text)),
  );
  return [
    header,
    listed,
    cards.length > 0 &&
      section(
        'Explore',
        cardGrid(cards),
        omissions.map((text) => paragraph(text, 'note')),
      ),
    section(
      'Details',
      folded(
        settings.length > MOST_TABLE_ROWS
          ? `The first ${numberText(MOST_TABLE_ROWS)} settings`
          : 'Settings',
        () => settingsTable(study),
      ),
    ),
  ];
}
