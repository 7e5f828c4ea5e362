// @ts-check
// Where a figure's plots stand in its picture.

const MARGIN = 3;
const STRIP_ROW = 9;
const NARROWEST_PLOT = 135;
const COLOUR_BAR = {gap: 7, width: 8};

/** @param {Plot} plot */
function stripHeight({datasets}) {
  const rows = Math.max(...datasets.map(({row = -1}) => row), -1) + 1;
  return rows > 0 ? STRIP_ROW * rows + 3 : 0;
}

/**
 * Widens one axis of a map, so that a unit is as long across as up.
 * @param {Plot} plot
 * @param {number[]} lengths
 */
function mapRulers({x, y}, lengths) {
  const unit = Math.max(...[x, y].map(({min, max}, at) => (max - min) / lengths[at]));
  return [x, y].map(({min, max}, at) => {
    const [middle, half] = [(min + max) / 2, (unit * lengths[at]) / 2];
    const axis = {title: '', min: middle - half, max: middle + half, ticks: []};
    return {...ruler(axis, lengths[at], at === 0), room: 0};
  });
}

/**
 * A title that the plot beside or below repeats is left out.
 * @param {Plot[]} plots
 * @param {number} columns
 */
function withFewerTitles(plots, columns) {
  /** @type {(axis: Axis, other?: Axis) => Axis} */
  const bare = (axis, other) => (axis.title === other?.title ? {...axis, title: ''} : axis);
  return plots.map((plot, at) => ({
    ...plot,
    x: bare(plot.x, plots[at + columns]?.x),
    y: bare(plot.y, at % columns > 0 ? plots[at - 1].y : undefined),
  }));
}

/**
 * The room to the left and right of a plot of about this size.
 * @param {Plot} plot
 * @param {number} width
 * @param {number} height
 */
function sideRooms(plot, width, height) {
  if (plot.map) return [0, 0];
  const {room} = ruler(plot.y, height, false);
  const x = ruler(plot.x, Math.max(width - room - 30, 40), true);
  const reaches = x.ticks.map(({value, lines}) => {
    const [at, length] = [x.pixel(value), widest(lines, SIZES.tick)];
    if (!x.slanted) return [length / 2 - at, length / 2];
    const slant = length * Math.SQRT1_2;
    return plot.x.flipped ? [0, slant + at - x.range[1]] : [slant - at, 0];
  });
  const rowNames = plot.datasets.map(({rowName = ''}) => rowName);
  const namesRoom = widest(rowNames, SIZES.note) + TICK_GAP;
  const left = Math.max(room, namesRoom, ...reaches.map(([reach]) => reach));
  if (plot.colourBar) {
    return [left, COLOUR_BAR.gap + COLOUR_BAR.width + ruler(plot.colourBar, height, false).room];
  }
  const right = plot.x.names && !x.slanted ? [] : reaches.map(([, reach]) => reach);
  return [left, Math.max(4, ...right)];
}

/**
 * @param {Plot} plot
 * @param {number} left
 * @param {number} width
 * @param {number} height
 * @returns {Frame}
 */
function frameOf(plot, left, width, height) {
  const [x, y] = plot.map
    ? mapRulers(plot, [width, height])
    : [ruler(plot.x, width, true), ruler(plot.y, height, false)];
  const strip = stripHeight(plot);
  return {
    ...{plot, left, top: 0, width, height, x, y, strip},
    headroom: strip + (plot.x.flipped ? x.room : 0) + 4,
    heading: wrapped(plot.heading ?? '', SIZES.label, width),
    colourBar: plot.colourBar && ruler(plot.colourBar, height, false),
  };
}

/**
 * All plots get the same size. `tallest` limits their height.
 * @param {Figure} figure
 * @param {{width: number, top: number, tallest: number}} room
 */
function arrange(figure, {width, top, tallest}) {
  const most = 'plots' in figure ? figure.columns : 1;
  const columns = Math.max(1, Math.min(most, Math.floor(width / NARROWEST_PLOT)));
  const plots = withFewerTitles(plotsOf(figure), columns);
  const share = (width - 2 * MARGIN) / columns;
  const {aspect} = plots[0];
  const height = Math.round(
    aspect
      ? Math.min(aspect * share, 1.5 * tallest)
      : Math.min(Math.max(0.54 * share, 115), tallest),
  );
  const rooms = plots.map((plot) => sideRooms(plot, share, height));
  const [lefts, rights] = [0, 1].map((side) =>
    Array.from({length: columns}, (_, column) =>
      Math.max(0, ...rooms.filter((__, at) => at % columns === column).map((room) => room[side])),
    ),
  );
  /** @param {number} count */
  const margins = (count) =>
    [...lefts.slice(0, count), ...rights.slice(0, count)].reduce((a, b) => a + b, 0);
  const plotWidth = Math.max(40, Math.floor(share - margins(columns) / columns));
  const frames = plots.map((plot, at) => {
    const column = at % columns;
    const left = MARGIN + margins(column) + column * plotWidth + lefts[column];
    return frameOf(plot, Math.round(left), plotWidth, height);
  });
  let bottom = top;
  for (let first = 0; first < frames.length; first += columns) {
    const row = frames.slice(first, first + columns);
    const above = row.map(({headroom, heading}) => headroom + LINE_HEIGHT * heading.length);
    const start = Math.round(bottom + Math.max(...above));
    for (const frame of row) frame.top = start;
    bottom = start + height + Math.max(...row.map(({x}) => (x.axis.flipped ? 0 : x.room))) + 5;
  }
  return {frames, bottom};
}

/**
 * The point's place in its plot.
 * @param {Frame} frame
 * @param {Dataset} dataset
 * @param {Point} point
 */
const pixelsOf = (frame, {row}, {x, y}) => [
  frame.x.pixel(x),
  row === undefined ? frame.y.pixel(y) : STRIP_ROW * (row + 0.5) + 1 - frame.strip,
];

/**
 * @param {Axis} axis
 * @param {number | undefined} value
 */
function holds({min, max}, value) {
  const slack = 1e-9 * Math.abs(value ?? 0);
  return isNumber(value) && Number(value) >= min - slack && Number(value) <= max + slack;
}

/**
 * @param {Frame} frame
 * @param {Dataset} dataset
 * @param {Point} point
 */
const isShown = (frame, {row}, {x, y}) =>
  holds(frame.x.axis, x) && (row !== undefined || holds(frame.y.axis, y));
