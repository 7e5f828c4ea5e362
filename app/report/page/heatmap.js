// One figure of the runs, as colour, against two swept keys.

const NO_VALUE = '#e4e7ea';

/** {share, axis}: a value's place on the ramp, NaN if it has none, and the colour bar. */
function colourScale(values, metric, title, log) {
  const axis = numberAxis(title, isFlag(metric) && !log ? [0, 0.5, 1] : values, {log, pad: 0});
  const place = vegaScale(axis, [0, 1]);
  return {axis, share: (value) => (!isNumber(value) || (log && value <= 0) ? NaN : place(value))};
}

/** In grey a cell without a value looks like a high one, so it has a dash. */
function cellLooks(estimate, share) {
  const warnings = warningTexts(estimate);
  return {
    share,
    lines: [shortText(estimate.y, 3), ...warnings],
    fill: isNumber(share) ? ramp(share) : NO_VALUE,
    ink: share < 0.55 ? '#fff' : INK,
    partial: warnings.length > 0,
    empty: !isNumber(share),
  };
}

/** `view` is {x, by, y, log_y, statistic, title}: the two keys, and the figure shown as colour. */
function heatmapFigure(study, chosen, view) {
  // The charts of one figure are read against each other, so a colour means the same in all.
  const peers = chosen.peers ?? chosen.settings;
  const statistic = statisticFor(peers, view);
  const [across, up] = [view.x, view.by].map((key) => study.valuesOf(chosen.settings, key));
  const estimates = chosen.settings.map((setting) => estimateOf(setting, view.y, statistic));
  const name = metricName(peers, view.y);
  const scale = colourScale(
    peers.map((setting) => estimateOf(setting, view.y, statistic).y),
    view.y,
    name,
    view.log_y,
  );
  const cells = chosen.settings.map((setting, index) => ({
    x: across.indexOf(keyValue(setting, view.x)),
    y: up.indexOf(keyValue(setting, view.by)),
    setting,
    estimate: estimates[index],
    ...cellLooks(estimates[index], scale.share(estimates[index].y)),
  }));
  return {
    title: titled(view.title || name, chosen),
    note: sentences(
      estimatesNote(estimates, view.y, statistic, false),
      cells.some(({share}) => !isNumber(share)) &&
        `Grey: no ${statistic}${view.log_y ? ' above 0' : ''}.`,
      companionsNote(study, chosen, [view.x, view.by]),
    ),
    x: namedKeyAxis(study, view.x, across),
    y: namedKeyAxis(study, view.by, up),
    datasets: [lineDataset('', INK, cells, {marks: ['cells']})],
    colourBar: scale.axis,
    describe: ({setting, estimate}) => [
      settingLabel(setting, [view.x, view.by]),
      describeEstimate(estimate),
    ],
    table: () => estimatesTable(cells, [...chosen.fixed, view.x, view.by], view.y, statistic),
  };
}

function heatmapExplorer(study) {
  const partners = (x) =>
    study
      .freeKeys(having(study.settings, x), [x])
      .filter((key) => having(study.settings, x, key).length > 0);
  const keys = axisKeys(study).filter((key) => partners(key).length > 0);
  if (keys.length === 0 || study.metrics.length === 0) return null;
  return {
    name: 'heatmap',
    makeFigure: (state) => heatmapFigure(study, state.chosen, state),
    addControls(controls, state) {
      addMetricChoice(controls, study);
      controls.choice('x', 'across', keyOptions(keys));
      controls.choice('by', 'up', keyOptions(partners(state.x)));
      const used = [state.x, state.by];
      state.chosen = addKeyChoices(controls, study, having(study.settings, ...used), used, 1);
      addStatisticChoice(controls);
      controls.toggle('log_y', 'log colours');
    },
  };
}
