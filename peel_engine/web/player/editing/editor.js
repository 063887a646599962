// Moving, adding and removing the picture's points: one hint, the buttons, and their keys.

import { button, el } from "../../dom.js";
import { select, selected, selectNext } from "../../selection.js";
import { pointDragging } from "./dragging.js";

const HINT = "Drag a point to move it.";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
// The pixels that an arrow key moves a point, without and with Shift.
const [NUDGE, LEAP] = [10, 60];
// A pause of this many milliseconds ends a move by keyboard.
const SETTLING = 700;
const TYPING = "input, textarea, select, [contenteditable], [role=dialog]";

/** `changes` is the player's `changeQueue`. `player` has `pick(rows, event)` and `redraw()`. */
export function pointEditor(plots, changes, player) {
  let story, settling;
  let [canEdit, canUndo] = [false, false];
  const quiet = (label, action, title) => button(label, action, { class: "pe-quiet", title });
  const hint = el("p", { class: "pe-note", role: "application", "aria-label": "Move a point by keyboard" });
  const words = hint.appendChild(el("span", { "aria-live": "polite" }));
  const removing = quiet("Remove", remove, "Remove the selected point (Delete)");
  const undoing = quiet("Undo", undo, "Take back the last edit (Ctrl+Z)");
  const adding = quiet("Add a point", add, "Add a point where there is room, to drag from there");
  const isOn = () => canEdit && !changes.isRenumbering();
  const isMoving = () => changes.held()?.kind === "move";
  const dragging = pointDragging(plots, {
    isOn,
    click: (row, event) => player.pick([row], event),
    move,
    release,
    cancel,
  });
  const node = el(
    "div",
    { class: "pe-editor", hidden: true },
    hint,
    removing,
    undoing,
    adding,
    dragging.node,
  );

  /** The row that the keys and Remove act on. */
  function chosenRow() {
    const rows = selected(story.data);
    return rows.size === 1 ? [...rows][0] : null;
  }

  function move(row, pixel) {
    clearTimeout(settling);
    changes.hold({ kind: "move", row, to: plots.positionAt(pixel) });
  }

  function release() {
    clearTimeout(settling);
    if (!isMoving()) return;
    dragging.stop();
    changes.release();
    player.redraw();
  }

  function cancel() {
    clearTimeout(settling);
    dragging.stop();
    if (isMoving()) changes.cancel();
  }

  function make(change) {
    release();
    changes.release(change);
  }

  function add(event) {
    make({ kind: "add", to: plots.positionAt(plots.emptiestPixel()) });
    if (!event.detail) hint.focus(); // By keyboard, so the arrows come next.
  }

  function remove() {
    if (isOn() && chosenRow() !== null) make({ kind: "remove", row: chosenRow() });
  }

  function undo() {
    if (canUndo || isMoving()) make({ kind: "undo" });
  }

  /** Goes through the points in the frame, from the outermost inwards. */
  function chooseNext(direction) {
    release();
    const { distances } = story.layers.at(-1);
    const pixels = plots.pixelsOf(story.points.rows);
    const rows = story.points.rows.filter((row) => pixels[row]).sort((a, b) => distances[b] - distances[a]);
    selectNext(story.data, rows, direction);
  }

  function nudge([across, down], pixels) {
    const row = chosenRow();
    if (row === null) return chooseNext(1);
    const { points, plane } = story;
    const drawn = [points.x[row], points.y[row]].map((value) => value * plane.scale);
    const [x, y] = plots.pixelAt(isMoving() ? changes.held().to : drawn);
    move(row, [x + pixels * across, y + pixels * down]);
    settling = setTimeout(release, SETTLING);
  }

  function onHintKey(event) {
    const direction = { n: 1, p: -1 }[event.key.toLowerCase()];
    if (event.ctrlKey || event.metaKey || event.altKey || !(direction || event.key in ARROWS)) return;
    event.preventDefault();
    if (!isOn()) return;
    if (direction) chooseNext(direction);
    else nudge(ARROWS[event.key], event.shiftKey ? LEAP : NUDGE);
  }

  function onKey(event) {
    const { key, ctrlKey, metaKey, shiftKey, target } = event;
    if (node.hidden || target.closest?.(TYPING)) return;
    if (key === "Escape" && isMoving()) {
      event.stopPropagation(); // It would also end Present.
      cancel();
    }
    if (key === "Delete" || key === "Backspace") remove();
    if (key === "z" && (ctrlKey || metaKey) && !shiftKey) undo();
  }

  function showHint() {
    let text = canEdit ? HINT : "";
    if (canEdit && hint.matches(":focus-visible")) {
      const name = story.points.names[chosenRow()];
      const point = story.named ? name : `row ${name}`;
      text = name ? `The arrows move ${point}. N and P pick another.` : "Press N to pick a point.";
    }
    text = changes.refusal() || text;
    if (words.textContent !== text) words.textContent = text;
  }

  hint.onkeydown = onHintKey;
  hint.onfocus = hint.onblur = showHint;
  document.addEventListener("keydown", onKey, true);

  return {
    node,
    isMoving,
    /** `isAsking` while Predict has a question open. Only a `flat` view shows the coordinates themselves. */
    show(nextStory, { isAsking, flat }) {
      story = nextStory;
      const allowed = (!isAsking && story.live?.changes) || {};
      const focused = node.contains(document.activeElement) && document.activeElement;
      [canEdit, canUndo] = [Boolean(allowed.points) && flat, Boolean(allowed.undo)];
      node.hidden = !canEdit && !canUndo;
      hint.tabIndex = canEdit ? 0 : -1;
      adding.hidden = !canEdit;
      removing.hidden = !canEdit || chosenRow() === null;
      undoing.hidden = !canUndo;
      if (focused?.hidden && focused.matches(":focus-visible")) hint.focus();
      if (!canEdit && isMoving()) queueMicrotask(cancel);
      showHint();
    },
    /** A selection belongs to one data set, so it is handed on to the copy that `change` has made. */
    carrySelection(change, before, after) {
      if (change.kind === "add") select(after.data, [after.points.rows.length - 1]);
      // A move, or the undoing of one, leaves every row its number.
      const keepsRows = after.points.rows.length === before.points.rows.length;
      if (["move", "undo"].includes(change.kind) && keepsRows) select(after.data, selected(before.data));
    },
    destroy() {
      clearTimeout(settling);
      document.removeEventListener("keydown", onKey, true);
    },
  };
}
