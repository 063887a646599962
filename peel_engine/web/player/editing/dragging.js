// Dragging a point of the picture with a mouse, a pen or a finger. Any other press is left to Plotly.

import { el } from "../../dom.js";

// In pixels: a press that moves less is a click, and one this near a marker is on it.
const CLICK = 4;
const SLACK = { mouse: 3, pen: 6, touch: 12 };

/**
 * `editor` has `isOn()`, and hears `click(row, event)`, `move(row, pixel)`, and then `release()` or `cancel()`.
 * A pixel is a place in the window, and may lie beyond the picture.
 */
export function pointDragging(plots, editor) {
  const picture = plots.main;
  // It is under the pointer at once, and also beyond the picture's edge.
  const ring = el("i", { class: "pe-held", hidden: true });
  let press = null;
  let wasOnPoint = false;

  function rowUnder(event) {
    if (!editor.isOn() || event.shiftKey) return null;
    return plots.rowAt([event.clientX, event.clientY], SLACK[event.pointerType] ?? SLACK.mouse);
  }

  function onDown(event) {
    if (press || event.button || !event.isPrimary) return;
    const row = rowUnder(event);
    wasOnPoint = row !== null;
    if (!wasOnPoint) return;
    event.preventDefault(); // No mouse events follow, so Plotly starts no zoom.
    picture.setPointerCapture(event.pointerId);
    press = { row, down: event, start: plots.pixelsOf([row])[0], isDrag: false };
  }

  function onMove(event) {
    if (!press) return picture.toggleAttribute("data-grab", !event.buttons && rowUnder(event) !== null);
    const { row, down, start } = press;
    const shift = [event.clientX - down.clientX, event.clientY - down.clientY];
    if (event.pointerId !== down.pointerId || (!press.isDrag && Math.hypot(...shift) < CLICK)) return;
    if (!press.isDrag) Plotly.Fx.unhover(picture);
    press.isDrag = true;
    const [x, y] = [start[0] + shift[0], start[1] + shift[1]];
    ring.hidden = false;
    ring.style.translate = `${x}px ${y}px`;
    editor.move(row, [x, y]);
  }

  function onEnd(event) {
    if (event.pointerId !== press?.down.pointerId) return;
    const { row, isDrag } = press;
    stop();
    if (event.type !== "pointerup") editor.cancel();
    else if (isDrag) editor.release();
    else editor.click(row, event);
  }

  function stop() {
    press = null;
    ring.hidden = true;
  }

  /** A finger on a point neither scrolls the page nor zooms. */
  function onTouch(event) {
    if (!press) return;
    event.preventDefault();
    event.stopPropagation();
  }

  picture.addEventListener("pointerdown", onDown);
  picture.addEventListener("pointermove", onMove);
  for (const type of ["pointerup", "pointercancel"]) picture.addEventListener(type, onEnd);
  picture.addEventListener("touchstart", onTouch, { capture: true, passive: false });
  picture.addEventListener("dblclick", () => wasOnPoint && plots.resetZoom());
  return { node: ring, stop };
}
