// Small tools for lists and for tables held as columns.

const distinct = (items) => [...new Set(items)];

/** The groups, in the order of their first items. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups.values()];
}

/** [least, greatest] of the numbers among the values. */
function extent(values) {
  return values
    .filter(isNumber)
    .reduce(
      ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
      [Infinity, -Infinity],
    );
}

/** The rows of these columns, under a header row. */
function tableOf(columns, names = Object.keys(columns)) {
  return [names, ...columns[names[0]].map((_, row) => names.map((name) => columns[name][row]))];
}

/** An object a row. A column may be one value that holds for all rows. */
function recordsOf(columns) {
  const entries = Object.entries(columns);
  const cell = (column, row) => (Array.isArray(column) ? column[row] : column);
  return entries
    .map(([, column]) => column)
    .find(Array.isArray)
    .map((_, row) =>
      Object.fromEntries(entries.map(([name, column]) => [name, cell(column, row)])),
    );
}
