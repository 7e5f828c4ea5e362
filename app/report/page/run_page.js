// The page of one run, and that of several side by side.

const COMPARED_FIGURES = [
  'protocol',
  'seed',
  'stop_reason',
  'rounds',
  'nodes',
  'min_degree',
  'max_degree',
  'honest_lambda2',
  'honest_components',
  'captured',
  'lambda2',
  'lambda2_bound',
  'lambda2_min',
  'bound_round',
  'time_below_bound',
  'time_partitioned',
  'first_disconnected_round',
  'actions',
  'messages',
  'bytes',
  'workload.reliability',
  'workload.error',
];

function runSpectrumChart(runs) {
  const lines = runs
    .filter(({spectrum}) => spectrum)
    .map(({name, spectrum}) => ({label: name, spectrum}));
  return lines.length > 0 && spectrumChart('Spectrum of the final graph', lines);
}

function endSection(runs) {
  const cards = [trafficChart(runs), runSpectrumChart(runs)].filter(Boolean).map(card);
  return cards.length > 0 && section('At the end', cardGrid(cards));
}

function closeUpSection(run) {
  const messages = run.trace && card(messagesChart(run));
  const absent = sentences(
    !run.replay && 'A replay is recorded for runs of up to 400 agents that write their own report.',
    !run.trace && 'With observe.trace = true there is a message diagram here.',
    run.trace && !messages && 'The trace has no message to draw.',
  );
  return section(
    'Close up',
    cardGrid(run.replay && replayCard(run), messages),
    absent && paragraph(absent, 'note'),
  );
}

function eventsBox({total, columns}) {
  const held = columns.time.length;
  const title = held < total ? `Events (${numberText(held)} of ${numberText(total)})` : 'Events';
  return total > 0 && folded(title, () => tableElement(tableOf(columns)));
}

const scenarioBox = (title, {scenario}) =>
  scenario && folded(title, () => element('pre', {}, scenario));

function runPage(run) {
  const {summary} = run;
  const start = run.samples.columns.nodes[0] ?? summary.nodes;
  return [
    pageHeader(
      `${summary.protocol} on ${counted(start, 'agent')}, k = ${summary.k}, seed ${summary.seed}`,
      concernsList(run.concerns),
      paragraph(outcomeText(run)),
      outcomeTiles(summary),
    ),
    runCurvesSection([run]),
    endSection([run]),
    closeUpSection(run),
    section(
      'Details',
      eventsBox(run.events),
      Object.keys(summary.operations).length > 0 &&
        folded('Operations', () => operationsTable(summary)),
      folded('All figures', () => summaryTable([run])),
      scenarioBox('Scenario', run),
    ),
  ];
}

const namedOutcome = (run) => [
  concernsList(run.concerns.map((text, at) => (at === 0 ? `${run.name}: ${text}` : text))),
  element('p', {}, element('strong', {}, `${run.name}. `), outcomeText(run)),
];

function comparisonPage(runs) {
  return [
    pageHeader(`${runs.length} runs side by side`, runs.flatMap(namedOutcome)),
    runCurvesSection(runs),
    endSection(runs),
    section('Outcomes', element('div', {className: 'card'}, summaryTable(runs, COMPARED_FIGURES))),
    section(
      'Details',
      folded('All figures', () => summaryTable(runs)),
      runs.map((run) => scenarioBox(`Scenario of ${run.name}`, run)),
    ),
  ];
}
