// Chart.js scales.

function baseAxis(title) {
  return {
    title: {display: Boolean(title), text: title, color: INK, font: {size: 14}},
    grid: {color: GRID, borderColor: QUIET, tickColor: QUIET, tickLength: 5},
    ticks: {color: INK, padding: 4, maxRotation: 0, autoSkipPadding: 14},
  };
}

function tickText(value, _, ticks) {
  return shortText(value, 9, extent(ticks.map((tick) => Math.abs(tick.value)))[1]);
}

/** Powers of ten, with steps between them where there are few. */
function logTicks(min, max) {
  const decades = Math.log10(max / min);
  const steps = decades > 2.5 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const values = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max) + 1e-9; ++power) {
    values.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  const inside = values.filter((value) => value >= min && value <= max);
  return inside.length > 1
    ? inside
    : [min * 1.01, max / 1.01].map((end) => Number(end.toPrecision(3)));
}

/** The range, widened at each end by a share of its length on the axis. */
function padded([low, high], share, log) {
  if (log) return padded([Math.log(low), Math.log(high)], share, false).map(Math.exp);
  const margin = (high - low) * share || Math.abs(high) * 0.05 || 1;
  return [low - margin, high + margin];
}

/**
 * An axis that holds `values`, with the share `pad` of free room at each end. Above that it has
 * `headroom`, and then the share `reserved` of its length without ticks.
 */
function numberAxis(title, values, {log = false, pad = 0.04, headroom = 0, reserved = 0} = {}) {
  const shown = values.filter((value) => isNumber(value) && (!log || value > 0));
  const [low, high] = shown.length > 0 ? extent(shown) : [1, 10];
  const [min, end] = pad > 0 || low === high ? padded([low, high], pad, log) : [low, high];
  const raised = (value, share) => (share > 0 ? padded([min, value], share, log)[1] : value);
  const top = raised(end, headroom);
  const max = raised(top, reserved / (1 - reserved));
  const whole = shown.every(Number.isInteger);
  const axis = {...baseAxis(title), type: log ? 'logarithmic' : 'linear', min, max};
  Object.assign(axis.ticks, {
    callback: tickText,
    includeBounds: false,
    maxTicksLimit: log ? 20 : 11,
  });
  if (whole) axis.ticks.precision = 0;
  axis.afterBuildTicks = (scale) => {
    scale.ticks = log
      ? logTicks(min, top).map((value) => ({value}))
      : scale.ticks.filter(({value}) => value >= min && value <= top && (value >= 0 || low < 0));
  };
  return axis;
}

/** An axis with a name at each of 0, 1, 2 and so on. */
function namedAxis(title, names) {
  const axis = {...baseAxis(title), type: 'linear', min: -0.5, max: names.length - 0.5};
  axis.grid.drawOnChartArea = false;
  Object.assign(axis.ticks, {
    callback: (place) => clipped(names[place], 32),
    maxRotation: 90,
    autoSkip: names.length > 26,
  });
  axis.afterBuildTicks = (scale) => {
    scale.ticks = names.map((_, value) => ({value}));
  };
  return axis;
}

/** Whether a log axis can show the point. */
const fitsAxes = (point, {log_x, log_y}) => (!log_x || point.x > 0) && (!log_y || point.y > 0);

/** Says so if a log axis hides some of the points. */
function logNote(points, view) {
  const hidden = points.some((point) => isNumber(point.y) && !fitsAxes(point, view));
  if (hidden && !view.log_y) return 'The start, at 0, is off the log axis.';
  return hidden && 'Values of 0 or less are off the log axis.';
}

/** A hidden y axis from 0 to 1, for marks that have a place but no value. */
const MARKS_SCALE = {marks: {type: 'linear', axis: 'y', display: false, min: 0, max: 1}};
