// The two points that are selected at the result, and the sentence that works out what they earn.

import { el, fill } from "../dom.js";
import { HOW_TO_PAIR, pairTerm, workingOut } from "../pair-term.js";
import { selected } from "../selection.js";
import { askServer } from "./server.js";

const TOO_LARGE = "The data is too large for this page to hold every distance. The app can give it.";

/** `onDistance()` hears that the server has given a distance which the story lacks. */
export function selectedPair(onDistance) {
  let asked;
  const node = el("p", { class: "pe-pair", "aria-live": "polite" });

  function replyFor(story) {
    const question = { data: story.data, pair: [...selected(story.data)] };
    if (asked?.text !== JSON.stringify(question)) {
      const own = { text: JSON.stringify(question), reply: {} };
      asked = own;
      askServer(story, question).then((reply) => {
        own.reply = reply;
        if (asked === own) onDistance();
      });
    }
    return asked.reply;
  }

  /** As `pairTerm`. While the distance is not known, `refusal` may say why. */
  function term(story) {
    const found = pairTerm(story.band.terms, selected(story.data));
    if (found?.distance !== null) return found;
    const { answer = null, refusal } = story.live ? replyFor(story) : { refusal: TOO_LARGE };
    return { ...found, distance: answer, refusal };
  }

  function show(story, shown) {
    if (shown) fill(node, el("b", {}, shown.names), ` earn ${workingOut(shown)} `, shown.refusal);
    else fill(node, story.points.rows.length > 1 && HOW_TO_PAIR);
  }

  function destroy() {
    asked = null;
  }

  return { node, term, show, destroy };
}
