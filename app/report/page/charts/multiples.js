// @ts-check
// Small multiples: a plot for each quantity and for each value of a key, under one legend.

const MOST_PLOTS = 26;
const MOST_COLUMNS = 4;

/** @param {SweepView} view */
const hasSeveralPlots = ({panels, more_y = []}) => Boolean(panels) || more_y.length > 0;

/** @param {number} index */
const plotLetter = (index) => String.fromCharCode('a'.charCodeAt(0) + index);

/**
 * Each sentence once: first those that hold for all notes, then the others behind their names.
 * @param {string[]} notes
 * @param {(index: number) => string} nameOf
 */
function joinedNotes(notes, nameOf) {
  const parts = notes.map((note) => note.split(/(?<=\.) /).filter(Boolean));
  const all = distinct(parts.flat()).map((/** @type {string} */ text) => {
    const letters = parts.flatMap((own, at) => (own.includes(text) ? [nameOf(at)] : []));
    const named = letters.length === notes.length ? '' : `(${letters.join(', ')})`;
    return {text, named};
  });
  /** @type {{text: string, named: string}[][]} */
  const groups = groupBy(all, (/** @type {{named: string}} */ {named}) => named);
  return groups
    .sort(([a], [b]) => Number(Boolean(a.named)) - Number(Boolean(b.named)))
    .map((group) => sentences(group[0].named, ...group.map(({text}) => text)))
    .join(' ');
}

/**
 * The rows of all tables, under all their columns.
 * @param {Cell[][][]} tables
 */
function joinedTables(tables) {
  /** @type {Cell[]} */
  const columns = distinct(tables.flatMap(([header]) => header));
  const rows = tables.flatMap(([header, ...body]) =>
    body.map((row) => columns.map((name) => row[header.indexOf(name)])),
  );
  return [columns, ...rows];
}

/**
 * The settings for each value of the key. A lone run, which has no value, is in all.
 * @param {Study} study
 * @param {Setting[]} settings
 * @param {string} key
 * @returns {{value: string, settings: Setting[]}[]}
 */
function panelGroups(study, settings, key) {
  if (!key) return [{value: '', settings}];
  return study.valuesOf(having(settings, key), key).map((/** @type {string} */ value) => ({
    value,
    settings: settings.filter((setting) => [value, ''].includes(keyValue(setting, key))),
  }));
}

/**
 * @param {number} rows
 * @param {number} panels
 */
function columnCount(rows, panels) {
  if (rows > 1 && panels > 1) return Math.min(panels, MOST_COLUMNS);
  const plots = rows * panels;
  return plots === 4 ? 2 : Math.min(plots, plots > 6 ? MOST_COLUMNS : 3);
}

/**
 * Plots of one quantity share their y axis.
 * @param {Study} study
 * @param {Chosen} chosen
 * @param {SweepView} view
 * @param {(study: Study, chosen: Chosen, view: SweepView) => SingleFigure} make
 * @returns {Figure}
 */
function multiplesFigure(study, chosen, view, make) {
  const {panels: key = '', more_y = []} = view;
  const quantities = [view.y, ...more_y];
  const all = panelGroups(study, chosen.settings, key);
  const groups = all.slice(0, Math.floor(MOST_PLOTS / quantities.length));
  const fixed = key ? [...chosen.fixed, key] : chosen.fixed;
  const rows = quantities.map((y) =>
    groups.map(({settings}) =>
      make(study, {...chosen, settings, fixed, kin: chosen.settings}, {...view, y}),
    ),
  );
  const plots = rows.flatMap((row, down) =>
    row.map((plot, across) => {
      // Runs of different settings may differ much in length.
      const sharingX = view.kind === 'curves' ? rows.map((each) => each[across]) : rows.flat();
      const letter = `(${plotLetter(down * groups.length + across)})`;
      return {
        ...plot,
        heading: sentences(letter, key && valueLabel(key, groups[across].value)),
        x: sharedAxis(sharingX.map(({x}) => x)),
        y: sharedAxis(row.map(({y}) => y)),
      };
    }),
  );
  /** @type {(plot: SingleFigure, at: number) => Cell[][]} */
  const tableOfPlot = (plot, at) => {
    const [header, ...body] = plot.table();
    if (!key || header.includes(key)) return [header, ...body];
    return [[key, ...header], ...body.map((row) => [groups[at % groups.length].value, ...row])];
  };
  const notes = plots.map(({note}) => note ?? '');
  return {
    title: titled(view.title || rows.map(([{y}]) => y.title).join('; '), chosen),
    note: sentences(
      joinedNotes(notes, plotLetter),
      all.length > groups.length && `The first ${groups.length} of ${all.length} values of ${key}.`,
    ),
    plots,
    columns: columnCount(rows.length, groups.length),
    wide: plots.length > 1,
    table: () => joinedTables(plots.map(tableOfPlot)),
  };
}
