// The network, frame by frame.

const REPLAY_STEP_MS = 250;
const LEGEND_HEIGHT = 40;
/** By a frame's `sides` letter. */
const SIDES = new Map([
  ['+', {label: 'Fiedler side +', name: 'positive', colour: BLUE, shape: 'circle'}],
  ['-', {label: 'Fiedler side −', name: 'negative', colour: ORANGE, shape: 'rect'}],
  ['0', {label: 'cut off', name: 'cut off', colour: '#8c959f', shape: 'triangle'}],
]);

/** Builds each frame from the one before, when it is first wanted. */
class Film {
  constructor(replay) {
    this.replay = replay;
    this.scenes = [];
    this.edges = new Map();
    this.places = new Map();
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

/** Hidden axes with the same length for a unit, around all nodes. */
function mapAxes(nodes) {
  const ranges = ['x', 'y'].map((axis) =>
    padded(extent([0, ...nodes.map((node) => node[axis])]), 0.05, false),
  );
  const fit = (axis) => (scale) => {
    const {width, height, options} = scale.chart;
    const {left, right, top, bottom} = options.layout.padding;
    // A chart has no room at all while the window is being resized or is hidden.
    const room = [width - left - right, height - top - bottom - LEGEND_HEIGHT].map((length) =>
      Math.max(length, 1),
    );
    const unit = Math.max(...ranges.map(([low, high], each) => (high - low) / room[each]));
    const middle = (ranges[axis][0] + ranges[axis][1]) / 2;
    Object.assign(scale, {
      min: middle - (unit * room[axis]) / 2,
      max: middle + (unit * room[axis]) / 2,
    });
  };
  const [x, y] = [0, 1].map((axis) => ({
    type: 'linear',
    display: false,
    bounds: 'data',
    afterDataLimits: fit(axis),
  }));
  return {x, y};
}

function edgeLayer(edges) {
  const opacity = Math.max(0.08, Math.min(0.6, 9 / Math.sqrt(edges.length + 1)));
  return layer('beforeDatasetsDraw', (ctx, to) => {
    for (const ends of edges) {
      strokePath(ctx, faded(QUIET, opacity), 0.8, ...ends.map(({x, y}) => [to.x(x), to.y(y)]));
    }
  });
}

function nodeDatasets(nodes) {
  const radius = nodes.length > 120 ? 4 : 5.5;
  const dots = (label, colour, data, more) =>
    lineDataset(label, colour, data, {showLine: false, ...more});
  const fated = (label, fate, colour, pointStyle) =>
    dots(
      label,
      colour,
      nodes.filter((node) => node.fate === fate),
      {pointStyle, pointRadius: radius + 4, backgroundColor: 'transparent', order: -1},
    );
  return [
    ...[...SIDES].map(([letter, {label, colour, shape}]) =>
      dots(
        label,
        colour,
        nodes.filter(({side}) => side === letter),
        {
          pointStyle: shape,
          pointRadius: shape === 'circle' ? radius : 1.25 * radius,
          borderColor: '#ffffff',
          borderWidth: 0.75,
        },
      ),
    ),
    fated('attacked before the next frame', 'attacked', INK, 'crossRot'),
    fated('gone before the next frame', 'departed', INK, 'circle'),
  ].filter(({data}) => data.length > 0);
}

function sceneTable({nodes, edges}) {
  const row = (node, other) => [node.id, SIDES.get(node.side).name, node.fate, other?.id];
  return [
    ['agent', 'side', 'fate', 'neighbour'],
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
    datasets: nodeDatasets(nodes),
    layers: [edgeLayer(edges)],
    pictureSize: [620, 620],
    describe: ({id, degree}) => `agent ${id}, degree ${degree}`,
    table: () => sceneTable(scene),
  };
}

function replayCard({replay, period}) {
  const film = new Film(replay);
  const last = replay.frames.length - 1;
  const state = {frame: 0};
  const shown = new Card('replay', () => replayFigure(film, state.frame, period), {
    state,
    wide: true,
  });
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
