// The page's building blocks. Text enters the page only through `element`, and never as markup.

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter(Boolean));
  return node;
}

const paragraph = (text, className = '') => element('p', {className}, text);

function pageHeader(title, ...content) {
  document.title = `${title} – rewire`;
  return element('header', {}, element('h1', {}, title), ...content);
}

const section = (title, ...content) => element('section', {}, element('h2', {}, title), ...content);

const cardGrid = (...cards) => element('div', {className: 'cards'}, ...cards);

function tiles(pairs) {
  return element(
    'dl',
    {className: 'tiles'},
    pairs.map(([name, value]) =>
      element('div', {}, element('dt', {}, name), element('dd', {}, value)),
    ),
  );
}

function tableElement([header, ...rows]) {
  const text = (cell) => (typeof cell === 'number' ? numberText(cell, 6) : String(cell ?? '–'));
  const line = (tag, cells) =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, text(cell))),
    );
  return element(
    'div',
    {className: 'scroll'},
    element(
      'table',
      {},
      line('th', header),
      rows.map((cells) => line('td', cells)),
    ),
  );
}

/** A closed box whose content is made when it is first opened. */
function folded(title, makeContent) {
  const box = element('details', {}, element('summary', {}, title));
  box.addEventListener('toggle', () => box.append(makeContent()), {once: true});
  return box;
}
