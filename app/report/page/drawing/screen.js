// @ts-check
// A figure on the page, with tooltips and a legend that can be clicked.

/** Letters are larger on a screen than on paper. */
const SCREEN_SCALE = 1.25;
const NARROWEST_PICTURE = 260;

class Picture {
  constructor() {
    /** @type {Set<string>} The groups of datasets that the user has hidden. */
    this.hidden = new Set();
    /** @type {Frame[]} */
    this.frames = [];
    /** @type {Figure | null} */
    this.figure = null;
    this.width = 0;
    this.holder = element('div', {role: 'img'});
    this.tooltip = element('div', {className: 'tooltip', hidden: true});
    this.element = element('div', {className: 'plot'}, this.holder, this.tooltip);
    this.element.onpointermove = (/** @type {PointerEvent} */ event) => this.hover(event);
    this.element.onpointerleave = () => (this.tooltip.hidden = true);
    new ResizeObserver(() =>
      requestAnimationFrame(() => this.width !== this.fittingWidth() && this.draw()),
    ).observe(this.element);
  }

  fittingWidth() {
    return Math.max(NARROWEST_PICTURE, Math.round(this.element.clientWidth / SCREEN_SCALE));
  }

  /** @param {Figure} figure */
  show(figure) {
    this.figure = figure;
    this.hidden.clear();
    this.draw();
  }

  draw() {
    if (!this.figure) return;
    const {hidden} = this;
    this.width = this.fittingWidth();
    const sheet = {width: this.width, tallest: 290, hidden, live: true};
    const {spec, frames} = drawingOf(this.figure, sheet);
    this.frames = frames;
    this.tooltip.hidden = true;
    this.view?.finalize();
    const container = element('div');
    this.view = vegaView(spec, container);
    this.holder.ariaLabel = this.figure.title;
    this.holder.replaceChildren(container);
    this.view.addEventListener('click', (/** @type {Event} */ _, /** @type {any} */ item) => {
      const group = item?.datum?.group;
      if (group === undefined) return;
      if (!hidden.delete(group)) hidden.add(group);
      this.draw();
    });
    this.view.runAsync();
  }

  /**
   * The point that is nearest to this place in the picture, if that is in a plot.
   * @param {number} x
   * @param {number} y
   */
  nearest(x, y) {
    const frame = this.frames.find(
      ({left, top, width, height, strip}) =>
        x >= left - 4 && x <= left + width + 4 && y >= top - strip - 4 && y <= top + height + 4,
    );
    if (!frame) return null;
    let best = null;
    for (const dataset of frame.plot.datasets) {
      if (dataset.silent || this.hidden.has(dataset.group)) continue;
      for (const point of dataset.data.filter((each) => isShown(frame, dataset, each))) {
        const [across, down] = pixelsOf(frame, dataset, point);
        const place = [frame.left + across, frame.top + down];
        const distance = Math.hypot(place[0] - x, place[1] - y);
        if (!best || distance < best.distance) best = {distance, place, frame, dataset, point};
      }
    }
    return best;
  }

  /** @param {PointerEvent} event */
  hover({clientX, clientY}) {
    const box = this.holder.getBoundingClientRect();
    const zoom = box.width / this.width;
    const found = this.nearest((clientX - box.left) / zoom, (clientY - box.top) / zoom);
    this.tooltip.hidden = !found;
    if (!found) return;
    const {frame, dataset, point, place} = found;
    const text = [(frame.plot.describe ?? describePoint)(point, dataset)].flat().join('\n');
    this.tooltip.replaceChildren(element('span', {}, text));
    this.tooltip.classList.toggle('leftward', place[0] > this.width / 2);
    Object.assign(this.tooltip.style, {left: `${zoom * place[0]}px`, top: `${zoom * place[1]}px`});
  }
}
