// When a figure is first drawn: those in view first, and one a task, so that the page answers in between.

const waiting = new Map();
let timer;

const isInView = (node) => {
  const { top, bottom } = node.getBoundingClientRect();
  return top < innerHeight && bottom > 0;
};

function drawNext() {
  const nodes = [...waiting.keys()];
  const node = nodes.find(isInView) ?? nodes[0];
  const draw = waiting.get(node);
  waiting.delete(node);
  timer = waiting.size ? setTimeout(drawNext) : undefined;
  draw?.();
}

/** Calls `draw` once, when the turn of `node` comes. */
export function queueDraw(node, draw) {
  waiting.set(node, draw);
  if (!timer) timer = setTimeout(drawNext);
}

export const cancelDraw = (node) => waiting.delete(node);
