// The words beside the picture: what happens and why, the pseudocode, the measures, and at last the scores.

import { button, el, fill, skipRepeatedTerms, term, withTerms } from "../../dom.js";
import { cursor } from "../cursor.js";
import { isSummary } from "../point-groups.js";
import { gauge } from "./gauge.js";
import { offerLines } from "./offers.js";
import { scoreboard } from "./scores.js";

const WAITING = { title: "Inside the dense case", sentence: "Running the paper's dense solver…", lines: [] };

export const styledElement = (tag, name, attributes = {}) => el(tag, { class: `pe-${name}`, ...attributes });

/** `player` has `enter()` and `leave()` for the dense case, `change(modes)`, `send(settings)` and `changes`. */
export function sidePanel(player) {
  let listed, coded, scored;
  const badge = styledElement("p", "badge");
  const heading = styledElement("h2", "heading");
  const about = styledElement("p", "about");
  const goal = styledElement("p", "goal");
  const narration = styledElement("p", "narration", { role: "status" });
  const quiz = styledElement("div", "quiz");
  const actions = styledElement("div", "actions");
  const asking = button("", () => player.change({ why: !cursor.why }), { class: "pe-link pe-ask" });
  const why = styledElement("p", "why");
  const code = styledElement("ol", "code", { "aria-label": "Pseudocode" });
  const measures = styledElement("dl", "measures");
  const scores = styledElement("div", "scores");
  const dial = gauge(player.send, player.changes);
  const enter = button("Step inside the dense case →", player.enter, { class: "pe-enter" });
  const leave = button("← Back to the layers", player.leave, { class: "pe-link" });
  const node = styledElement("div", "side");
  const prose = [badge, heading, about, goal, narration];
  fill(node, prose, quiz, actions, scores, asking, why, code, measures, dial.node);

  /** What changes only with the story, or on entering or leaving the dense case. */
  function showListing(story, walk) {
    const { label, note, meaning, paper } = story.thresholds;
    const lead = walk ? walk.loop : term(label, meaning);
    badge.dataset.paper = paper;
    fill(badge, el("b", {}, lead), ` · ${walk ? walk.departure : note}`);
    showCode(story, walk);
    about.textContent = story.about;
    fill(goal, `${story.goal} `, story.lesson && lessonLink(story));
  }

  /** A dragged point gives a new story at every move, but the same pseudocode. */
  function showCode(story, walk) {
    const text = (walk ?? story).code.join("\n");
    if (text === coded) return;
    coded = text;
    const lines = walk?.code ?? story.code.map((line) => withTerms(line, story.symbols));
    const items = lines.map((line) => el("li", {}, line));
    fill(code, items);
    skipRepeatedTerms(code);
  }

  function offered(story, step) {
    if (cursor.inside) return [leave];
    const atOnce = !story.layers[0].peels;
    const enters = story.hasWalk && (step.kind === "last" || (atOnce && step.kind === "overview"));
    const offers = ["overview", "density"].includes(step.kind) ? (story.offers ?? []) : [];
    return [enters && enter, offerLines(offers, player.send)];
  }

  return {
    node,
    /** `walk` is given while the cursor is inside it, and `question` while one is open. Returns the heading. */
    show(story, walk, question, feedback) {
      const step = story.steps[cursor.index];
      const told = cursor.inside ? (walk?.steps[cursor.inside - 1] ?? WAITING) : step;
      if (listed !== (walk ?? story)) showListing(story, walk);
      if (scored !== story) fill(scores, scoreboard(story));
      [listed, scored] = [walk ?? story, story];

      const title = question ? "Your turn" : told.title;
      heading.textContent = [walk?.title ?? partName(story, step), title].filter(Boolean).join(" · ");
      const sentence = (question ?? told).sentence.replaceAll(" = ", "\u00a0=\u00a0");
      fill(narration, feedback && el("b", {}, `${feedback} `), sentence);
      keep(quiz, question?.controls ?? []);
      keep(actions, offered(story, step).flat().filter(Boolean));
      asking.textContent = told.ask ?? "Why?";
      asking.hidden = Boolean(question) || !told.why;
      asking.setAttribute("aria-expanded", cursor.why);
      why.textContent = told.why;
      why.hidden = asking.hidden || !cursor.why;
      for (const [i, line] of [...code.children].entries()) {
        line.setAttribute("aria-current", told.lines.includes(i) && "step");
      }
      // In a low window the listing gives way, and scrolls to its lit line.
      const lit = code.children[told.lines[0]];
      if (lit) code.scrollTop = lit.offsetTop - code.clientHeight / 2;
      fill(measures, readings(story, step));
      dial.show(story, step);
      return heading.textContent;
    },
    destroy: dial.destroy,
  };
}

/** Refilling a node with the same children would take the focus from them. */
function keep(node, children) {
  const same =
    children.length === node.children.length && children.every((child) => child.parentNode === node);
  if (!same) fill(node, children);
}

function partName(story, step) {
  if (isSummary(step) || cursor.inside) return "";
  // "Layer 3" or "The rest" would answer the question that follows.
  if (cursor.predict && step.kind === "measure") return "Still to place";
  const layer = story.layers[step.layer];
  return step.kind === "last" && layer.peels ? "The rest" : layer.name;
}

/** In the app it opens another tab, as a lesson's own link does, so that the player keeps its settings. */
const lessonLink = (story) =>
  el("a", { href: story.lesson, target: story.live && "_blank" }, "The first lesson shows how.");

/** The gauge reads out ρ. */
const readings = (story, step) =>
  Object.entries(story.layers[step.layer].measures)
    .filter(([symbol]) => symbol !== "ρ")
    .map(([symbol, text]) =>
      el("div", {}, el("dt", {}, term(symbol, story.symbols[symbol])), el("dd", {}, text)),
    );
