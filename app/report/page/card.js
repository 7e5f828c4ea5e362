// A figure on the page, with its controls and its save buttons.

class Card {
  /**
   * `makeFigure(state)` describes the chart. `addControls(controls, state)` runs again after every
   * change, as one choice may decide which others there are.
   */
  constructor(name, makeFigure, {state = {}, addControls = null, wide = false} = {}) {
    Object.assign(this, {makeFigure, state, addControls});
    this.controls = new Controls(state, () => this.draw());
    this.heading = element('h3');
    this.note = paragraph('', 'note');
    this.canvas = element('canvas', {role: 'img'});
    const button = (format, save) =>
      element(
        'button',
        {name: format.toLowerCase(), title: `Save as ${format}`, onclick: save},
        format,
      );
    this.element = element(
      'figure',
      {className: wide ? 'card wide' : 'card'},
      element(
        'div',
        {className: 'card-head'},
        this.heading,
        button('PNG', () => savePicture(this.makeFigure(state), this.chart)),
        button('CSV', () => saveCsv(this.makeFigure(state))),
      ),
      this.controls.element,
      element('div', {className: 'plot'}, this.canvas),
      this.note,
    );
    this.element.dataset.figure = name;
    // A chart takes its size from the page, so it is drawn once the card has a place there.
    queueMicrotask(() => this.draw());
  }

  draw() {
    if (this.addControls)
      this.controls.rebuild((controls) => this.addControls(controls, this.state));
    const figure = this.makeFigure(this.state);
    this.heading.textContent = figure.title;
    this.canvas.ariaLabel = figure.title;
    this.note.textContent = sentences(figure.note, figure.hint);
    this.chart?.destroy();
    const plot = this.canvas.parentElement;
    plot.style.setProperty('--legend', `${legendOverflow(figure, plot.clientWidth)}px`);
    this.chart = new Chart(this.canvas, chartConfig(figure));
  }
}

const card = (...parts) => new Card(...parts).element;
