// What the app offers where nothing peels: ways to something that does, and the finished answers.

import { button, el } from "../../dom.js";

/** One line for each of `offers`, and one that leads to the Line and Tree pages. `send` takes a choice to Python. */
export function offerLines(offers, send) {
  if (!offers.length) return [];
  const link = (label, settings) => label && button(label, () => send(settings), { class: "pe-link" });
  const line = (...children) => el("p", { class: "pe-offer" }, children);
  const [toLine, toTree] = ["line", "tree"].map((page) => link(`the ${page}`, { page }));
  return [
    ...offers.map(({ note, label, settings }) => line(note && `${note} `, link(label, settings))),
    line("Still useful without layers: ", toLine, " and ", toTree, "."),
  ];
}
