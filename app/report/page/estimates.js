// What settings.csv says of one figure of one setting.

const LEAST_RUNS_FOR_MEDIAN_INTERVAL = 6;

/** {y, low, high, n, censored}. `statistic` is "mean" or "median". */
function storedEstimate(setting, metric, statistic) {
  const place = setting.sweep.metrics.indexOf(storedName(setting, metric));
  const stored = setting.estimates[place] ?? [0, 0];
  // A bare number is the value of a setting's only run.
  const cells = Array.isArray(stored) ? stored : [1, 0, stored, null, null, stored];
  // The cells are n, censored, and then the value, low and high of the mean and of the median.
  const [n, censored] = cells;
  const [y = null, low = null, high = null] = cells.slice(statistic === 'mean' ? 2 : 5);
  return {y, ...possibleInterval(metric, low, high), n, censored};
}

/** Student's interval knows nothing of the metric's range, and may reach past it. */
function possibleInterval(metric, low, high) {
  const {unit = 'signed_number'} = metricInfo(metric);
  const floor = metric === 'lambda2_margin' ? -1 : unit === 'signed_number' ? -Infinity : 0;
  const ceiling = unit === 'share' || unit === 'flag' ? 1 : Infinity;
  const within = (end) => (isNumber(end) ? Math.min(ceiling, Math.max(floor, end)) : end);
  return {low: within(low), high: within(high)};
}

const estimateOf = (setting, metric, statistic) => ({
  ...storedEstimate(setting, metric, statistic),
  caveat: settingCaveat(setting, metric),
});

/** A curve's quantity, as one figure of a run, has to say of which moment it is. */
function metricName(settings, metric) {
  const name = quantityName(metric);
  const {moment} = metricInfo(metric);
  if (metric === 'workload.validity') return 'Share of runs in which validity held';
  if (moment === 'at_end') return `${name} at the end`;
  const toGoal =
    moment === 'at_goal' &&
    settings.some(({runs}) => runs > 0) &&
    settings.every(({has_goal}) => has_goal);
  return toGoal ? name.replace(/( \(.*\))?$/, ' to the goal$1') : name;
}

/** Where some runs ended too early to tell there is no mean, but there may be a median. */
function statisticFor(settings, {y, statistic}) {
  if (statistic && statistic !== 'auto') return statistic;
  return settings.some((setting) => estimateOf(setting, y, 'mean').censored > 0)
    ? 'median'
    : 'mean';
}

function addStatisticChoice(controls) {
  controls.choice('statistic', 'Statistic', [
    ['auto', 'automatic'],
    ['mean', 'mean'],
    ['median', 'median'],
  ]);
}

const reachedText = ({n, censored}) => `${n}/${n + censored}`;

/** What stands beside a point that is not the whole story. */
const warningTexts = (estimate) =>
  [estimate.censored > 0 && reachedText(estimate), estimate.caveat?.mark].filter(Boolean);

function estimatesNote(estimates, metric, statistic, withIntervals) {
  const runs = extent(estimates.map(({n, censored}) => n + censored).filter((count) => count > 0));
  const kind = isFlag(metric) && statistic === 'mean' ? 'Share' : plainName(statistic);
  const bars = withIntervals && estimates.some(({low}) => isNumber(low));
  const {censoring, awaits} = metricInfo(metric);
  const event = awaits || (censoring === 'running_total' ? 'reached the goal' : 'have a value');
  return sentences(
    runs[0] > runs[1] && 'No run has this figure.',
    runs[1] === 1 && 'One run a setting.',
    runs[1] > 1 && `${kind} of ${rangeText(...runs)} runs${bars ? ', with 95% intervals' : ''}.`,
    withIntervals &&
      statistic === 'median' &&
      runs[1] > 1 &&
      runs[0] < LEAST_RUNS_FOR_MEDIAN_INTERVAL &&
      `An interval takes ${LEAST_RUNS_FOR_MEDIAN_INTERVAL} runs.`,
    bars &&
      estimates.some((each) => isNumber(each.y) && isNumber(each.low) && !isNumber(each.high)) &&
      'An arrow is an interval without a known end.',
    estimates.some(({censored}) => censored > 0) &&
      `a/b: only a of b runs ${event}; ` +
        (statistic === 'mean'
          ? 'a mean of those alone would flatter, so there is none.'
          : 'the others count for as long as they ran (Kaplan–Meier).'),
    ...distinct(estimates.map(({caveat}) => caveat?.meaning)),
    censoring === 'lower_limit' &&
      'An event that never recovered counts with the time that it waited: these are lower limits.',
  );
}

function describeEstimate({y, low, high, n, censored, caveat}) {
  const interval =
    isNumber(low) &&
    `(95% interval ${numberText(low)} to ${isNumber(high) ? numberText(high) : 'unknown'})`;
  return sentences(
    isNumber(y) ? numberText(y, 6) : 'no value',
    interval,
    `from ${counted(n, 'run')}`,
    censored > 0 && `and ${censored} that ended too early to tell`,
    caveat && `(${caveat.mark})`,
  );
}

/** `points` have `setting` and an estimate. */
function estimatesTable(points, keys, metric, statistic) {
  const more = points.some(({estimate}) => estimate.caveat) ? ['caveat'] : [];
  const columns = [statistic, `${statistic}_low`, `${statistic}_high`, 'n', 'censored', ...more];
  return [
    [...keys, 'figure', ...columns],
    ...points.map(({setting, estimate: {y, low, high, n, censored, caveat}}) => [
      ...keys.map((key) => keyValue(setting, key)),
      metric,
      y,
      low,
      high,
      n,
      censored,
      ...more.map(() => caveat?.mark),
    ]),
  ];
}
