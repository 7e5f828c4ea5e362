// @ts-check
// What a report adds for runs with liars.

/** Liars that were no better linked than others would hold this share of the links. */
const FAIR_SHARE_LABEL = 'share of liars';

/** @typedef {{columns: Record<string, number[]>}} SampleColumns */

/** @param {{samples: SampleColumns}[]} runs */
const hasLiars = (runs) => runs.some(({samples}) => samples.columns.liars?.some(isNumber));

/** @param {Setting} setting */
function liarShareOf(setting) {
  const [liars, nodes] = ['liars', 'nodes'].map((name) => estimateOf(setting, name, 'mean').y);
  return isNumber(liars) ? liars / nodes : NaN;
}

/**
 * The lines that go with a run's curve of `y`. Liars can keep λ₂ high while they cut the honest
 * agents apart.
 * @param {{samples: SampleColumns}} run
 * @param {string} x
 * @param {string} y
 * @returns {Dataset[]}
 */
function liarLines(run, x, y) {
  if (!hasLiars([run])) return [];
  if (y === 'lambda2') {
    const honest = samplePoints(run, x, 'honest_lambda2');
    return [lineDataset(quantityName('honest_lambda2'), VERMILION, honest, {dash: DASHED})];
  }
  if (y !== 'captured') return [];
  const {liars, nodes, [x]: places} = run.samples.columns;
  const shares = liars.map((count, row) => ({x: places[row], y: count / nodes[row]}));
  return [referenceDataset(FAIR_SHARE_LABEL, shares)];
}

/** @param {{liars?: number, captured?: number, lambda2: number}} summary */
function liarsText({liars = 0, captured, lambda2}) {
  if (!(liars > 0)) return false;
  return sentences(
    `λ₂ is ${numberText(lambda2)} with the ${counted(liars, 'liar')}.`,
    isNumber(captured) &&
      `${numberText(100 * Number(captured), 3)}% of the honest agents' links lead to a liar.`,
  );
}
