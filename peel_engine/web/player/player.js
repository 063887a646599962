// The player. It holds a cursor over a story, and steps through it without Python.

import { button, el, fill, press } from "../dom.js";
import { saveButtons } from "../plotting.js";
import { onSelection, pick as pickRows, select, selected } from "../selection.js";
import { answerView } from "./answer/answer.js";
import { placingAnimation } from "./answer/placing-animation.js";
import {
  cancelLinkUpdate,
  cursor,
  findPlace,
  indexOfKind,
  moveTo,
  scheduleLinkUpdate,
  VIEWS,
} from "./cursor.js";
import { changeQueue } from "./editing/changes.js";
import { pointEditor } from "./editing/editor.js";
import { insideView } from "./inside/view.js";
import { onLaterPart, withLaterParts } from "./later-parts.js";
import { layerTable, legend } from "./legend-and-table.js";
import { createPlots } from "./plots.js";
import { pointGroups } from "./point-groups.js";
import { selectedPair } from "./selected-pair.js";
import { askQuestion } from "./side/predict.js";
import { sidePanel, styledElement } from "./side/side-panel.js";
import { stepControls } from "./step-controls.js";

// player.css sets everything in one column below the same width.
const NARROW = matchMedia("(max-width: 900px)");
const VIEW_MEANINGS = {
  follow: "Frames the points that are still unplaced",
  whole: "Frames all the points",
  onion: "Shows all layers at once: each point stands at the logarithm of its distance from the centre",
};

