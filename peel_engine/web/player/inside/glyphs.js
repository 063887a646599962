// Each part has a shape as well as a colour. With many parts the shapes repeat.

import { el, svg } from "../../dom.js";

const ring = (corners, radiusAt, turn = 0) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = turn + (2 * Math.PI * i) / corners;
    return [radiusAt(i) * Math.sin(angle), -radiusAt(i) * Math.cos(angle)];
  });

// Corners round the origin, of about the area of the unit circle, which is part 1.
const OUTLINES = [
  null,
  ring(3, () => 1.45),
  ring(4, () => 1.24, Math.PI / 4),
  ring(4, () => 1.3),
  ring(3, () => 1.45, Math.PI),
  ring(10, (i) => (i % 2 ? 0.72 : 1.45)),
  ring(3, () => 1.45, Math.PI / 2),
  ring(8, (i) => (i % 2 ? 0.62 : 1.55), Math.PI / 4),
];

/** Up to this many parts have a shape and a name each. Of more, the pictures show only the pattern. */
export const FEW_PARTS = OUTLINES.length;
/** Up to this many sampled points have a letter each. */
export const MOST_LETTERS = 8;

/** A part's shape as path data. */
export function shape(part, x, y, size) {
  const radius = Math.round(4 * size) / 4;
  const at = (across, up) => `${(x + across * radius).toFixed(1)},${(y + up * radius).toFixed(1)}`;
  const outline = OUTLINES[part % FEW_PARTS];
  if (outline) return `M${outline.map((corner) => at(...corner)).join("L")}Z`;
  const half = (way) => `a${radius},${radius} 0 0 0 ${2 * way * radius},0`;
  return `M${at(-1, 0)}${half(1)}${half(-1)}Z`;
}

export const glyph = (part, colours) =>
  svg(
    "svg",
    { class: "pe-in-glyph", viewBox: "-15 -15 30 30", role: "img", "aria-label": `part ${part + 1}` },
    svg("path", { d: shape(part, 0, 0, 10), fill: colours[part] }),
  );

/** The shape with its name. A narrow board keeps only the number. */
export const partChip = (part, colours) =>
  el(
    "span",
    { class: "pe-in-chip" },
    glyph(part, colours),
    el("span", { "aria-hidden": "true" }, el("span", { class: "pe-in-word" }, "part "), part + 1),
  );

export const letter = (index) => String.fromCharCode("a".charCodeAt(0) + index);

/** An element whose `variables` reach the stylesheet as custom properties. */
export function piece(name, variables, ...children) {
  const node = el("div", { class: `pe-in-${name}` }, children);
  for (const [key, value] of Object.entries(variables)) node.style.setProperty(`--${key}`, value);
  return node;
}
