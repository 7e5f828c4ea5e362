// @ts-check
// Runs under Node.js after the page's scripts, as: node SCRIPT DATA.json RESULT.json [bare]
// Writes {files: [{stem, svg, csv, caption}], warnings} for app/report/figure_files.cpp.

async function drawAll() {
  const {readFileSync, writeFileSync} = require('fs');
  const [, , source, target, bare] = process.argv;
  const data = JSON.parse(readFileSync(source, 'utf8'));
  learnNames(data);
  const {entries, warnings} = catalogueOf(data);
  /** @type {Map<string, object>} */
  const files = new Map();
  for (const {chart, prefix} of entries) {
    const figure = firstFigure(chart);
    const wanted = prefix + fileStem(figure);
    let stem = wanted;
    for (let number = 2; files.has(stem); ++number) stem = `${wanted}-${number}`;
    const svg = await svgText(figure, {captions: !bare});
    const caption = wellFormed(`${sentences(`${figure.title}.`, figure.note)}\n`);
    files.set(stem, {stem, svg, csv: wellFormed(csvText(figure)), caption});
  }
  writeFileSync(target, JSON.stringify({files: [...files.values()], warnings}));
}

/**
 * A name that was cut short may end in half a character.
 * @param {string} text
 */
const wellFormed = (text) => text.replace(/\p{Surrogate}/gu, '\ufffd');

drawAll().catch((error) => {
  console.error(String(error));
  process.exitCode = 1;
});
