// A run's summary in words and in tables.

const ENDINGS = new Map([
  ['regular', 'reached a regular graph after'],
  ['approx-regular', 'reached a nearly regular graph after'],
  ['above-bound', 'reached its goal for λ₂ after'],
  ['interrupted', 'was interrupted after'],
]);

function endStateText(summary) {
  const {nodes, components, lambda2, lambda2_bound: bound} = summary;
  if (nodes < 2) return `${nodes === 1 ? 'one agent is' : 'no agent is'} left`;
  if (components > 1) {
    return `the graph of ${counted(nodes, 'agent')} is split into ${numberText(components)} parts`;
  }
  const digits = numberText(lambda2) === numberText(bound) ? 8 : 4;
  const side = lambda2 > bound ? 'above' : lambda2 < bound ? 'below' : 'at';
  const degrees = summary.min_degree === summary.max_degree ? 'degree' : 'degrees';
  return (
    `the ${counted(nodes, 'agent')} are connected, with ${degrees} ` +
    `${rangeText(summary.min_degree, summary.max_degree)} and ` +
    `λ₂ = ${numberText(lambda2, digits)}, ${side} the bound of ${numberText(bound, digits)}`
  );
}

function splitText({first_disconnected_round: round, removed_at_first_split: before, removed}) {
  if (!isNumber(round)) {
    return removed > 0 && `The graph never split, with ${counted(removed, 'agent')} removed.`;
  }
  const cause = before > 0 ? `, with ${counted(before, 'agent')} removed` : '';
  return `The first split was seen in round ${numberText(round)}${cause}.`;
}

function boundText({bound_round: round}) {
  if (!isNumber(round)) return 'No sample was above the bound.';
  if (round === 0) return 'λ₂ started above the bound.';
  return `λ₂ was first seen above the bound in round ${numberText(round)}.`;
}

function outcomeText(summary) {
  const ending = ENDINGS.get(summary.stop_reason) ?? 'ended after';
  const rounds = counted(summary.rounds, 'round');
  const missed = summary.stop_reason === 'rounds' && summary.goal_reached === false;
  return sentences(
    `The run ${ending} ${rounds}${missed ? ' without reaching its goal' : ''}:`,
    `${endStateText(summary)}.`,
    boundText(summary),
    splitText(summary),
  );
}

function outcomeTiles(summary) {
  return tiles([
    ['λ₂ at the end', numberText(summary.lambda2)],
    ['Lowest λ₂', numberText(summary.lambda2_min)],
    ['Degrees', rangeText(summary.min_degree, summary.max_degree)],
    ['Rounds', numberText(summary.rounds)],
    ['Actions', shortText(summary.actions, 3)],
    ['Messages', shortText(summary.messages, 3)],
    ['Traffic', bytesText(summary.bytes)],
  ]);
}

/** A column for each run. Without `keys`: all that hold a single value. */
function summaryTable(runs, keys = null) {
  const plain = (key) => runs.some(({summary}) => typeof (summary[key] ?? {}) !== 'object');
  const shown = (keys ?? distinct(runs.flatMap(({summary}) => Object.keys(summary)))).filter(plain);
  const cell = (key, value) => (key === 'seed' ? String(value) : value);
  return tableElement([
    ['', ...runs.map(({name}) => name || 'Value')],
    ...shown.map((key) => [
      keys ? quantityName(key) : key,
      ...runs.map(({summary}) => cell(key, summary[key])),
    ]),
  ]);
}

function operationsTable({operations}) {
  return tableElement([
    ['Operation', 'Tried', 'Done', 'Aborted', 'Late', 'Mean time (s)', 'Longest time (s)'],
    ...Object.entries(operations).map(([name, counts]) => [
      name,
      counts.tried,
      counts.done,
      counts.aborted,
      counts.late,
      counts.time_mean,
      counts.time_max,
    ]),
  ]);
}
