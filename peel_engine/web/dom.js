// Builds elements. Children are always nodes or text, never markup, so a user's names stay text.

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== undefined && value !== null && value !== false) node.setAttribute(name, value);
  }
  fill(node, ...children);
  return node;
}

export const el = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
}

export const button = (label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, label);

export const press = (node, pressed) => node.setAttribute("aria-pressed", String(pressed));

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

// Math.min(...values) overflows the stack on long arrays.
export const extent = (values) =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

/** A term whose definition shows on hover or focus. */
export function term(content, definition) {
  const node = el("span", { class: "pe-term", tabindex: 0 }, content, el("span", { role: "tooltip" }, definition));
  node.onmouseenter = node.onfocus = () => {
    const tip = node.lastChild;
    const box = node.getBoundingClientRect();
    const above = box.bottom + tip.offsetHeight + 12 > innerHeight;
    tip.style.left = `${clamp(box.left - 12, 8, innerWidth - tip.offsetWidth - 8)}px`;
    tip.style.top = `${above ? box.top - tip.offsetHeight - 6 : box.bottom + 6}px`;
  };
  return node;
}

/** Of the terms under `node` that share a definition, Tab stops only at the first. */
export function skipRepeatedTerms(node) {
  const seen = new Set();
  for (const each of node.querySelectorAll(".pe-term")) {
    const definition = each.lastChild.textContent;
    each.tabIndex = seen.has(definition) ? -1 : 0;
    seen.add(definition);
  }
}

/** The project's own text, with each symbol turned into a term. */
export function withTerms(text, symbols) {
  const pattern = new RegExp(`(?<![A-Za-z])(${Object.keys(symbols).join("|")})(?![A-Za-z])`);
  return text.split(pattern).map((part, i) => (i % 2 ? term(part, symbols[part]) : part));
}
