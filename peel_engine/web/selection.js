// The one selection that every view shares. It lasts as long as the browser tab, and belongs to one data set.

const KEY = "peel-selection";
const listeners = new Set();
let current = restore();

function restore() {
  try {
    const { data, rows } = JSON.parse(sessionStorage.getItem(KEY));
    return { data, rows: new Set(rows) };
  } catch {
    return { data: null, rows: new Set() };
  }
}

export const selected = (data) => (data === current.data ? current.rows : new Set());

export function select(data, rows) {
  current = { data, rows: new Set(rows) };
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ data, rows: [...current.rows] }));
  } catch {
    // Storage is full or forbidden, so the selection will not survive a reload.
  }
  for (const listener of listeners) listener();
}

// Plotly's events do not say whether a finger made them, so the press itself is heard.
let press = {};
let lastTap;
for (const type of ["pointerdown", "keydown"]) addEventListener(type, (event) => (press = event), true);

/**
 * A click on `rows` selects them, or clears the selection if it is exactly those. With Shift it adds them or
 * takes them out. Where the view `wantsPair`, a tap beside one selected row adds too.
 */
export function pick(data, rows, wantsPair = false) {
  if (press === lastTap) return; // Plotly may report one tap twice, as a touch and as a click.
  if (press.pointerType === "touch") lastTap = press;
  const before = selected(data);
  const isSecondTap = wantsPair && press === lastTap && before.size === 1 && rows.length === 1;
  const areSelected = rows.every((row) => before.has(row));
  if (!press.shiftKey && !isSecondTap) return select(data, areSelected && before.size === rows.length ? [] : rows);
  const taken = new Set(areSelected ? rows : []);
  select(data, [...before, ...rows].filter((row) => !taken.has(row)));
}

/** Selects the next of `rows` in `direction`, which is 1 or −1. As a `second`, it joins the first selected. */
export function selectNext(data, rows, direction, second = false) {
  const chosen = [...selected(data)];
  const kept = second ? chosen.slice(0, 1) : [];
  const here = rows.indexOf(chosen.at(-1));
  const ahead = [1, 2].map((steps) => rows.at(here < 0 ? steps - 1 : (here + steps * direction) % rows.length));
  const next = ahead.find((row) => row !== kept[0]);
  if (next !== undefined) select(data, [...kept, next]);
}

/** Returns the function that stops listening. */
export function onSelection(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
