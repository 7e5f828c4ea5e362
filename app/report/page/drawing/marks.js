// @ts-check
// The Vega marks of each kind of dataset. No user's text is ever part of an expression.

const TAG_SPACING = 52;
const EDGE_PATHS = 12;
const BAND_OPACITY = 0.18;
/** @type {Record<string, string>} The markers that Vega lacks. They have no inside. */
const STROKED_SHAPES = {
  x: 'M-.9,-.9L.9,.9M-.9,.9L.9,-.9',
  plus: 'M-1.1,0H1.1M0,-1.1V1.1',
  star: 'M0,-1.2V1.2M-1,-.6L1,.6M-1,.6L1,-.6',
  tick: 'M0,-1V1',
  cap: 'M-1,0H1',
  head: 'M-.7,1.5L0,0L.7,1.5',
};
/** @type {Record<string, number>} So that all look as large. */
const SHAPE_SCALES = {circle: 1, square: 0.88};

/** @typedef {(dataset: Dataset, frame: Frame) => Mark[]} MarkMaker */

/** @param {string} field */
const onX = (field) => ({scale: 'x', field});
/** @param {string} field */
const onY = (field) => ({scale: 'y', field});

/**
 * @param {string} type
 * @param {object[]} rows
 * @param {Record<string, object>} channels What differs between the rows.
 * @param {Record<string, unknown>} constants
 * @returns {Mark}
 */
function mark(type, rows, channels, constants = {}) {
  const fixed = Object.entries(constants).map(([name, value]) => [name, {value}]);
  return {type, rows, encode: {...Object.fromEntries(fixed), ...channels}};
}

/** @param {string[]} names */
const fields = (...names) => Object.fromEntries(names.map((field) => [field, {field}]));

/** @param {Dataset} dataset */
const strokeOf = ({colour, width, dash}) => ({
  stroke: colour,
  strokeWidth: width,
  ...(dash.length > 0 && {strokeDash: dash}),
});

/** @param {{colour: string, shape: string, radius: number, hollow?: boolean}} dataset */
function symbolOf({colour, shape, radius, hollow}) {
  const stroked = STROKED_SHAPES[shape];
  return {
    shape: stroked ?? shape,
    size: (2 * radius * (stroked ? 1 : (SHAPE_SCALES[shape] ?? 1.15))) ** 2,
    stroke: colour,
    strokeWidth: (stroked && shape !== 'tick') || hollow ? 1.1 : 0.7,
    fill: stroked || hollow ? null : colour,
  };
}

/**
 * @param {Dataset} dataset
 * @param {Frame} frame
 * @param {Point[]} points
 */
function markers(dataset, frame, points) {
  const y =
    dataset.row === undefined ? onY('y') : {value: pixelsOf(frame, dataset, {x: 0, y: 0})[1]};
  const shown = points.filter((point) => isShown(frame, dataset, point));
  return [false, true].map((partial) =>
    mark(
      'symbol',
      shown.filter((point) => Boolean(point.partial) === partial).map((point) => ({...point})),
      {x: onX('x'), y},
      {...symbolOf(dataset), ...(partial && {fill: '#fff'})},
    ),
  );
}

/**
 * The unbroken runs of points that pass the test.
 * @param {Point[]} points
 * @param {(point: Point, at: number) => boolean} test
 */
function stretches(points, test) {
  /** @type {Point[][]} */
  const found = [[]];
  points.forEach((point, at) => {
    if (test(point, at)) found[found.length - 1].push(point);
    else if (found[found.length - 1].length > 0) found.push([]);
  });
  return found.filter(({length}) => length > 0);
}

/**
 * Whether the point is as high as both of its neighbours, and so changes nothing.
 * @param {Point[]} points
 * @param {number} at
 */
function isLevel(points, at) {
  const {y, low, high} = points[at];
  /** @param {Point} [other] */
  const same = (other) => other?.y === y && other.low === low && other.high === high;
  return same(points[at - 1]) && same(points[at + 1]);
}

/**
 * The rows of one line or area, with a gap between the stretches.
 * @param {Point[][]} parts
 * @param {(point: Point) => object} rowOf
 */
function withGaps(parts, rowOf) {
  const rows = parts.flatMap((part, at) => [
    ...(at > 0 ? [{...rowOf(part[0]), gap: true}] : []),
    ...part.filter((_, place) => !isLevel(part, place)).map(rowOf),
  ]);
  /** @type {Record<string, object>} */
  const gaps = parts.length > 1 ? {defined: {signal: '!datum.gap'}} : {};
  return {rows, gaps};
}

