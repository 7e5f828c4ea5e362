// Places a graph's nodes so that distances on the page follow distances in the graph (stress
// majorisation). Nothing is random: a replay looks the same every time.

/** Hops between all pairs. Nodes of different components count as further apart than any others. */
function hopDistances(count, edges) {
  const neighbours = Array.from({length: count}, () => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  let longest = 1;
  const rows = neighbours.map((_, source) => {
    const hops = new Int16Array(count).fill(-1);
    const queue = [source];
    hops[source] = 0;
    for (let next = 0; next < queue.length && queue.length < count; ++next) {
      for (const other of neighbours[queue[next]]) {
        if (hops[other] >= 0) continue;
        hops[other] = hops[queue[next]] + 1;
        queue.push(other);
      }
    }
    longest = Math.max(longest, hops[queue.at(-1)]);
    return hops;
  });
  return rows.map((hops) => hops.map((value) => (value < 0 ? longest + 1 : value)));
}

/** A rough start that is not folded over: the distances from four far-apart nodes. */
function pivotPlaces(hops) {
  const pivots = [];
  let nearest = hops[0];
  while (pivots.length < 4) {
    const row = hops[nearest.indexOf(Math.max(...nearest))];
    nearest = pivots.length === 0 ? row : nearest.map((value, node) => Math.min(value, row[node]));
    pivots.push(row);
  }
  return hops.map((_, node) => [
    (pivots[0][node] - pivots[1][node]) / 2 + 0.1 * Math.cos(node),
    (pivots[2][node] - pivots[3][node]) / 2 + 0.1 * Math.sin(node),
  ]);
}

function relaxNode(xs, ys, hops, node) {
  let [x, y, weights] = [0, 0, 0];
  for (let other = 0; other < hops.length; ++other) {
    if (other === node) continue;
    const dx = xs[node] - xs[other];
    const dy = ys[node] - ys[other];
    const stretch = hops[other] / (Math.sqrt(dx * dx + dy * dy) || 1);
    const weight = 1 / (hops[other] * hops[other]);
    x += weight * (xs[other] + stretch * dx);
    y += weight * (ys[other] + stretch * dy);
    weights += weight;
  }
  xs[node] = x / weights;
  ys[node] = y / weights;
}

/** [x, y] by node. `known` has some nodes' earlier places, so that the picture moves little. */
function placeNodes(edges, known) {
  if (known.length < 2) return known.map(() => [0, 0]);
  const hops = hopDistances(known.length, edges);
  const start = pivotPlaces(hops).map((place, node) => known[node] ?? place);
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(start, (place) => place[axis]));
  const following = known.length > 200 ? 6 : 15;
  for (let sweeps = known.some(Boolean) ? following : 120; sweeps > 0; --sweeps) {
    hops.forEach((row, node) => relaxNode(xs, ys, row, node));
  }
  return start.map((_, node) => [xs[node], ys[node]]);
}
