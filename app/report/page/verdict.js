// @ts-check
// The worst news of a run or a sweep, which the program has put into words and into order.

/**
 * @param {string[]} texts
 * @returns {HTMLElement | false}
 */
function concernsList(texts) {
  const items = texts.map((text) => element('li', {}, text.replaceAll('λ2', 'λ₂')));
  return items.length > 0 && element('ul', {className: 'concerns'}, items);
}

/** @param {{has_own_bound?: boolean}[]} sources The runs or the settings of one chart. */
const boundLabel = (sources) =>
  sources.some(({has_own_bound}) => has_own_bound) ? 'bound' : 'bound k − 2√(k − 1)';

/**
 * Why a metric of a setting may flatter, other than for a workload's own reasons.
 * @param {Setting} setting
 * @param {string} metric
 * @returns {Caveat | undefined}
 */
function splitCaveat({stopped_at_split: stopped = 0, runs}, metric) {
  if (stopped === 0 || !metricInfo(metric).cut_short) return undefined;
  return {
    mark: stopped === runs ? 'cut short' : `${Math.ceil((100 * stopped) / runs)}% cut short`,
    meaning: 'Cut short: runs that stopped at a split, which count only until then.',
  };
}

/**
 * @param {Setting} setting
 * @param {string} metric
 * @returns {Caveat | undefined}
 */
function liarsCaveat({has_liars}, metric) {
  if (!has_liars || !metricInfo(metric).counts_liars) return undefined;
  return {
    mark: 'with liars',
    meaning: 'With liars: the metric counts them as agents, so it hides a capture.',
  };
}

/**
 * @param {Setting} setting
 * @param {string} metric
 * @returns {Caveat | undefined}
 */
function settingCaveat(setting, metric) {
  const caveats = [
    workloadCaveat(metric, (other) => storedEstimate(setting, other, 'mean').y),
    splitCaveat(setting, metric),
    liarsCaveat(setting, metric),
  ].flatMap((caveat) => caveat ?? []);
  if (caveats.length === 0) return undefined;
  return {
    mark: caveats.map(({mark}) => mark).join(', '),
    meaning: sentences(...caveats.map(({meaning}) => meaning)),
  };
}

/**
 * Without liars all agents are honest, so such a setting can stand beside those that have some.
 * @param {Setting} setting
 * @param {string} metric
 */
const storedName = ({has_liars}, metric) =>
  metric === 'honest_lambda2' && !has_liars ? 'lambda2' : metric;