/** @type {MarkMaker} */
function lineMarks(dataset, frame) {
  const {data, marks} = dataset;
  /** @param {Point} point */
  const shown = (point) => isShown(frame, dataset, point);
  /** @type {(parts: Point[][], style: object) => Mark} */
  const line = (parts, style) => {
    const {rows, gaps} = withGaps(parts, ({x, y}) => ({x, y}));
    const stroke = {...strokeOf(dataset), strokeJoin: 'round', ...style};
    return mark('line', rows, {x: onX('x'), y: onY('y'), ...gaps}, stroke);
  };
  const whole = stretches(data, shown);
  if (marks.includes('points')) return [line(whole, {})];
  const thin = stretches(
    data,
    (point, at) => shown(point) && [at - 1, at, at + 1].some((near) => data[near]?.partial),
  );
  const full = stretches(data, (point) => shown(point) && !point.partial);
  const lone = whole.filter(({length}) => length === 1).flat();
  return [
    line(full, {}),
    line(thin, {strokeWidth: 0.4 * dataset.width}),
    ...markers({...dataset, radius: lone.length > 20 ? 1.2 : 2.2}, frame, lone),
  ];
}

/** @type {MarkMaker} */
function bandMarks({data, colour}) {
  const parts = stretches(data, ({low, high}) => isNumber(low) && isNumber(high));
  const {rows, gaps} = withGaps(parts, ({x, low, high}) => ({x, low, high}));
  const channels = {x: onX('x'), y: onY('low'), y2: onY('high'), ...gaps};
  return [mark('area', rows, channels, {fill: colour, fillOpacity: BAND_OPACITY})];
}

/**
 * A marker now and then. Each line has them at other places, so that lines that coincide all show.
 * @type {MarkMaker}
 */
function tagMarks(dataset, frame) {
  const tagged = frame.plot.datasets.filter(({marks}) => marks.includes('tags'));
  const groups = distinct(tagged.map(({group}) => group));
  const spacing = Math.max(TAG_SPACING, 8 * groups.length);
  let next = (spacing * (groups.indexOf(dataset.group) + 0.5)) / groups.length;
  const parts = stretches(dataset.data, (point) => isShown(frame, dataset, point));
  /** @type {Point[]} */
  const tags = [];
  for (const part of parts) {
    part.forEach((point, at) => {
      for (; next <= frame.x.pixel(point.x); next += spacing) {
        if (at === 0) continue;
        const [from, to] = [part[at - 1], point].map((end) => pixelsOf(frame, dataset, end));
        const level = from[1] + ((to[1] - from[1]) * (next - from[0])) / (to[0] - from[0]);
        const [x, y] = [frame.x.pixel.invert(next), frame.y.pixel.invert(level)];
        tags.push({x, y, partial: point.partial});
      }
    });
  }
  return markers(dataset, frame, tags.length > 0 ? tags : parts.flat().slice(-1));
}

/**
 * An interval without a known end is an arrow to the plot's edge. One that leaves a log axis has
 * no cap there.
 * @param {Dataset} dataset
 * @param {Frame} frame
 * @param {'x' | 'y'} along
 */
function intervalMarks(dataset, frame, along) {
  const [start, end, angle] = along === 'y' ? ['low', 'high', 0] : ['left', 'right', 90];
  const {axis} = frame[along];
  const points = dataset.data.filter(
    (point) =>
      isShown(frame, dataset, point) && isNumber(point[start]) && point[start] !== point[end],
  );
  /** @type {(point: Point, value: number) => object} */
  const at = ({x, y}, value) => ({x, y, [along]: value});
  const place = {x: onX('x'), y: onY('y')};
  const {colour, barWidth} = dataset;
  const style = {strokeWidth: 0.9, angle};
  /** @type {(shape: string, rows: object[]) => Mark} */
  const ends = (shape, rows) =>
    mark('symbol', rows, place, {...symbolOf({colour, shape, radius: 2.4}), ...style});
  const bars = points.map((point) => ({...at(point, point[start]), end: point[end] ?? axis.max}));
  const caps = points.flatMap((point) =>
    [point[start], point[end]]
      .filter((value) => holds(axis, value))
      .map((value) => at(point, value)),
  );
  const open = points.filter((point) => !isNumber(point[end])).map((point) => at(point, axis.max));
  const stroke = {stroke: barWidth ? INK : colour, strokeWidth: barWidth ? 0.5 : 0.9};
  return [
    mark('rule', bars, {...place, [`${along}2`]: {scale: along, field: 'end'}}, stroke),
    ends('cap', barWidth ? [] : caps),
    ends('head', open),
  ];
}

/** @param {Point[]} points */
const segmentRows = (points) => points.map(({x, y, x2 = x, y2 = y}) => ({x, y, x2, y2}));
const SEGMENT = {x: onX('x'), y: onY('y'), x2: onX('x2'), y2: onY('y2')};

