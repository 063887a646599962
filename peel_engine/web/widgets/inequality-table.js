// Each inequality of the proof with both sides and its slack: the whole run's, then one layer's at a time.
// Those that every answer meets are folded away, and left out of the tallies.

import { button, el, fill, press, skipRepeatedTerms, term, withTerms } from "../dom.js";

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
  return el("li", { "data-verdict": row.verdict }, claim(row, props), sides(row, props), outcome(row));
}

function tally(rows) {
  return Object.entries(MARKS).map(([verdict, mark]) => {
    const count = rows.filter((row) => row.verdict === verdict && !row.trivial).length;
    const attributes = { "data-verdict": verdict, role: "img", "aria-label": `${verdict}: ${count}` };
    return count > 0 && el("span", attributes, `${mark}${count}`);
  });
}

/**
 * Props: `layers` (name, colour, about), `answers` (name, method, note, rows), and the `symbols`,
 * `inFormulas` and `badges` explained. A row's `layer` is an index, or null for the whole run.
 */
export function create(host) {
  let props, signature, answerTabs, layerTabs;
  const chosen = { answer: 0, layer: 0 };
  const answers = el("div", { class: "pe-inequalities-tabs", role: "group", "aria-label": "Answer" });
  const whole = el("ul", { class: "pe-whole", "aria-label": "The whole run" });
  const layers = el("div", { class: "pe-inequalities-tabs", role: "group", "aria-label": "Layer" });
  const about = el("p", { class: "pe-note pe-inequalities-about" });
  const list = el("ul");
  const [summary, folded] = [el("summary"), el("ul")];
  const fold = el("details", { class: "pe-trivial" }, summary, folded);
  fill(host, el("div", { class: "pe-inequalities" }, answers, whole, layers, about, list, fold));

  function show(changes = {}) {
    Object.assign(chosen, changes);
    const answer = props.answers[chosen.answer];
    const rowsOf = (layer) => answer.rows.filter((row) => row.layer === layer);
    const lines = (rows) => rows.map((row) => line(row, props));
    const telling = (layer) => rowsOf(layer).filter((row) => !row.trivial);
    const trivial = [...rowsOf(chosen.layer), ...rowsOf(null)].filter((row) => row.trivial);
    for (const [index, tab] of answerTabs.entries()) press(tab, index === chosen.answer);
    for (const [index, { name, colour }] of props.layers.entries()) {
      fill(layerTabs[index], el("i", { style: `background:${colour}` }), name, tally(rowsOf(index)));
      press(layerTabs[index], index === chosen.layer);
    }
    fill(whole, lines(telling(null)));
    fill(about, withTerms(`${props.layers[chosen.layer].about} ${answer.note}`, props.symbols));
    fill(list, lines(telling(chosen.layer)));
    fill(folded, lines(trivial));
    const count = trivial.length === 1 ? "1 step" : `${trivial.length} steps`;
    summary.textContent = `${count} that every answer meets with these numbers`;
    fold.hidden = trivial.length === 0;
    skipRepeatedTerms(host);
  }

  return {
    update(next) {
      if (JSON.stringify(next) === signature) return;
      [props, signature] = [next, JSON.stringify(next)];
      answerTabs = props.answers.map(({ name, method, rows }, answer) =>
        button([name, tally(rows)], () => show({ answer }), { title: method }),
      );
      layerTabs = props.layers.map((_, layer) => button("", () => show({ layer })));
      fill(answers, el("b", {}, "Check the steps on"), answerTabs);
      fill(layers, layerTabs);
      show(chosen.layer < layerTabs.length ? {} : { layer: 0 });
    },
    destroy() {},
  };
}