/** `send(event)` asks the app for another story: with other settings, or after a change. */
export function create(host, send) {
  let story, dark;
  // Predict's open question, and then for one step the `feedback` on it and the rows of the `guess`.
  let question = null;
  let marked = null;

  const isAtResult = () => story.steps[cursor.index].kind === "result";
  const pick = (rows) => (question ? question.add(rows) : pickRows(story.data, rows, isAtResult()));
  const plots = createPlots(pick, (rows) => growing.highlight(rows));
  const changes = changeQueue(send, () => refresh(true));
  const editor = pointEditor(plots, changes, { pick, redraw: () => show() });
  const growing = answerView(plots.highlight, pick);
  const pair = selectedPair(() => show());
  const placing = placingAnimation(plots, growing);
  const controls = stepControls({ back, next, seek, restart: () => go(0) });
  const words = sidePanel({ enter: () => stepInto(1), leave: () => stepInto(0), change, send, changes });
  const within = styledElement("div", "within");
  const inside = insideView(within);
  const key = styledElement("ul", "legend");
  const note = styledElement("p", "note");
  const table = styledElement("table", "layers", { "aria-label": "The layers" });
  const views = Object.entries(VIEWS).map(([view, label]) =>
    button(label, () => change({ view }), { value: view, title: VIEW_MEANINGS[view], "aria-label": label }),
  );
  const mode = (name, label, title) =>
    button(label, () => change({ [name]: !cursor[name] }), { title, value: name });
  const modeButtons = [
    mode("predict", "Predict", "Guess each step before it is shown"),
    mode("present", "Present", "Large type for a projector. Esc leaves."),
  ];
  const saving = [
    button("Reset zoom", plots.resetZoom, { class: "pe-quiet" }),
    saveButtons(plots.main, () => `${story.title} step ${cursor.index}`),
  ];
  const rail = [
    el("div", { class: "pe-views", role: "group", "aria-label": "View" }, views),
    key,
    note,
    el("div", { class: "pe-saving" }, saving),
  ];
  const root = el(
    "section",
    { class: "pe-player", "aria-label": "The peeling, step by step" },
    // The controls come first, so that Tab reaches Next before the views and the symbols.
    el("div", { class: "pe-controls" }, controls.nodes),
    el("div", { class: "pe-modes" }, controls.speed, modeButtons),
    pair.node,
    el("div", { class: "pe-rail" }, rail),
    [plots.main, editor.node, plots.below, growing.node, within, words.node],
    placing.node,
  );
  fill(host, root, table);

  function go(index, insideStep = 0, outcome = null) {
    const forwards = index > cursor.index;
    [question, marked] = [null, outcome];
    moveTo(story, index, insideStep);
    show();
    const step = story.steps[cursor.index];
    if (forwards && step.kind === "place") placing.start(story, step.layer);
  }

  function back() {
    if (cursor.inside) go(cursor.index, cursor.inside - 1);
    else go(cursor.index - 1);
  }

  function seek(position) {
    if (cursor.inside && story.walk) go(cursor.index, position);
    else go(position);
  }

  function next() {
    const step = story.steps[cursor.index];
    if (question) question.submit();
    else if (cursor.inside && !story.walk) return false;
    else if (cursor.inside && cursor.inside < story.walk.steps.length) go(cursor.index, cursor.inside + 1);
    else if (cursor.predict && step.question) openQuestion(step);
    else go(cursor.index + 1);
    return !question;
  }

  function openQuestion(step) {
    marked = null;
    question = askQuestion(story, step, showPlots, (feedback) => {
      go(cursor.index + 1, 0, feedback ? { feedback, guess: question.guess } : null);
      controls.focus();
    });
    show();
  }

  function stepInto(insideStep) {
    controls.pause();
    go(indexOfKind(story, "last"), insideStep);
    controls.focus();
  }

  function jumpTo(layer) {
    go(story.steps.findIndex((step) => step.layer === layer && step.kind === "measure"));
    root.scrollIntoView({ block: NARROW.matches ? "start" : "end", behavior: "smooth" });
  }

  function change(modes) {
    Object.assign(cursor, modes);
    if (modes.predict) startPredicting();
    else if ("predict" in modes) go(cursor.index, cursor.inside);
    else show();
    controls.takeKeys();
  }

  /** The overview would give the answers away, and past the last question there is nothing left to guess. */
  function startPredicting() {
    const questionsRemain = story.steps.slice(cursor.index).some((step) => step.question);
    go(cursor.index && questionsRemain ? cursor.index : 1);
  }

  function typeScale() {
    if (NARROW.matches) return 0.85;
    return cursor.present ? 1.4 : 1;
  }

  /** `term` is that of the pair selected at the result, if there is one. */
  function showPlots(term = null) {
    const step = story.steps[cursor.index];
    const groups = pointGroups(story, step);
    const chosen = selected(story.data);
    const lit = (question ?? marked)?.guess ?? chosen;
    const scene = { story, step, groups, view: cursor.view, scale: typeScale(), dark, lit, term };
    const drawn = plots.show({ ...scene, lasso: Boolean(question?.lasso), held: editor.isMoving() });
    const clear = button(`Clear ${chosen.size} selected`, () => select(story.data, []), { class: "pe-link" });
    fill(key, legend(story, groups, drawn.marks), chosen.size > 0 && el("li", {}, clear));
    note.textContent = drawn.note;
  }

  function showAnswer(term) {
    const { kind } = story.steps[cursor.index];
    const placed = story.steps.slice(0, cursor.index + 1).filter((step) => step.kind === "place").length;
    const staged = kind === "result";
    if (staged) pair.show(story, term);
    growing.show({ story, placed, finished: staged || kind === "last", staged, scale: typeScale(), term });
  }

  /** A later part of the story changes nothing in the picture but a pair's ruler, so it need not `repaint`. */
  function show(repaint = true) {
    const { index, present, predict } = cursor;
    const { kind, layer } = story.steps[index];
    holdRows(editor.isMoving());
    const walk = (cursor.inside && story.walk) || null;
    // While a new walk is computed, the old one stays rather than let the layers flash by.
    const walking = Boolean(walk) || (cursor.inside > 0 && root.dataset.walking === "true");
    Object.assign(root.dataset, {
      step: index,
      inside: cursor.inside,
      kind,
      layer,
      walking,
      present,
      predict,
    });
    placing.stop();
    editor.show(story, { isAsking: Boolean(question), flat: cursor.view !== "onion" });
    controls.show(story, walk, words.show(story, walk, question, marked?.feedback));
    for (const each of views) press(each, each.value === cursor.view);
    for (const each of modeButtons) press(each, cursor[each.value]);
    if (walk) inside.show(walk, cursor.inside - 1);
    const term = kind === "result" ? pair.term(story) : null;
    if (!walking) showAnswer(term);
    if (!walking && (repaint || term)) showPlots(term);
    scheduleLinkUpdate();
  }

  /** In Present, a longer sentence would push the picture away from under the pointer. */
  function holdRows(isHeld) {
    if (!isHeld) root.style.gridTemplateRows = "";
    else root.style.gridTemplateRows ||= getComputedStyle(root).gridTemplateRows;
  }

  function refresh(repaint) {
    story = withLaterParts(changes.story());
    if (repaint) fill(table, layerTable(story, jumpTo));
    const fresh = findPlace(story);
    if (fresh || String(cursor.index) !== root.dataset.step) [question, marked] = [null, null];
    show(repaint);
    if (!fresh) return;
    controls.pause();
    controls.takeKeys();
  }

  /** The player takes the window's height below its own top edge. */
  function fitWindow() {
    let top = host.getBoundingClientRect().top;
    for (let node = host.parentElement; node; node = node.parentElement) top += node.scrollTop;
    root.style.setProperty("--pe-above", `${Math.round(top)}px`);
  }

  const onEscape = (event) => event.key === "Escape" && cursor.present && change({ present: false });
  const redraw = () => story && show();
  document.addEventListener("keydown", onEscape);
  NARROW.addEventListener("change", redraw);
  const listening = [onSelection(redraw), onLaterPart(() => story && refresh(false))];
  // Notices above the player come and go without any event that reaches it.
  const fitting = setInterval(fitWindow, 300);

  return {
    update(props, isDark) {
      const [before, made] = [story, changes.receive(props)];
      dark = isDark;
      fitWindow();
      refresh(true);
      if (made) editor.carrySelection(made, before, props);
    },
    destroy() {
      document.removeEventListener("keydown", onEscape);
      NARROW.removeEventListener("change", redraw);
      clearInterval(fitting);
      cancelLinkUpdate();
      for (const stop of listening) stop();
      for (const each of [changes, editor, controls, words, growing, inside, plots, pair]) each.destroy();
    },
  };
}
