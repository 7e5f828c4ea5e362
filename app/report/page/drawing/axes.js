// @ts-check
// What an axis has to hold, whatever its length.

/**
 * The range, widened at each end by a share of its length on the axis.
 * @param {number[]} range
 * @param {number} share
 * @param {boolean} log
 * @returns {number[]}
 */
function padded([low, high], share, log) {
  if (log) return padded([Math.log(low), Math.log(high)], share, false).map(Math.exp);
  const margin = (high - low) * share || Math.abs(high) * 0.05 || 1;
  return [low - margin, high + margin];
}

/**
 * An axis that holds `values`, with the share `pad` of free room at each end, and then `headroom`.
 * @param {string} title
 * @param {number[]} values
 * @returns {Axis}
 */
function numberAxis(title, values, {log = false, pad = 0.04, headroom = 0} = {}) {
  const shown = values.filter((value) => isNumber(value) && (!log || value > 0));
  const [low, high] = shown.length > 0 ? extent(shown) : [1, 10];
  const [min, end] = pad > 0 || low === high ? padded([low, high], pad, log) : [low, high];
  const max = headroom > 0 ? padded([min, end], headroom, log)[1] : end;
  const floor = low < 0 ? -Infinity : 0;
  // An axis without values must not look as if it had a scale.
  const ticks = shown.length === 0 ? [] : undefined;
  return {title, log, min, max, floor, whole: shown.every(Number.isInteger), ticks};
}

/**
 * @param {string} title
 * @param {string[]} names
 * @returns {Axis}
 */
const namedAxis = (title, names) => ({title, names, min: -0.5, max: names.length - 0.5});

/**
 * One axis for plots that are read against each other.
 * @param {Axis[]} all
 * @returns {Axis}
 */
function sharedAxis(all) {
  const axes = all.filter(({ticks}) => ticks?.length !== 0);
  if (axes.length === 0) return all[0];
  return {
    ...axes[0],
    min: Math.min(...axes.map(({min}) => min)),
    max: Math.max(...axes.map(({max}) => max)),
    floor: Math.min(...axes.map(({floor = 0}) => floor)),
    whole: axes.every(({whole}) => whole),
  };
}

/** @typedef {{log_x?: boolean, log_y?: boolean}} LogChoice */

/**
 * Whether a log axis can show the point.
 * @param {Point} point
 * @param {LogChoice} view
 */
const fitsAxes = (point, {log_x, log_y}) => (!log_x || point.x > 0) && (!log_y || point.y > 0);

/**
 * Says so if a log axis hides some of the points.
 * @param {Point[]} points
 * @param {LogChoice} view
 */
function logNote(points, view) {
  const hidden = points.some((point) => isNumber(point.y) && !fitsAxes(point, view));
  if (hidden && !view.log_y) return 'The start, at 0, is off the log axis.';
  return hidden && 'Values of 0 or less are off the log axis.';
}
