// Turns a figure into a Chart.js configuration.
//
// A figure is {title, note, x, y, datasets, table} and may have `layers` (Chart.js plugins that
// draw more), `scales`, `padding`, `describe` (a point's tooltip), `pictureSize` and `hint` (a note
// for the page only). `table` returns the rows of its CSV file.

Chart.defaults.font.family = '"Helvetica Neue", Helvetica, Arial, sans-serif';
Chart.defaults.font.size = 13;
Chart.defaults.color = INK;

const DOTTED = [2, 3];
const DASHED = [6, 4];

/** A dataset without a label stays out of the legend. Those of one `group` hide together. */
function lineDataset(label, colour, data, more = {}) {
  return {
    label,
    data,
    group: label,
    showLine: true,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    borderJoinStyle: 'round',
    pointRadius: data.length === 1 ? 3 : 0,
    pointHitRadius: 8,
    ...more,
  };
}

/** A line to measure others by. */
function referenceDataset(label, data, colour = INK) {
  return lineDataset(label, colour, data, {borderDash: DOTTED, borderWidth: 1.5, order: -1});
}

/** The points that the axes can show, with a gap in the line for each of the others. */
function plottable(points, view) {
  return points
    .filter(({x}) => !view.log_x || x > 0)
    .map((point) => (isNumber(point.y) && fitsAxes(point, view) ? point : {...point, y: NaN}));
}

function legendItems(chart) {
  return chart.data.datasets
    .map((dataset, datasetIndex) => ({
      text: dataset.label && clipped(dataset.label, 60),
      datasetIndex,
      hidden: !chart.isDatasetVisible(datasetIndex),
      pointStyle: dataset.pointStyle ?? 'line',
      rotation: dataset.pointRotation,
      fillStyle: dataset.backgroundColor,
      strokeStyle: dataset.borderColor,
      lineWidth: dataset.pointStyle ? 1.5 : dataset.borderWidth + 0.5,
      lineDash: dataset.borderDash ?? [],
    }))
    .filter(({text}) => text);
}

function toggleGroup(_, item, {chart}) {
  const {group} = chart.data.datasets[item.datasetIndex];
  chart.data.datasets.forEach((dataset, index) => {
    if (dataset.group === group) chart.setDatasetVisibility(index, item.hidden);
  });
  chart.update();
}

function legendOptions({datasets}) {
  const labelled = datasets.filter(({label}) => label);
  const onlyLines = labelled.every(({pointStyle}) => !pointStyle);
  return {
    display: labelled.length > 0,
    position: 'bottom',
    maxHeight: 2000,
    onClick: toggleGroup,
    labels: {
      generateLabels: legendItems,
      usePointStyle: true,
      padding: 14,
      ...(onlyLines ? {pointStyleWidth: 26} : {boxWidth: 9, boxHeight: 9}),
    },
  };
}

/** The height that a long legend needs beyond the two rows that every chart has room for. */
function legendOverflow({datasets}, width) {
  const widths = datasets
    .filter(({label}) => label)
    .map(({label}) => 50 + 6.5 * Math.min(label.length, 60));
  const perRow = Math.max(1, Math.floor(width / extent(widths)[1]));
  return 27 * Math.max(0, Math.ceil(widths.length / perRow) - 2);
}

function describePoint({x, y}, {group}) {
  return `${group ? `${group}: ` : ''}${numberText(y, 6)} at ${numberText(x, 6)}`;
}

function chartConfig(figure) {
  const describe = figure.describe ?? describePoint;
  return {
    type: 'scatter',
    data: {datasets: figure.datasets},
    plugins: figure.layers ?? [],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: {padding: {top: 4, right: 12, left: 0, bottom: 0, ...figure.padding}},
      interaction: {mode: 'nearest', intersect: false},
      scales: {x: figure.x, y: figure.y, ...figure.scales},
      plugins: {
        legend: legendOptions(figure),
        tooltip: {
          displayColors: false,
          callbacks: {title: () => '', label: ({raw, dataset}) => describe(raw, dataset)},
        },
      },
    },
  };
}
