// The result: what peeling did for the solver, who won, by how much, and what is proven.

import { el, term } from "../../dom.js";

const BEHIND = {
  "the optimum": "How much of the optimum's value this answer lacks.",
  "the best found":
    "How much this answer lacks of the highest value found, by these methods or by local search on all the points.",
};
const PROVEN = "The share of the optimum that this answer is proven to reach.";

export function scoreboard({ scores, objective }) {
  if (!scores) return el("p", { class: "pe-note" }, "Solving and scoring…");
  const column = (content) => el("th", { scope: "col" }, content);
  const headings = el(
    "tr",
    {},
    column("method"),
    column(term(`behind ${scores.against}`, BEHIND[scores.against])),
    column(term("of the optimum", PROVEN)),
  );
  return [
    el("p", { class: "pe-verdict" }, scores.verdict),
    el("table", { "data-objective": objective }, headings, scores.rows.map(row)),
    el("p", { class: "pe-note" }, scores.note),
  ];
}

function row({ method, title, role, colour, shortfall, bar, certificate, wins }) {
  const name = el("th", { scope: "row", title: method }, el("b", {}, title), el("small", {}, role));
  const length = el("i", { style: `width:${100 * bar}%;background:${colour}` });
  const behind = el("td", { class: "pe-bar" }, el("b", {}, shortfall), length);
  return el("tr", { "data-wins": String(wins) }, name, behind, el("td", {}, certificate));
}
