// A message diagram: of one handshake, or of one agent for a while.

const MOST_ARROWS = 100;
const MOST_NAMED_ARROWS = 40;

const agentsOf = (messages) => distinct(messages.flatMap(({from, to}) => [from, to]));

function handshakeLabel(messages) {
  const [{handshake, type, from, sent}] = messages;
  const start = `${type} from ${from} at ${numberText(sent, 5)} s`;
  return `${handshake}: ${start}, ${counted(messages.length, 'message')}`;
}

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
  const agents = agentsOf(messages).filter((id) => id !== centre);
  if (centre !== undefined) agents.splice(agents.length / 2, 0, centre);
  const origin = messages[0]?.sent ?? 0;
  const since = (time) => (isNumber(time) ? Math.round((time - origin) * 1e9) / 1e6 : null);
  const types = groupBy(messages, ({type}) => type);
  const styles = lineStyles(types.map(([{type}]) => type));
  const arrow = (message) => {
    const [x, target] = [message.from, message.to].map((agent) => agents.indexOf(agent));
    const lost = !isNumber(message.delivered);
    return {
      x,
      y: since(message.sent),
      x2: lost ? (x + target) / 2 : target,
      y2: since(lost ? message.sent : message.delivered),
      lost,
      text: messages.length <= MOST_NAMED_ARROWS ? message.type : '',
      message,
    };
  };
  const datasets = types.map((group, index) =>
    styledDataset(group[0].type, styles[index], group.map(arrow), {
      marks: ['arrows', 'points'],
      width: 1,
      radius: 2.2,
    }),
  );
  const x = {...namedAxis('Agent', agents), flipped: true, lifelines: true};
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
    y: {...numberAxis(`Time since ${numberText(origin, 10)} s (ms)`, [0, ...times]), flipped: true},
    datasets,
    wide: agents.length > 5,
    aspect: agents.length > 5 ? 0.6 : 0.9,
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

function messagesChart({trace, period}) {
  const read = (columns) => recordsOf(columns).sort((a, b) => a.sent - b.sent);
  const [messages, steps] = [read(trace.messages), read(trace.handshakes)];
  if (messages.length + steps.length === 0) return null;
  const handshakes = groupBy(steps, ({handshake}) => handshake);
  const agents = agentsOf(messages).sort((a, b) => a.localeCompare(b, 'en', {numeric: true}));
  const makeFigure = ({view, handshake, agent, from, span}) => {
    const hint = excerptHint(trace, view);
    if (view === 'handshake') {
      const chosen = handshakes[handshake];
      return {...diagramFigure(`Handshake ${chosen[0].handshake}`, chosen), hint};
    }
    const chosen = messages
      .filter((message) => [message.from, message.to].includes(agent))
      .filter(({sent}) => sent >= from && sent < from + span);
    return {...diagramFigure(`Messages of agent ${agent}`, chosen, agent), hint};
  };
  const longest = handshakes.reduce(
    (best, each, index) => (each.length > handshakes[best].length ? index : best),
    0,
  );
  return {
    name: 'messages',
    makeFigure,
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
  };
}
