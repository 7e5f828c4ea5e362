// What metrics and the keys of scenarios are called on an axis.

/** By name. These two curves are the page's own; learnNames adds the program's catalogue. */
const METRICS = new Map([
  ['degrees', {label: 'Least and greatest degree'}],
  ['runs', {label: 'Runs still going'}],
]);
/** Likewise for keys. */
const KEYS = new Map([
  ['case', {label: 'Case', values_name_themselves: true}],
  ['folder', {label: 'Folder', values_name_themselves: true}],
]);
/** A label says the other units by itself. */
const UNIT_SUFFIXES = {seconds: ' (s)', bytes: ' (bytes)', hops: ' (hops)'};

/** The program's own thresholds, which learnNames takes from the data too. */
const THRESHOLDS = {mostOpenUnremarked: NaN};

function learnNames({metric_info, sweeps, most_open_unremarked}) {
  THRESHOLDS.mostOpenUnremarked = most_open_unremarked;
  for (const known of [metric_info, ...sweeps.map((sweep) => sweep.metric_info)]) {
    for (const [name, info] of Object.entries(known)) METRICS.set(name, info);
  }
  for (const {key, info} of sweeps.flatMap(({keys}) => keys)) {
    if (!KEYS.has(key)) KEYS.set(key, info);
  }
}

function plainName(name) {
  const words = name.replace(/[._]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/**
 * Another build's results may have a metric that this one's catalogue lacks.
 * @type {(name: string) => {label: string, unit?: string, caveat?: string, main?: boolean,
 *   cut_short?: boolean, counts_liars?: boolean}}
 */
const metricInfo = (name) => METRICS.get(name) ?? {label: plainName(name)};
const keyInfo = (key) => KEYS.get(key) ?? {label: plainName(key)};

const isFlag = (name) => metricInfo(name).unit === 'flag';
const quantityName = (name) =>
  metricInfo(name).label + (UNIT_SUFFIXES[metricInfo(name).unit] ?? '');

/** Tells the keys of later events from those of the first. */
function eventSuffix(key) {
  const number = key.match(/^event\.([1-9]\d*)\./)?.[1];
  return number ? ` of event ${number}` : '';
}

const keyName = (key) => keyInfo(key).label + eventSuffix(key);

function keyAxisName({key, unit}) {
  const shownUnit = unit === '' ? keyInfo(key).unit : unit;
  return keyName(key) + (shownUnit ? ` (${shownUnit})` : '');
}

/** A value where its key is named already. */
const bareValueLabel = (key, value) => (key === 'case' ? valueLabel(key, value) : value);

/** "ufa-reg", or "k = 10". */
function valueLabel(key, value) {
  // A case without a label is named by its values, as in "topology.nodes=100 protocol.k=10".
  if (key === 'case' && /^(\w+(\.\w+)+=[^\s=]+( |$))+$/.test(value)) {
    return value
      .trim()
      .split(' ')
      .map((pair) => valueLabel(...pair.split('=')))
      .join(', ');
  }
  const {symbol, unit, values_name_themselves} = keyInfo(key);
  if (values_name_themselves) return value;
  const hasUnit = unit && isNumber(Number(value));
  const suffix = !hasUnit ? '' : ` ${Number(value) === 1 ? unit.replace(/s$/, '') : unit}`;
  return `${symbol || key.split('.').at(-1)}${eventSuffix(key)} = ${value}${suffix}`;
}

const quantityOptions = (names) => names.map((name) => [name, quantityName(name)]);
