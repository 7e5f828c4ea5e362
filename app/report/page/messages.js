// A message diagram: of one handshake, or of one agent for a while.

const MOST_ARROWS = 100;
const MOST_NAMED_ARROWS = 40;

function handshakeLabel(messages) {
  const [{handshake, type, from, sent}] = messages;
  const start = `${type} from ${from} at ${numberText(sent, 5)} s`;
  return `${handshake}: ${start}, ${counted(messages.length, 'message')}`;
}

function drawArrow(ctx, colour, [x0, y0], [x1, y1], lost) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const back = (turn) => [x1 - 8 * Math.cos(angle + turn), y1 - 8 * Math.sin(angle + turn)];
  strokePath(ctx, colour, 1.5, [x0, y0], [x1, y1]);
  if (lost) {
    for (const side of [-4, 4])
      strokePath(ctx, colour, 2, [x1 - 4, y1 - side], [x1 + 4, y1 + side]);
  } else {
    strokePath(ctx, colour, 1.5, back(0.4), [x1, y1], back(-0.4));
  }
}

/** Names each arrow where there is room; the legend's colours name the rest. */
function drawArrowNames(ctx, arrows) {
  const taken = [];
  for (const {type, start, end} of arrows) {
    const free = [0.5, 0.3, 0.7]
      .map((share) => start.map((from, axis) => from + share * (end[axis] - from)))
      .find(([x, y]) =>
        taken.every((other) => Math.abs(other[0] - x) > 64 || Math.abs(other[1] - y) > 13),
      );
    if (!free) continue;
    taken.push(free);
    drawText(ctx, type, free[0], free[1] - 7, {halo: true, size: 12});
  }
}

const arrowLayer = layer('afterDatasetsDraw', (ctx, to, chart) => {
  const arrows = visibleDatasets(chart).flatMap(({data, borderColor}) =>
    data.map((point) => {
      const lost = !isNumber(point.arrival);
      const end = lost ? [(point.x + point.target) / 2, point.y] : [point.target, point.arrival];
      return {
        type: point.message.type,
        colour: borderColor,
        lost,
        start: [to.x(point.x), to.y(point.y)],
        end: [to.x(end[0]), to.y(end[1])],
      };
    }),
  );
  for (const {colour, start, end, lost} of arrows) drawArrow(ctx, colour, start, end, lost);
  if (arrows.length <= MOST_NAMED_ARROWS) drawArrowNames(ctx, arrows);
});

function describeMessage({message: {type, from, to, bytes, sent, delivered}}) {
  const end = isNumber(delivered)
    ? `delivered at ${numberText(delivered, 10)} s`
    : 'never delivered';
  return [
    `${type} from ${from} to ${to}, ${bytesText(bytes)}`,
    `sent at ${numberText(sent, 10)} s, ${end}`,
  ];
}

/** `centre`, if given, is the agent whose line stands in the middle. */
function diagramFigure(title, all, centre) {
  const messages = all.slice(0, MOST_ARROWS);
  const agents = distinct(messages.flatMap(({from, to}) => [from, to])).filter(
    (id) => id !== centre,
  );
  if (centre !== undefined) agents.splice(agents.length / 2, 0, centre);
  const origin = messages[0]?.sent ?? 0;
  const since = (time) => (isNumber(time) ? Math.round((time - origin) * 1e9) / 1e6 : null);
  const types = groupBy(messages, ({type}) => type);
  const styles = lineStyles(types.map(([{type}]) => type));
  const datasets = types.map((group, index) =>
    lineDataset(
      group[0].type,
      styles[index].colour,
      group.map((message) => ({
        x: agents.indexOf(message.from),
        y: since(message.sent),
        target: agents.indexOf(message.to),
        arrival: since(message.delivered),
        message,
      })),
      {showLine: false, pointRadius: 2},
    ),
  );
  const x = {...namedAxis('Agent', agents), position: 'top'};
  Object.assign(x.grid, {drawOnChartArea: true, color: '#aab1b9', drawBorder: false});
  const times = messages.flatMap(({sent, delivered}) => [since(sent), since(delivered)]);
  const columns = ['type', 'from', 'to', 'bytes', 'sent', 'delivered', 'handshake'];
  return {
    title,
    note: sentences(
      all.length === 0 && 'No message falls in this window.',
      all.length > messages.length &&
        `The first ${MOST_ARROWS} of ${numberText(all.length)} messages.`,
      messages.some(({delivered}) => !isNumber(delivered)) &&
        '× marks a message that was never delivered.',
    ),
    x,
    y: {...numberAxis(`Time since ${numberText(origin, 10)} s (ms)`, [0, ...times]), reverse: true},
    datasets,
    layers: [arrowLayer],
    pictureSize: [760, 600],
    describe: describeMessage,
    table: () => [columns, ...all.map((message) => columns.map((name) => message[name]))],
  };
}

function excerptHint(trace, view) {
  if (view === 'handshake' ? !trace.more_handshakes : !isNumber(trace.until)) return '';
  const held =
    view === 'handshake'
      ? 'only the first handshakes'
      : `only the messages sent before ${numberText(trace.until, 7)} s`;
  return `This page holds ${held}; "rewire report --trace-from SECONDS" starts later.`;
}

function messagesCard({trace, period}) {
  const read = (columns) => recordsOf(columns).sort((a, b) => a.sent - b.sent);
  const [messages, steps] = [read(trace.messages), read(trace.handshakes)];
  if (messages.length + steps.length === 0) return null;
  const handshakes = groupBy(steps, ({handshake}) => handshake);
  const agents = distinct(messages.flatMap(({from, to}) => [from, to])).sort((a, b) =>
    a.localeCompare(b, 'en', {numeric: true}),
  );
  const makeFigure = ({view, handshake, agent, from, span}) => {
    const chosen =
      view === 'handshake'
        ? handshakes[handshake]
        : messages.filter(
            (message) =>
              [message.from, message.to].includes(agent) &&
              message.sent >= from &&
              message.sent < from + span,
          );
    const figure =
      view === 'handshake'
        ? diagramFigure(`Handshake ${chosen[0].handshake}`, chosen)
        : diagramFigure(`Messages of agent ${agent}`, chosen, agent);
    return {...figure, hint: excerptHint(trace, view)};
  };
  const longest = handshakes.reduce(
    (best, each, index) => (each.length > handshakes[best].length ? index : best),
    0,
  );
  return card('messages', makeFigure, {
    wide: true,
    state: {
      handshake: longest,
      agent: messages[0]?.from,
      from: messages[0]?.sent,
      span: period || 1,
    },
    addControls(controls, state) {
      controls.choice(
        'view',
        'Show',
        [
          handshakes.length > 0 && ['handshake', 'a handshake'],
          agents.length > 0 && ['agent', 'an agent'],
        ].filter(Boolean),
      );
      if (state.view === 'handshake') {
        controls.choice(
          'handshake',
          'Handshake',
          handshakes.map((each, index) => [index, handshakeLabel(each)]),
        );
        return;
      }
      controls.choice(
        'agent',
        'Agent',
        agents.map((id) => [id, id]),
      );
      controls.number('from', 'From (s)');
      controls.number('span', 'For (s)');
    },
  });
}
