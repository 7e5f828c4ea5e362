// Saving a figure as a picture or as CSV.

const PICTURE_SIZE = [760, 480];
const PICTURE_SCALE = 3;
const PICTURE_MARGIN = 16;
const NOTE_SIZE = 11.5;

/** The same rule as in the result files: a spreadsheet must not run text as a formula. */
function csvCell(value) {
  if (typeof value !== 'string') return isNumber(value) ? String(value) : '';
  const formula =
    /^[' ]*[=+\-@\t\r]/.test(value) && !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value);
  const text = formula ? `'${value}` : value;
  return /[,;"\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function download(blob, {title}, extension) {
  const name = title
    .toLowerCase()
    .replaceAll('λ₂', 'lambda2')
    .match(/[\p{L}\p{N}]+/gu) ?? ['figure'];
  const href = URL.createObjectURL(blob);
  element('a', {href, download: `${name.join('-').slice(0, 80)}.${extension}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function saveCsv(figure) {
  const lines = figure.table().map((row) => `${row.map(csvCell).join(',')}\n`);
  download(new Blob(lines, {type: 'text/csv'}), figure, 'csv');
}

const paperLayer = layer(
  'beforeDraw',
  (ctx, _, chart) => {
    ctx.fillStyle = '#fff';
    ctx.fillRect(0, 0, chart.width, chart.height);
  },
  {clip: false},
);

/** Lines of at most `width` pixels. They are measured, as the font differs between machines. */
function wrapped(text, font, width) {
  const ruler = Object.assign(element('canvas').getContext('2d'), {font});
  const lines = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ruler.measureText(longer).width <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/** The picture stands alone, so it carries the title and the note, and has one size everywhere. */
function pictureConfig(figure, width) {
  const config = chartConfig(figure);
  const {options} = config;
  const titleFont = `bold 16px ${Chart.defaults.font.family}`;
  const room = width - 2 * PICTURE_MARGIN;
  const title = wrapped(figure.title, titleFont, room);
  const note = wrapped(figure.note || '', `${NOTE_SIZE}px ${Chart.defaults.font.family}`, room);
  const captions = layer(
    'afterDraw',
    (ctx, _, {height}) => {
      note.forEach((line, index) =>
        drawText(ctx, line, PICTURE_MARGIN, height - 15 * (note.length - index), {
          colour: QUIET,
          size: NOTE_SIZE,
          align: 'left',
        }),
      );
      ctx.font = titleFont;
      Object.assign(ctx, {fillStyle: INK, textAlign: 'left'});
      title.forEach((line, index) => ctx.fillText(line, PICTURE_MARGIN, 22 + 20 * index));
    },
    {clip: false},
  );
  config.plugins = [paperLayer, ...config.plugins, captions];
  Object.assign(options, {responsive: false, devicePixelRatio: PICTURE_SCALE, events: []});
  const {padding} = options.layout;
  padding.left += 12;
  padding.right += 12;
  padding.top += 20 + 20 * title.length;
  padding.bottom += figure.note ? 10 + 15 * note.length : 8;
  return config;
}

/** `shown` is the chart on the page: lines that the user hid there stay hidden. */
function savePicture(figure, shown) {
  const [width, height] = figure.pictureSize ?? PICTURE_SIZE;
  const datasets = figure.datasets.filter((_, index) => shown.isDatasetVisible(index));
  const canvas = element('canvas', {width, height: height + legendOverflow({datasets}, width)});
  const chart = new Chart(canvas, pictureConfig({...figure, datasets}, width));
  canvas.toBlob((blob) => {
    download(blob, figure, 'png');
    chart.destroy();
  });
}
