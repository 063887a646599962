// Each inequality of the proof with both sides and its slack: the whole run's, then one layer's at a time.

import { button, el, fill, press, term, withTerms } from "../dom.js";

const MARKS = { holds: "✓", fails: "✗", undecided: "?" };
const NEGATED = { "≤": "≰", "≥": "≱" };

const note = (content) => el("p", { class: "pe-note" }, content);

function claim(row, { symbols, badges }) {
  const premises = row.badges.map((name) => el("span", { class: "pe-premise" }, term(name, badges[name])));
  const name = el("p", {}, el("b", {}, withTerms(row.name, symbols)), premises);
  return el("div", {}, name, note(withTerms(row.why, symbols)));
}

function sides(row, { symbols, inFormulas }) {
  const relation = el("i", {}, row.verdict === "fails" ? NEGATED[row.relation] : row.relation);
  const numbers = el("p", {}, el("span", {}, row.left), " ", relation, " ", el("span", {}, row.right));
  const formula = note(withTerms(row.formula, { ...symbols, ...inFormulas }));
  return el("div", { class: "pe-sides" }, formula, numbers);
}

function outcome({ verdict, slack, room }) {
  const mark = el("span", { "aria-hidden": "true" }, `${MARKS[verdict]} `);
  const bar = el("div", { class: "pe-slack" }, el("span", { style: `width:${100 * Math.abs(slack)}%` }));
  return el("div", {}, el("p", { class: "pe-judged" }, mark, verdict), bar, note(room));
}

function line(row, props) {
  const attributes = { "data-verdict": row.verdict, class: row.badges.includes("vacuous") && "pe-vacuous" };
  return el("li", attributes, claim(row, props), sides(row, props), outcome(row));
}

function tally(rows) {
  return Object.entries(MARKS).map(([verdict, mark]) => {
    const count = rows.filter((row) => row.verdict === verdict).length;
    const attributes = { "data-verdict": verdict, role: "img", "aria-label": `${verdict}: ${count}` };
    return count > 0 && el("span", attributes, `${mark}${count}`);
  });
}

/**
 * Props: `layers` (name, colour, about), `answers` (name, note, rows), and the `symbols`, `inFormulas` and
 * `badges` explained. A row's `layer` is an index, or null for the whole run.
 */
export function create(host) {
  let props, signature, answerTabs, layerTabs;
  const chosen = { answer: 0, layer: 0 };
  const answers = el("div", { class: "pe-inequalities-tabs", role: "group", "aria-label": "Answer" });
  const whole = el("ul", { class: "pe-whole", "aria-label": "The whole run" });
  const layers = el("div", { class: "pe-inequalities-tabs", role: "group", "aria-label": "Layer" });
  const about = el("p", { class: "pe-note pe-inequalities-about" });
  const list = el("ul");
  fill(host, el("div", { class: "pe-inequalities" }, answers, whole, layers, about, list));

  function show(changes = {}) {
    Object.assign(chosen, changes);
    const answer = props.answers[chosen.answer];
    const rowsOf = (layer) => answer.rows.filter((row) => row.layer === layer);
    const lines = (layer) => rowsOf(layer).map((row) => line(row, props));
    for (const [index, tab] of answerTabs.entries()) press(tab, index === chosen.answer);
    for (const [index, { name, colour }] of props.layers.entries()) {
      fill(layerTabs[index], el("i", { style: `background:${colour}` }), name, tally(rowsOf(index)));
      press(layerTabs[index], index === chosen.layer);
    }
    fill(whole, lines(null));
    fill(about, withTerms(`${props.layers[chosen.layer].about} ${answer.note}`, props.symbols));
    fill(list, lines(chosen.layer));
  }

  return {
    update(next) {
      if (JSON.stringify(next) === signature) return;
      [props, signature] = [next, JSON.stringify(next)];
      answerTabs = props.answers.map(({ name, rows }, answer) =>
        button([name, tally(rows)], () => show({ answer })),
      );
      layerTabs = props.layers.map((_, layer) => button("", () => show({ layer })));
      fill(answers, el("b", {}, "Check the steps on"), answerTabs);
      fill(layers, layerTabs);
      show(chosen.layer < layerTabs.length ? {} : { layer: 0 });
    },
    destroy() {},
  };
}
