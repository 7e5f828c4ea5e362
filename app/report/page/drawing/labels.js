// @ts-check
// The text that points carry, each where it covers no other.

/** @typedef {{x: number, y: number, width: number, text: string, fill: string}} Label */

const LABEL_HEIGHT = SIZES.note;

/** @param {Frame} frame */
const cellSize = ({x, y}) => [x, y].map(({pixel}) => Math.abs(pixel(0.5) - pixel(-0.5)));

/**
 * @param {Point} cell
 * @param {Frame} frame
 */
function fitsCell({lines}, frame) {
  const [width, height] = cellSize(frame);
  return LABEL_HEIGHT * lines.length < height && widest(lines, SIZES.note) + 2 < width;
}

/**
 * The middles of the places that a point's text may take, the best first.
 * @param {Dataset} dataset
 * @param {Point} point
 * @param {Frame} frame
 * @param {number} width
 */
function labelPlaces(dataset, point, frame, width) {
  const [x, y] = pixelsOf(frame, dataset, point);
  if (dataset.marks.includes('bars')) return [[x, y - 6]];
  if (dataset.marks.includes('arrows')) {
    const [x2, y2] = pixelsOf(frame, dataset, {x: point.x2 ?? point.x, y: point.y2 ?? point.y});
    return [0.5, 0.3, 0.7].map((share) => [x + share * (x2 - x), y + share * (y2 - y) - 6]);
  }
  const sides = [x + width / 2 + 5, x - width / 2 - 5].filter(
    (middle) => middle - width / 2 >= 0 && middle + width / 2 <= frame.width + 3,
  );
  const shifts =
    dataset.row !== undefined ? [0] : point.urgent ? [-6, 6, -16, 16, 26, 36] : [-6, 6];
  return shifts
    .filter((shift) => shift === 0 || (y + shift > 2 && y + shift < frame.height - 4))
    .flatMap((shift) => sides.map((middle) => [middle, y + shift]));
}

/**
 * @param {Dataset[]} datasets
 * @param {Frame} frame
 */
function placedLabels(datasets, frame) {
  const wanted = datasets.flatMap((dataset) =>
    dataset.data
      .filter((point) => point.text && isShown(frame, dataset, point))
      .map((point) => ({dataset, point})),
  );
  wanted.sort((a, b) => Number(!a.point.urgent) - Number(!b.point.urgent));
  /** @type {Label[]} */
  const labels = [];
  for (const {dataset, point} of wanted) {
    const text = String(point.text);
    const width = textWidth(text, SIZES.note);
    const place = labelPlaces(dataset, point, frame, width).find(([x, y]) =>
      labels.every(
        (other) =>
          Math.abs(other.x - x) > (other.width + width) / 2 + 1 ||
          Math.abs(other.y - y) >= STRIP_ROW,
      ),
    );
    const fill = point.urgent ? dataset.colour : INK;
    if (place) labels.push({x: place[0], y: place[1], width, text, fill});
  }
  return labels;
}

/**
 * @param {Dataset[]} datasets
 * @param {Frame} frame
 */
function cellLabels(datasets, frame) {
  return datasets
    .filter(({marks}) => marks.includes('cells'))
    .flatMap(({data}) => data.filter((cell) => fitsCell(cell, frame)))
    .flatMap(({x, y, lines, ink}) =>
      lines.map((/** @type {string} */ text, /** @type {number} */ at) => ({
        x: frame.x.pixel(x),
        y: frame.y.pixel(y) + LABEL_HEIGHT * (at - (lines.length - 1) / 2),
        text,
        fill: ink,
      })),
    );
}

/**
 * @param {Dataset[]} datasets
 * @param {Frame} frame
 */
function labelMarks(datasets, frame) {
  const labels = placedLabels(datasets, frame);
  const onLines = datasets.some(({marks}) => marks.includes('arrows'));
  const backs = onLines ? labels.map(({x, y, width}) => ({xc: x, yc: y, width})) : [];
  const rowNames = datasets
    .filter(({rowName}) => rowName)
    .map((dataset) => ({y: pixelsOf(frame, dataset, {x: 0, y: 0})[1], text: dataset.rowName}));
  const texts = [...labels, ...cellLabels(datasets, frame)];
  const style = {fontSize: SIZES.note, baseline: 'middle'};
  const backStyle = {height: LABEL_HEIGHT, fill: '#fff', fillOpacity: 0.8};
  return [
    mark('text', rowNames, fields('y', 'text'), {...style, x: -TICK_GAP, align: 'right'}),
    mark('rect', backs, fields('xc', 'yc', 'width'), backStyle),
    mark('text', texts, fields('x', 'y', 'text', 'fill'), {...style, align: 'center'}),
  ];
}
