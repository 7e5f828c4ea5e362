// Drawing that several kinds of chart add to what Chart.js draws.

/** A Chart.js plugin. `draw` gets the context, functions from data to pixels, and the chart. */
function layer(hook, draw, {clip = true} = {}) {
  return {
    id: 'layer',
    [hook](chart) {
      const {ctx, chartArea: area, scales} = chart;
      const pixel = (scale) => (value) =>
        scale.getPixelForValue(
          scale.type === 'logarithmic' ? Math.max(value, scale.min / 10) : value,
        );
      ctx.save();
      if (clip) {
        ctx.beginPath();
        ctx.rect(area.left, area.top, area.width, area.height);
        ctx.clip();
      }
      draw(ctx, {x: pixel(scales.x), y: pixel(scales.y)}, chart);
      ctx.restore();
    },
  };
}

const visibleDatasets = (chart) =>
  chart.data.datasets.filter((_, index) => chart.isDatasetVisible(index));

function tracePath(ctx, corners) {
  ctx.beginPath();
  for (const [x, y] of corners) ctx.lineTo(x, y);
}

function strokePath(ctx, colour, width, ...corners) {
  Object.assign(ctx, {strokeStyle: colour, lineWidth: width});
  tracePath(ctx, corners);
  ctx.stroke();
}

function drawText(ctx, text, x, y, {colour = INK, size = 11, align = 'center', halo = false} = {}) {
  ctx.font = `${size}px ${Chart.defaults.font.family}`;
  Object.assign(ctx, {fillStyle: colour, textAlign: align, textBaseline: 'middle'});
  if (halo) {
    Object.assign(ctx, {strokeStyle: '#fff', lineWidth: 3, lineJoin: 'round'}).strokeText(
      text,
      x,
      y,
    );
  }
  ctx.fillText(text, x, y);
}

const hasInterval = ({low, high}) => isNumber(low) && isNumber(high);

/** Fills between the `low` and `high` of each dataset's points. */
const bandLayer = layer('beforeDatasetsDraw', (ctx, to, chart) => {
  for (const {data, borderColor} of visibleDatasets(chart)) {
    const points = data.filter(hasInterval);
    const edge = (side) => points.map((point) => [to.x(point.x), to.y(point[side])]);
    tracePath(ctx, [...edge('high'), ...edge('low').reverse()]);
    ctx.fillStyle = faded(borderColor, 0.2);
    ctx.fill();
  }
});

/**
 * A bar from each point's `low` to its `high`; without a `high`, an arrow up to the share
 * `reserved` at the top of the chart.
 */
const whiskerLayer = (reserved = 0) =>
  layer('afterDatasetsDraw', (ctx, to, chart) => {
    const ceiling = chart.chartArea.top + reserved * chart.chartArea.height + 1;
    for (const {data, borderColor} of visibleDatasets(chart)) {
      const stroke = (...corners) => strokePath(ctx, borderColor, 1.25, ...corners);
      for (const {x, y, low, high} of data) {
        if (!isNumber(y) || !isNumber(low) || low === high) continue;
        const [at, top] = [to.x(x), isNumber(high) ? to.y(high) : ceiling];
        const cap = (level) => stroke([at - 3, level], [at + 3, level]);
        stroke([at, to.y(low)], [at, top]);
        cap(to.y(low));
        if (isNumber(high)) cap(top);
        else stroke([at - 3, top + 5], [at, top], [at + 3, top + 5]);
      }
    }
  });

/** A bar from 0 to each point of the datasets that have a `barWidth`, in units of the x axis. */
const barLayer = layer('beforeDatasetsDraw', (ctx, to, chart) => {
  for (const {data, barWidth, backgroundColor} of visibleDatasets(chart)) {
    if (!barWidth) continue;
    ctx.fillStyle = backgroundColor;
    for (const {x, y} of data) {
      const [left, right] = [to.x(x - barWidth / 2), to.x(x + barWidth / 2)];
      ctx.fillRect(left + 0.5, to.y(y), Math.max(right - left - 1, 0.5), to.y(0) - to.y(y));
    }
  }
});

/** The `index`th of `count` datasets whose bars stand side by side in a slot of this width. */
function barDataset(label, colour, points, {index, count, width, opacity = 1}) {
  const barWidth = width / count;
  const shift = (index - (count - 1) / 2) * barWidth;
  const data = points.map((point) => ({...point, x: point.x + shift}));
  return lineDataset(label, colour, data, {
    barWidth,
    showLine: false,
    pointRadius: 0,
    pointStyle: 'rect',
    backgroundColor: faded(colour, opacity),
  });
}
