// The network, frame by frame.

const REPLAY_STEP_MS = 250;
/** By a frame's `sides` letter. */
const SIDES = new Map([
  ['+', {label: 'Fiedler side +', name: 'positive', colour: BLUE, shape: 'circle'}],
  ['-', {label: 'Fiedler side −', name: 'negative', colour: ORANGE, shape: 'square'}],
  ['0', {label: 'cut off', name: 'cut off', colour: '#8c959f', shape: 'triangle-up'}],
]);

/** Builds each frame from the one before, when it is first wanted. */
class Film {
  constructor(replay) {
    this.replay = replay;
    this.scenes = [];
    this.edges = new Map();
    this.places = new Map();
    this.liars = new Set(replay.liars);
  }

  scene(index) {
    while (this.scenes.length <= index)
      this.scenes.push(this.advance(this.replay.frames[this.scenes.length]));
    return this.scenes[index];
  }

  advance(frame) {
    const pairs = (ends) =>
      Array.from({length: ends.length / 2}, (_, at) => ends.slice(2 * at, 2 * at + 2));
    for (const pair of pairs(frame.cut)) this.edges.delete(String(pair));
    for (const pair of pairs(frame.added)) this.edges.set(String(pair), pair);
    const nodeOf = new Map(frame.agents.map((agent, node) => [agent, node]));
    const edges = [...this.edges.values()].map((pair) => pair.map((agent) => nodeOf.get(agent)));
    const places = placeNodes(
      edges,
      frame.agents.map((agent) => this.places.get(agent)),
    );
    this.places = new Map(frame.agents.map((agent, node) => [agent, places[node]]));
    const nodes = frame.agents.map((agent, node) => ({
      x: places[node][0],
      y: places[node][1],
      id: this.replay.ids[agent],
      side: frame.sides[node],
      liar: this.liars.has(this.replay.ids[agent]),
      fate: frame.attacked.includes(agent)
        ? 'attacked'
        : frame.departed.includes(agent)
          ? 'departed'
          : '',
      degree: 0,
    }));
    for (const node of edges.flat()) ++nodes[node].degree;
    return {frame, nodes, edges: edges.map((pair) => pair.map((node) => nodes[node]))};
  }
}

function mapAxes(nodes) {
  const [x, y] = ['x', 'y'].map((axis) =>
    numberAxis('', [0, ...nodes.map((node) => node[axis])], {pad: 0.05}),
  );
  return {x, y, map: true, aspect: 0.9};
}

function edgeDataset(edges) {
  const opacity = Math.max(0.08, Math.min(0.6, 9 / Math.sqrt(edges.length + 1)));
  const data = edges.map(([a, b]) => ({x: a.x, y: a.y, x2: b.x, y2: b.y}));
  return lineDataset('', QUIET, data, {marks: ['edges'], width: 0.6, opacity, silent: true});
}

function nodeDatasets(nodes) {
  const radius = nodes.length > 120 ? 2.3 : 3.6;
  const dots = (label, colour, test, more) =>
    lineDataset(label, colour, nodes.filter(test), {marks: ['points'], radius, ...more});
  const fated = (label, fate, shape) =>
    dots(label, INK, (node) => node.fate === fate, {shape, radius: radius + 3, hollow: true});
  return [
    ...[...SIDES].map(([letter, {label, colour, shape}]) =>
      dots(label, colour, ({side, liar}) => side === letter && !liar, {shape}),
    ),
    dots('liar', INK, ({liar}) => liar, {shape: 'diamond', radius: radius + 1}),
    fated('attacked before the next frame', 'attacked', 'x'),
    fated('gone before the next frame', 'departed', 'circle'),
  ].filter(({data}) => data.length > 0);
}

function sceneTable({nodes, edges}, withLiars) {
  const ifLiars = (cell) => (withLiars ? [cell] : []);
  const row = (node, other) => [
    node.id,
    SIDES.get(node.side).name,
    node.fate,
    other?.id,
    ...ifLiars(Number(node.liar)),
  ];
  return [
    ['agent', 'side', 'fate', 'neighbour', ...ifLiars('liar')],
    ...edges.flatMap(([a, b]) => [row(a, b), row(b, a)]),
    ...nodes.filter(({degree}) => degree === 0).map((node) => row(node)),
  ];
}

function replayFigure(film, index, period) {
  const scene = film.scene(index);
  const {frame, nodes, edges} = scene;
  const size = `${counted(nodes.length, 'agent')}, ${counted(edges.length, 'edge')}`;
  const last = index === film.replay.frames.length - 1;
  const moment =
    last && !film.replay.outgrown
      ? 'at the end'
      : `in round ${numberText(frame.time / period || 0, 8)}`;
  return {
    title: `The network ${moment}`,
    note: `${size}, λ₂ = ${numberText(frame.lambda2)}.`,
    hint: film.replay.outgrown && 'The replay ends where the network grew too large for it.',
    ...mapAxes(nodes),
    datasets: [edgeDataset(edges), ...nodeDatasets(nodes)],
    describe: ({id, degree, liar}) => `${liar ? 'liar' : 'agent'} ${id}, degree ${degree}`,
    table: () => sceneTable(scene, film.liars.size > 0),
  };
}

function replayChart({replay, period}, first) {
  const film = new Film(replay);
  const makeFigure = ({frame}) => replayFigure(film, frame, period);
  return {name: 'replay', makeFigure, state: {frame: first}, wide: true};
}

function replayCard(run) {
  const last = run.replay.frames.length - 1;
  const shown = new Card(replayChart(run, 0));
  const {state} = shown;
  const play = shown.controls.element.appendChild(element('button', {name: 'play'}, 'Play'));
  const slider = shown.controls.slider('frame', 'Frame', last);
  let timer = null;
  const setPlaying = (playing) => {
    clearInterval(timer);
    timer = playing ? setInterval(step, REPLAY_STEP_MS) : null;
    play.textContent = playing ? 'Pause' : 'Play';
  };
  function step() {
    slider.value = state.frame = state.frame < last ? state.frame + 1 : 0;
    shown.draw();
    if (state.frame === last) setPlaying(false);
  }
  play.onclick = () => setPlaying(timer === null);
  return shown.element;
}
