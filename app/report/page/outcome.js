// A run's summary in words and in tables.

const ENDINGS = new Map([
  ['regular', 'reached a regular graph after'],
  ['approx-regular', 'reached a nearly regular graph after'],
  ['above-bound', 'reached its goal for λ₂ after'],
  ['disconnected', 'ended at its first split, after'],
  ['interrupted', 'was interrupted after'],
]);

function endStateText(summary, partitioned) {
  const {lambda2_bound: bound, liars} = summary;
  const [noun, nodes, components, lambda2] =
    liars > 0
      ? ['honest agent', summary.nodes - liars, summary.honest_components, summary.honest_lambda2]
      : ['agent', summary.nodes, summary.components, summary.lambda2];
  if (nodes < 2) return `${nodes === 1 ? 'one' : 'no'} ${noun} is left`;
  if (components > 1) {
    return `the graph of ${counted(nodes, noun)} is split into ${numberText(components)} parts`;
  }
  // The λ₂ of version 1.1.0 counts the edges across a partition.
  if (partitioned) return `the ${counted(nodes, noun)} are cut apart by a partition`;
  const digits = numberText(lambda2) === numberText(bound) ? 8 : 4;
  const side = lambda2 > bound ? 'above' : lambda2 < bound ? 'below' : 'at';
  const degrees = summary.min_degree === summary.max_degree ? 'degree' : 'degrees';
  return (
    `the ${counted(nodes, noun)} are connected, with ` +
    (liars > 0 ? '' : `${degrees} ${rangeText(summary.min_degree, summary.max_degree)} and `) +
    `λ₂ = ${numberText(lambda2, digits)}, ${side} the bound of ${numberText(bound, digits)}`
  );
}

function splitText(summary) {
  const {first_disconnected_round: round, first_disconnected_time: time, removed} = summary;
  if (!isNumber(round)) {
    // Earlier versions did not count a partition, or a split among the honest agents.
    if (summary.time_partitioned > 0 || summary.honest_components > 1) return false;
    return removed > 0 && `The graph never split, with ${counted(removed, 'agent')} removed.`;
  }
  const before = summary.removed_at_first_split;
  const cause = before > 0 ? `, with ${counted(before, 'agent')} removed` : '';
  if (isNumber(time)) return `The graph first split at ${numberText(time, 7)} s${cause}.`;
  return `The first split was seen in round ${numberText(round)}${cause}.`;
}

function boundText({bound_round: round, time_below_bound: below, time, stop_reason, edges_down}) {
  if (!isNumber(below)) return false;
  if (!isNumber(round)) return 'The graph was never above the bound.';
  return sentences(
    round === 0
      ? 'λ₂ started above the bound.'
      : `λ₂ first rose above the bound in round ${numberText(round)}.`,
    below > 0 &&
      (stop_reason === 'disconnected' && isNumber(edges_down)
        ? `With the rounds that it lost, the graph was below it for ${numberText(below)} s.`
        : `The graph was below it for ${numberText(below)} of ${numberText(time)} s.`),
  );
}

const partitionText = ({time_partitioned: apart, time}) =>
  apart > 0 && `A partition cut agents off for ${numberText(apart)} of ${numberText(time)} s.`;

function recoveryText(summary) {
  const {faults, events_unrecovered: waiting, recovery_time_mean: mean, version} = summary;
  const [all, noun] = isNumber(faults) ? [faults, 'fault'] : [summary.events, 'event'];
  if (version === '1.0.0')
    return 'Version 1.0.0 made this run: its times of recovery depend on the sampling.';
  if (!(mean > 0)) return false;
  if (waiting === 0) return `Recovery took ${numberText(mean)} s on average.`;
  return (
    `Recovery took at least ${numberText(mean)} s on average: ` +
    `${numberText(waiting)} of ${counted(all, noun)} had not recovered at the end.`
  );
}

function outcomeText({summary, samples}) {
  const ending = ENDINGS.get(summary.stop_reason) ?? 'ended after';
  const rounds = counted(summary.rounds, 'round');
  const missed = summary.stop_reason === 'rounds' && summary.goal_reached === false;
  return sentences(
    `The run ${ending} ${rounds}${missed ? ' without meeting stop.when' : ''}:`,
    `${endStateText(summary, samples?.columns.partitioned?.at(-1))}.`,
    liarsText(summary),
    boundText(summary),
    partitionText(summary),
    splitText(summary),
    recoveryText(summary),
    workloadText(summary),
  );
}

function outcomeTiles(summary) {
  const lowest = summary.lambda2_min;
  const graph =
    summary.liars > 0
      ? [
          ['Honest λ₂ at the end', numberText(summary.honest_lambda2)],
          ['Links captured', `${numberText(100 * (summary.captured ?? NaN), 3)}%`],
        ]
      : [
          ['λ₂ at the end', numberText(summary.lambda2)],
          ...(isNumber(lowest) ? [['Lowest λ₂', numberText(lowest)]] : []),
        ];
  return tiles([
    ...graph,
    ['Degrees', rangeText(summary.min_degree, summary.max_degree)],
    ['Rounds', numberText(summary.rounds)],
    ['Actions', shortText(summary.actions, 3)],
    ['Messages', shortText(summary.messages, 3)],
    ['Traffic', bytesText(summary.bytes)],
  ]);
}

/** A column for each run. Without `keys`: all that hold a single value. */
function summaryTable(nested, keys = null) {
  const runs = nested.map(({name, summary}) => ({name, summary: withWorkloadFigures(summary)}));
  const plain = (key) => runs.some(({summary}) => typeof (summary[key] ?? {}) !== 'object');
  const shown = (keys ?? distinct(runs.flatMap(({summary}) => Object.keys(summary)))).filter(plain);
  const cell = (key, value) => (key === 'seed' ? String(value) : value);
  return tableElement([
    ['', ...runs.map(({name}) => name || 'Value')],
    ...shown.map((key) => [
      keys ? quantityName(key) : key === 'robustness' ? `${key} (of a still graph)` : key,
      ...runs.map(({summary}) => cell(key, summary[key])),
    ]),
  ]);
}

function operationsTable({operations}) {
  return tableElement([
    ['Operation', 'Tried', 'Done', 'Aborted', 'Open', 'Late', 'Mean time (s)', 'Longest time (s)'],
    ...Object.entries(operations).map(([name, counts]) => [
      name,
      counts.tried,
      counts.done,
      counts.aborted,
      counts.open,
      counts.late,
      counts.time_mean,
      counts.time_max,
    ]),
  ]);
}
