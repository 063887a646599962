// The drawing canvas. Python keeps the drawing; this sends it numbered strokes.
//
// A rerun can swallow a message, so each message repeats every stroke that Python has not yet confirmed.

import { button, clamp, el, fill, press } from "../dom.js";
import { drawnAxes } from "../plotly-internals.js";
import { draw, fitted, recoloured } from "../plotting.js";

const TOOLS = {
  add: ["Add", "Click to add a point."],
  spray: ["Spray", "Click or drag to spray a cloud."],
  remove: ["Remove", "Click or drag over points to remove them."],
};
const KEYS = "Arrow keys move the cursor, with Shift in small steps. Enter draws.";
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const RESEND_MILLISECONDS = 3000;
// In pixels: below this width the legend wraps, and needs this much room above the canvas.
const [NARROW, WRAPPED_LEGEND] = [600, 70];

/** Props: `figure`, `status`, `extent`, each tool's `radii`, `undoable`, and `done` as [sender, stroke]. */
export function create(host, send) {
  let props, signature, dragged, timer;
  let [tool, cursor, waiting, count, sent] = ["add", [0, 0], [], 0, 0];
  const sender = Math.random().toString(36).slice(2);
  const plot = el("div", { role: "img", "aria-label": "The drawing, coloured by layer" });
  const [marks, ring] = [el("div"), el("i", { class: "pe-cursor" })];
  const surface = el("div", { class: "pe-surface", role: "application", tabindex: 0, "aria-label": `Canvas. ${KEYS}` }, marks, ring);
  const [status, hint] = [el("p", { role: "status" }), el("p", { class: "pe-note" })];
  const spoken = el("p", { class: "pe-unseen", "aria-live": "polite" });
  const tools = Object.entries(TOOLS).map(([name, [label]]) => button(label, () => choose(name), { value: name }));
  const undo = button("Undo", () => stroke("undo"));
  const others = [undo, button("Clear", () => stroke("clear")), button("Start again", () => stroke("restart"))];
  const groups = [el("div", { role: "group", "aria-label": "Tool" }, tools), el("div", {}, others)];
  const toolbar = el("div", { class: "pe-tools" }, groups, status);
  fill(host, el("div", { class: "pe-canvas", onkeydown: onUndoKey }, toolbar, el("div", { class: "pe-sheet" }, plot, surface), hint, spoken));
  const observer = fitted(plot);

  function choose(name) {
    tool = name;
    for (const each of tools) press(each, each.value === tool);
    hint.textContent = `${TOOLS[tool][1]} ${KEYS}`;
    place(ring, cursor, tool);
  }

  function place(node, [x, y], name) {
    const [across, up] = props.extent;
    node.style.left = `${50 + (50 * x) / across}%`;
    node.style.top = `${50 - (50 * y) / up}%`;
    node.style.width = `${(100 * props.radii[name]) / across}%`;
    return node;
  }

  function moveTo(position) {
    cursor = position.map((value, axis) => clamp(value, -props.extent[axis], props.extent[axis]));
    place(ring, cursor, tool);
  }

  function flush() {
    clearTimeout(timer);
    if (!waiting.length) return;
    sent = count;
    send({ sender, strokes: waiting });
    timer = setTimeout(flush, RESEND_MILLISECONDS);
  }

  /** A drag waits for each answer, since every message would abandon the run that recolours the points. */
  function stroke(name, continued = false) {
    waiting = [...waiting, { number: ++count, tool: name, x: cursor[0], y: cursor[1], continued }];
    showWaiting();
    if (!continued || waiting[0].number > sent) flush();
  }

  function showWaiting() {
    const drawn = waiting.filter((each) => each.tool in TOOLS);
    fill(marks, drawn.map((each) => place(el("i", { class: "pe-mark" }), [each.x, each.y], each.tool)));
    undo.setAttribute("aria-disabled", String(!props.undoable && !waiting.length));
    surface.setAttribute("aria-busy", String(waiting.length > 0));
  }

  function follow(event) {
    const box = surface.getBoundingClientRect();
    const shares = [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height];
    moveTo(shares.map((share, axis) => (2 * share - 1) * props.extent[axis]));
  }

  surface.onpointerdown = (event) => {
    if (event.button) return;
    follow(event);
    stroke(tool);
    dragged = tool === "add" ? undefined : cursor;
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    follow(event);
    const step = props.radii[tool] * (tool === "spray" ? 1 : 0.3);
    if (!dragged || Math.hypot(cursor[0] - dragged[0], cursor[1] - dragged[1]) < step) return;
    dragged = cursor;
    stroke(tool, true);
  };
  surface.onlostpointercapture = () => {
    dragged = undefined;
    if (sent < count) flush();
  };
  surface.onkeydown = (event) => {
    const move = MOVES[event.key];
    if (event.altKey || !(move || event.key === "Enter" || event.key === " ")) return;
    event.preventDefault();
    if (!move) return stroke(tool);
    moveTo(cursor.map((value, axis) => Math.round(value) + move[axis] * (event.shiftKey ? 1 : 5)));
    spoken.textContent = `x ${inDataUnits(0, "xaxis")}, y ${inDataUnits(1, "yaxis")}`;
  };

  /** The cursor's position on one axis as its ticks read, with digits enough to tell the smallest steps apart. */
  function inDataUnits(axis, name) {
    const [low, high] = props.figure.layout[name].range;
    const unit = (high - low) / (2 * props.extent[axis]);
    const value = (low + high) / 2 + unit * cursor[axis];
    const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(unit)) + 1;
    return digits < 1 ? 0 : Number(value.toPrecision(Math.min(digits, 17)));
  }

  function onUndoKey(event) {
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    stroke("undo");
  }

  function coverAxes() {
    const [xaxis, yaxis] = drawnAxes(plot);
    const box = { left: xaxis.offset, top: yaxis.offset, width: xaxis.length, height: yaxis.length };
    for (const [name, pixels] of Object.entries(box)) surface.style[name] = `${pixels}px`;
  }

  return {
    update(next, dark) {
      const first = !props;
      props = next;
      if (props.done[0] === sender) waiting = waiting.filter((each) => each.number > props.done[1]);
      if (!waiting.length || waiting[0].number > sent) flush();
      if (status.textContent !== props.status) status.textContent = props.status;
      showWaiting();
      choose(tool);
      const nextSignature = JSON.stringify([props.figure, dark]);
      if (nextSignature === signature) return;
      signature = nextSignature;
      const { data, layout } = recoloured(props.figure, dark ? props.look.dark : {});
      delete layout.height;
      if (plot.clientWidth < NARROW) layout.margin = { ...layout.margin, t: WRAPPED_LEGEND };
      draw(plot, data, layout).then(coverAxes);
      if (first) plot.on("plotly_afterplot", coverAxes);
    },
    destroy() {
      clearTimeout(timer);
      observer.disconnect();
      Plotly.purge(plot);
    },
  };
}
