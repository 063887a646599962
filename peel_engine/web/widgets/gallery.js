// The built-in data sets as small pictures. The whole gallery is one stop of Tab, and arrow keys move within it.

import { button, clamp, el, fill, press, svg } from "../dom.js";

/** Props: `cards`, the `size` of their pictures, the name of the `chosen` one, and a `note`. */
export function create(host, send) {
  const buttons = new Map();
  const groups = el("div", { role: "toolbar", "aria-label": "Built-in data", onkeydown: onKey });
  const note = el("p", { class: "pe-note" });
  fill(host, el("div", { class: "pe-gallery" }, groups, note));

  function cardButton({ name }) {
    const node = button("", () => send(name), { onfocus: () => makeTabStop(node) });
    buttons.set(name, node);
    return node;
  }

  function group(heading, cards) {
    const own = cards.filter((card) => card.group === heading);
    return el(
      "div",
      { role: "group", "aria-label": heading },
      el("p", { "aria-hidden": "true" }, heading),
      el("div", {}, own.map(cardButton)),
    );
  }

  function makeTabStop(node) {
    for (const each of buttons.values()) each.tabIndex = each === node ? 0 : -1;
  }

  function onKey(event) {
    const nodes = [...buttons.values()];
    const next = event.altKey ? undefined : neighbour(nodes, event.target, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  return {
    update({ cards, size, chosen, note: text }) {
      if (!buttons.size) {
        const headings = [...new Set(cards.map((card) => card.group))];
        const made = headings.map((heading) => group(heading, cards));
        fill(groups, made);
      }
      for (const card of cards) {
        showCard(buttons.get(card.name), card, size);
        press(buttons.get(card.name), card.name === chosen);
      }
      if (!host.contains(document.activeElement)) {
        makeTabStop(buttons.get(chosen) ?? buttons.get(cards[0].name));
      }
      note.textContent = text;
    },
    destroy() {},
  };
}

function showCard(node, { title, layers, peels, dots }, [width, height]) {
  const paths = dots.map((each) =>
    svg("path", { d: each.path, stroke: each.colour, "stroke-width": each.width }),
  );
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" }, paths);
  node.ariaLabel = `${title}, ${layers}`;
  fill(node, picture, el("span", {}, title), el(peels ? "b" : "small", {}, layers));
}

/** The card to which `key` leads from the card `from`, if any. */
function neighbour(nodes, from, key) {
  const direction = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (direction) return nearestInNextRow(nodes, from, direction);
  const step = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
  return step && nodes[clamp(nodes.indexOf(from) + step, 0, nodes.length - 1)];
}

function nearestInNextRow(nodes, from, direction) {
  const here = from.getBoundingClientRect();
  const offsets = nodes.map((node) => {
    const { top, left } = node.getBoundingClientRect();
    return {
      node,
      rows: Math.round((direction * (top - here.top)) / here.height),
      across: Math.abs(left - here.left),
    };
  });
  const ahead = offsets.filter(({ rows }) => rows > 0);
  return ahead.sort((a, b) => a.rows - b.rows || a.across - b.across)[0]?.node;
}
