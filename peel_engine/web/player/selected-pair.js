// The two points that are selected at the result, and the sentence that works out what they earn.

import { el, fill } from "../dom.js";
import { HOW_TO_PAIR, pairTerm, workingOut } from "../pair-term.js";
import { selected, selectNext } from "../selection.js";
import { askServer } from "./server.js";

const TOO_LARGE = "The data is too large for this page to hold every distance. The app can give it.";
const KEYS = "N and P go along the answer. With Shift, they pick the second point.";

/** `onDistance()` hears that the server has given a distance which the story lacks. */
export function selectedPair(onDistance) {
  let asked, last;
  const words = el("span", { "aria-live": "polite" });
  const focusable = { tabindex: 0, role: "application", "aria-label": `Work out a pair. ${KEYS}` };
  const node = el("p", { class: "pe-pair", ...focusable, onkeydown: onKey }, words);
  node.onfocus = node.onblur = () => show(...last);

  function onKey(event) {
    const direction = { n: 1, p: -1 }[event.key.toLowerCase()];
    if (!direction || event.ctrlKey || event.metaKey || event.altKey) return;
    const [{ data, band, points }] = last;
    const rows = [...band.layers, band.rest].flatMap((stretch) => stretch.points.map((i) => points.rows[i]));
    selectNext(data, rows, direction, event.shiftKey);
  }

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

  function hint(story) {
    if (story.points.rows.length < 2) return "";
    if (story.isPreview && selected(story.data).size === 2) return "Let go to see what the pair earns now.";
    return node.matches(":focus-visible") ? KEYS : HOW_TO_PAIR;
  }

  function show(story, shown) {
    last = [story, shown];
    fill(
      words,
      shown ? [el("b", {}, shown.names), ` earn ${workingOut(shown)} `, shown.refusal] : hint(story),
    );
  }

  function destroy() {
    asked = null;
  }

  return { node, term, show, destroy };
}