/** @type {MarkMaker} */
function arrowMarks(dataset, frame) {
  const tips = [false, true].map((lost) => {
    const points = dataset.data.filter((point) => point.lost === lost);
    const rows = segmentRows(points).map(({x, y, x2, y2}) => {
      const [dx, dy] = [frame.x.pixel(x2) - frame.x.pixel(x), frame.y.pixel(y2) - frame.y.pixel(y)];
      return {x2, y2, angle: lost ? 0 : Math.round((Math.atan2(dx, -dy) * 180) / Math.PI)};
    });
    const symbol = symbolOf({...dataset, shape: lost ? 'x' : 'head', radius: 3.6});
    return mark('symbol', rows, {x: onX('x2'), y: onY('y2'), ...fields('angle')}, symbol);
  });
  return [mark('rule', segmentRows(dataset.data), SEGMENT, strokeOf(dataset)), ...tips];
}

/** @type {MarkMaker} */
function cellMarks({data}, frame) {
  const rows = data.map(({x, y, fill}) => ({
    x: x - 0.5,
    x2: x + 0.5,
    y: y - 0.5,
    y2: y + 0.5,
    fill,
  }));
  const [width, height] = cellSize(frame);
  const border = Math.min(width, height) > 10 ? {stroke: '#fff', strokeWidth: 0.8} : {};
  const unwritten = data.filter((cell) => !fitsCell(cell, frame));
  /** @type {(shape: string, test: (cell: Point) => unknown) => Mark} */
  const signs = (shape, test) =>
    mark(
      'symbol',
      unwritten.filter(test).map(({x, y, ink}) => ({x, y, ink})),
      {x: onX('x'), y: onY('y'), stroke: {field: 'ink'}},
      symbolOf({colour: INK, shape, radius: Math.min(3, 0.3 * width, 0.3 * height)}),
    );
  return [
    mark('rect', rows, {...SEGMENT, ...fields('fill')}, border),
    signs('x', ({partial}) => partial),
    signs('cap', ({partial, empty}) => empty && !partial),
  ];
}

/**
 * A mark for each of 10,000 edges would stall the replay. Several paths still darken where they
 * cross.
 * @type {MarkMaker}
 */
function edgeMarks(dataset, {x: across, y: up}) {
  /** @type {(x: number, y: number) => string} */
  const place = (x, y) =>
    `${Math.round(10 * across.pixel(x)) / 10},${Math.round(10 * up.pixel(y)) / 10}`;
  const paths = Array.from({length: Math.min(EDGE_PATHS, dataset.data.length)}, () => ({path: ''}));
  segmentRows(dataset.data).forEach(({x, y, x2, y2}, at) => {
    paths[at % paths.length].path += `M${place(x, y)}L${place(x2, y2)}`;
  });
  return [
    mark('path', paths, fields('path'), {...strokeOf(dataset), strokeOpacity: dataset.opacity}),
  ];
}

/** @type {Record<MarkName, MarkMaker>} From back to front. */
const MARK_MAKERS = {
  shades: ({data, colour, opacity}, {height}) => [
    mark(
      'rect',
      segmentRows(data),
      {x: onX('x'), x2: onX('x2')},
      // The outline keeps a very short one in sight.
      {y: 0, y2: height, fill: colour, fillOpacity: opacity, stroke: colour, strokeWidth: 0.4},
    ),
  ],
  cells: cellMarks,
  edges: edgeMarks,
  band: bandMarks,
  guides: ({data, colour}, {height}) => {
    const style = {y: 0, y2: height, stroke: colour, strokeWidth: 0.7, opacity: 0.45};
    return [mark('rule', segmentRows(data), {x: onX('x')}, style)];
  },
  stems: ({data, colour}, {y: {axis}}) => {
    const stems = data.map((point) => ({...point, y: isNumber(point.y) ? point.y : axis.min}));
    const style = {stroke: colour, strokeWidth: 0.7, opacity: 0.7};
    return [mark('rule', segmentRows(stems), SEGMENT, style)];
  },
  bars: ({data, colour, opacity, barWidth = 1}, {y: {axis}}) => {
    const half = 0.46 * barWidth;
    const rows = data.map(({x, y}) => ({x: x - half, x2: x + half, y, y2: axis.min}));
    return [mark('rect', rows, SEGMENT, {fill: colour, fillOpacity: opacity})];
  },
  line: lineMarks,
  arrows: arrowMarks,
  whiskers: (dataset, frame) => [
    ...intervalMarks(dataset, frame, 'y'),
    ...intervalMarks(dataset, frame, 'x'),
  ],
  tags: tagMarks,
  points: (dataset, frame) => markers(dataset, frame, dataset.data),
};

/**
 * @param {Dataset[]} datasets
 * @param {Frame} frame
 */
const dataMarks = (datasets, frame) =>
  Object.entries(MARK_MAKERS).flatMap(([name, make]) =>
    datasets
      .filter(({marks}) => marks.some((each) => each === name))
      .flatMap((dataset) => make(dataset, frame)),
  );
