// Finds room for labels on a plot, one after another, so that none covers another. Everything is in pixels.

const CELL = 3;
// What it costs to cover one cell. A label never covers another.
const [LINE, MARKER, LABEL] = [1, 6, 255];
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
// How far a label stands from its marker. Beyond the first of these, a line leads to it.
const LEADS = [0, 11, 24, 40, 62];
const AFFORDABLE = 36;

/** An empty plot. Mark what is drawn on it, and then place the labels, the most important first. */
export function labelPlacer(width, height) {
  const columns = Math.ceil(width / CELL) + 1;
  const costs = new Uint8Array(columns * (Math.ceil(height / CELL) + 1));
  const cell = (x, y) => Math.floor(y / CELL) * columns + Math.floor(x / CELL);
  const holds = (x, y) => x >= 0 && x <= width && y >= 0 && y <= height;

  function cellsOf({ left, top, right, bottom }) {
    const cells = [];
    const [first, last] = [Math.max(left, 0), Math.min(right, width)].map((x) => Math.floor(x / CELL));
    const lastRow = Math.min(bottom, height) / CELL;
    for (let row = Math.floor(Math.max(top, 0) / CELL); row <= lastRow; row++) {
      for (let column = first; column <= last; column++) cells.push(row * columns + column);
    }
    return cells;
  }

  function cellsAlong([x, y], [toX, toY]) {
    const steps = Math.min(Math.ceil(Math.hypot(toX - x, toY - y) / CELL), 2 * columns) || 1;
    const cells = [];
    for (let step = 0; step <= steps; step++) {
      const at = [x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps];
      if (holds(...at)) cells.push(cell(...at));
    }
    return cells;
  }

  function mark(cells, cost) {
    for (const i of cells) costs[i] = Math.max(costs[i], cost);
  }

  const sum = (cells) => cells.reduce((total, i) => total + (costs[i] === LABEL ? Infinity : costs[i]), 0);

  function costOf({ box, leader }) {
    if (!holds(box.left, box.top) || !holds(box.right, box.bottom)) return Infinity;
    const crossed = leader ? cellsAlong(...leader) : [];
    // A thin line hides less of a marker than a label does.
    return sum(cellsOf(box)) + sum(crossed) / 5;
  }

  return {
    holds,
    addMarker(x, y, radius) {
      const box = { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
      mark(cellsOf(box), MARKER);
    },
    addLine: (from, to) => mark(cellsAlong(from, to), LINE),
    /**
     * The best place for a label of `size` beside one of `spots`, or null if there is no good one. A spot
     * has `x`, `y`, the `radius` to keep clear, and perhaps a direction to lie `towards`, or `on` set.
     * A `needed` label may cover markers.
     */
    place(size, spots, needed) {
      let [best, least] = [null, needed ? Infinity : AFFORDABLE];
      for (const option of options(size, spots)) {
        if (option.penalty >= least) break;
        const cost = option.penalty + costOf(option);
        if (cost < least) [best, least] = [option, cost];
      }
      if (best) mark(cellsOf(best.box), LABEL);
      if (best?.leader) mark(cellsAlong(...best.leader), LABEL);
      return best;
    },
  };
}

/** Every place for a label, the most natural first. */
function* options(size, spots) {
  for (const spot of spots.filter(({ on }) => on)) yield option(size, spot, [0, 0], 0);
  for (const lead of LEADS) {
    for (const spot of spots) {
      for (const side of sidesOf(spot, lead)) yield option(size, spot, side, lead);
    }
  }
}

function sidesOf({ towards }, lead) {
  if (towards) return SIDES.filter(([x, y]) => x * towards[0] + y * towards[1] > 0.5);
  // With no line to it, a label off a marker's corner could be a neighbour's.
  return lead ? SIDES : SIDES.slice(0, 4);
}

function option([width, height], spot, side, lead) {
  const out = (distance) => {
    const step = distance / (Math.hypot(...side) || 1);
    return [spot.x + side[0] * step, spot.y + side[1] * step];
  };
  const anchor = out(spot.radius + CELL + lead);
  const left = anchor[0] + ((side[0] - 1) * width) / 2;
  const top = anchor[1] + ((side[1] - 1) * height) / 2;
  return {
    spot,
    side,
    anchor,
    box: { left, top, right: left + width, bottom: top + height },
    leader: lead ? [out(spot.radius), anchor] : null,
    penalty: 0.7 * lead,
  };
}
