// One figure of the runs, as colour, against two swept keys.

const NO_VALUE = '#e4e7ea';

/** {share, ticks}: a value's place on the ramp, NaN if it has none, and the values to name. */
function colourScale(values, metric, log) {
  const shown = values.filter((value) => isNumber(value) && (!log || value > 0));
  const [low, high] =
    shown.length === 0 || (SHARES.includes(metric) && !log) ? [0, 1] : extent(shown);
  const warp = log ? Math.log : (value) => value;
  const share = (value) => {
    if (!isNumber(value) || (log && value <= 0)) return NaN;
    return low === high ? 0.5 : (warp(value) - warp(low)) / (warp(high) - warp(low));
  };
  if (shown.length === 0 || low === high) return {share, ticks: shown.slice(0, 1)};
  const rough = (high - low) / 6;
  const step = [1, 2, 5, 10]
    .map((each) => each * 10 ** Math.floor(Math.log10(rough)))
    .find((each) => each >= rough);
  const even = Array.from({length: 8}, (_, at) => (Math.ceil(low / step) + at) * step);
  return {
    share,
    ticks: (log ? logTicks(low, high) : even).filter((value) => share(value) <= 1 + 1e-9),
  };
}

function cellLayer(cells) {
  return layer('beforeDatasetsDraw', (ctx, to) => {
    const [width, height] = [to.x(1) - to.x(0), to.y(0) - to.y(1)];
    const gap = Math.min(width, height) > 12 ? 1 : 0;
    for (const {x, y, share, estimate} of cells) {
      ctx.fillStyle = isNumber(share) ? ramp(share) : NO_VALUE;
      ctx.fillRect(to.x(x - 0.5) + gap, to.y(y + 0.5), width - gap, height - gap);
      const lines = [
        isNumber(estimate.y) && shortText(estimate.y, 3),
        estimate.censored > 0 && reachedText(estimate),
      ].filter(Boolean);
      const colour = share < 0.55 ? '#fff' : INK;
      if (height > 13 * lines.length && lines.every((line) => 6.5 * line.length < width)) {
        lines.forEach((line, at) =>
          drawText(ctx, line, to.x(x), to.y(y) + 13 * at - 6.5 * (lines.length - 1), {
            colour,
            size: 12,
          }),
        );
      } else if (estimate.censored > 0) {
        strokePath(ctx, colour, 1, [to.x(x - 0.5), to.y(y - 0.5)], [to.x(x + 0.5), to.y(y + 0.5)]);
      }
    }
  });
}

function colourBarLayer(name, {share, ticks}) {
  return layer(
    'afterDraw',
    (ctx, _, {chartArea: {right, top, bottom, height}}) => {
      const gradient = ctx.createLinearGradient(0, bottom, 0, top);
      VIRIDIS.forEach((__, stop) =>
        gradient.addColorStop(stop / (VIRIDIS.length - 1), ramp(stop / (VIRIDIS.length - 1))),
      );
      ctx.fillStyle = gradient;
      ctx.fillRect(right + 12, top, 12, height);
      for (const value of ticks) {
        drawText(
          ctx,
          shortText(value, 6, ticks.at(-1)),
          right + 28,
          bottom - height * share(value),
          {align: 'left', size: 12},
        );
      }
      ctx.translate(right + 78, top + height / 2);
      ctx.rotate(-Math.PI / 2);
      drawText(ctx, name, 0, 0, {size: 14});
    },
    {clip: false},
  );
}

/** `view` is {x, by, y, log_y, statistic, title}: the two keys, and the figure shown as colour. */
function heatmapFigure(study, chosen, view) {
  // The charts of one figure are read against each other, so a colour means the same in all.
  const peers = chosen.peers ?? chosen.settings;
  const statistic = statisticFor(peers, view);
  const [across, up] = [view.x, view.by].map((key) => study.valuesOf(chosen.settings, key));
  const estimates = chosen.settings.map((setting) => estimateOf(setting, view.y, statistic));
  const scale = colourScale(
    peers.map((setting) => estimateOf(setting, view.y, statistic).y),
    view.y,
    view.log_y,
  );
  const cells = chosen.settings.map((setting, index) => ({
    x: across.indexOf(keyValue(setting, view.x)),
    y: up.indexOf(keyValue(setting, view.by)),
    setting,
    estimate: estimates[index],
    share: scale.share(estimates[index].y),
  }));
  const name = metricName(peers, view.y);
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
    datasets: [lineDataset('', INK, cells, {showLine: false, pointRadius: 0, pointHoverRadius: 0})],
    layers: [cellLayer(cells), colourBarLayer(name, scale)],
    padding: {right: 90, top: 8},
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
  return card('heatmap', (state) => heatmapFigure(study, state.chosen, state), {
    addControls(controls, state) {
      addMetricChoice(controls, study);
      controls.choice('x', 'across', keyOptions(keys));
      controls.choice('by', 'up', keyOptions(partners(state.x)));
      const used = [state.x, state.by];
      state.chosen = addKeyChoices(controls, study, having(study.settings, ...used), used, 1);
      addStatisticChoice(controls);
      controls.toggle('log_y', 'log colours');
    },
  });
}
