// A few points in a row. The user moves one and sees the line's value change.

import { button, clamp, el, fill } from "../dom.js";

const text = (value) =>
  value.toLocaleString("en", {
    maximumSignificantDigits: 6,
    notation: value >= 1e12 || value < 1e-4 ? "scientific" : "standard",
  });
const share = (part) => part.toLocaleString("en", { style: "percent", maximumSignificantDigits: 2 });

/**
 * Props: `id`, `names`, `shortNames`, `colours`, `counts`, `matrix`, the starting `order`,
 * and `goals` as [label, value] pairs, the chief one first.
 */
export function create(host, _send, onValue = () => {}) {
  let props, order, chips, dragged, before;
  const row = el("div", {
    class: "pe-chips",
    role: "group",
    "aria-label": "The line. Arrow keys move the focused point.",
  });
  const status = el("p", { class: "pe-value", "aria-live": "polite" });
  const goals = el("p", { class: "pe-note" });
  const hint = el(
    "p",
    { class: "pe-note" },
    "Drag a point along the line, or focus it and press an arrow key.",
  );
  fill(
    host,
    el(
      "div",
      { class: "pe-order-editor" },
      hint,
      row,
      el("div", {}, status, goals, button("Start again", start)),
    ),
  );

  function value() {
    let [total, left] = [0, 0];
    const middles = order.map((point) => {
      left += props.counts[point];
      return left - props.counts[point] / 2;
    });
    for (const [i, a] of order.entries()) {
      for (const [j, b] of order.slice(0, i).entries()) {
        total += props.counts[a] * props.counts[b] * props.matrix[a][b] * (middles[i] - middles[j]);
      }
    }
    return total;
  }

  function move(point, to) {
    if (order[to] === point) return;
    order = order.filter((other) => other !== point).toSpliced(to, 0, point);
    show();
    chips[point].focus();
  }

  function chip(name, point) {
    const onkeydown = (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!by) return;
      event.preventDefault();
      before = value();
      move(point, clamp(order.indexOf(point) + by, 0, order.length - 1));
    };
    const onpointerdown = (event) => {
      [dragged, before] = [point, value()];
      row.setPointerCapture(event.pointerId);
    };
    return button(props.shortNames[point], null, {
      onkeydown,
      onpointerdown,
      title: name,
      style: `border-bottom-color:${props.colours[point]}`,
    });
  }

  row.onpointermove = (event) => {
    if (dragged === undefined) return;
    // On a narrow screen the chips wrap, so the place is that of the nearest chip.
    const distances = order.map((point) => {
      const { left, top, width, height } = chips[point].getBoundingClientRect();
      return Math.hypot(left + width / 2 - event.clientX, top + height / 2 - event.clientY);
    });
    move(dragged, distances.indexOf(Math.min(...distances)));
  };
  row.onlostpointercapture = () => {
    dragged = undefined;
  };

  function show() {
    const now = value();
    const differs = (other) => Math.abs(now - other) > 1e-9 * other;
    const change =
      before !== undefined &&
      differs(before) &&
      ` (${now > before ? "+" : "−"}${text(Math.abs(now - before))})`;
    const standing = ([label, goal]) => {
      if (!differs(goal)) return `level with ${label}`;
      return `${share(Math.abs(now - goal) / goal)} ${now > goal ? "ahead of" : "behind"} ${label}`;
    };
    const [first, ...others] = props.goals.map(standing);
    fill(
      row,
      order.map((point) => chips[point]),
    );
    fill(status, first && `Your line is ${first}. `, "Its value: ", el("b", {}, text(now)), change);
    goals.textContent = others.join(" · ");
    onValue(now);
  }

  function start() {
    [order, before] = [[...props.order], undefined];
    show();
  }

  return {
    update(next) {
      if (next.id === props?.id) return;
      props = next;
      chips = props.names.map(chip);
      start();
    },
    destroy() {},
  };
}
