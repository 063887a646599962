// The changes that the player asks of the app: previews while a button is held, and the change on release.
// contract.py types them. Nothing is peeled here; a preview is a whole storyboard from the server.

import { askServer } from "../server.js";

// Streamlit may drop an event when it abandons a run, so a change is repeated until it is answered.
const PATIENCE = 4000;

const hasPreview = ({ kind }) => kind === "move" || kind === "threshold";
const replaces = (later, earlier) => later.kind === earlier.kind && later.row === earlier.row;

/** `send(event)` reaches the app. `onPreview()` hears that `story()` or `refusal()` has changed. */
export function changeQueue(send, onPreview) {
  let given, repeating;
  // The change in hand, the last one whose preview was asked for, and the last preview that came.
  let [held, asked, preview] = [null, null, null];
  let isAsking = false;
  let refusal = "";
  // The changes that were released and are not answered yet. Only the first has been sent.
  let waiting = [];

  /** One request is in flight at a time, and positions that the hand has already left are never sent. */
  async function askForPreview() {
    const change = held ?? waiting.at(-1)?.change;
    if (isAsking || !change || change === asked || !hasPreview(change)) return;
    // A preview starts from the server's data, which may or may not have the waiting changes yet.
    if (!waiting.every((each) => replaces(change, each.change))) return;
    [isAsking, asked] = [true, change];
    const reply = await askServer(given, { change });
    isAsking = false;
    const isWanted = asked === change;
    if (isWanted) [preview, refusal] = [reply.answer ?? preview, reply.refusal ?? ""];
    askForPreview();
    if (isWanted) onPreview();
  }

  function sendFirst() {
    clearTimeout(repeating);
    if (!waiting.length) return;
    waiting[0].data ??= given.data;
    send({ ...waiting[0] });
    repeating = setTimeout(sendFirst, PATIENCE);
  }

  function catchUp() {
    if (held || waiting.length) askForPreview();
    else [asked, preview] = [null, null];
  }

  function release(change = held) {
    [held, refusal] = [null, ""];
    if (change && waiting.push({ id: String(Math.random()), change }) === 1) sendFirst();
    catchUp();
  }

  function forget() {
    [held, waiting, refusal] = [null, [], ""];
    clearTimeout(repeating);
    catchUp();
  }

  return {
    /** Takes the app's latest story. Returns the change that it is the outcome of, if any. */
    receive(story) {
      if (story.subject !== given?.subject) forget();
      given = story;
      const answered = waiting.length && waiting[0].id === story.live.changes.answered && waiting.shift();
      if (answered) {
        [asked, refusal] = [null, story.live.changes.refusal];
        sendFirst();
      }
      catchUp();
      return answered && !refusal ? answered.change : null;
    },
    /** A preview keeps the `data` that the selection belongs to. */
    story() {
      const { data, subject, lesson, live } = given;
      return preview ? Object.assign(preview, { data, subject, lesson, live, isPreview: true }) : given;
    },
    refusal: () => refusal,
    held: () => held,
    /** Whether a change is under way after which the rows may have other numbers. */
    isRenumbering: () => waiting.some(({ change }) => ["remove", "undo"].includes(change.kind)),
    hold(change) {
      if (held && !replaces(change, held)) release();
      held = change;
      askForPreview();
    },
    cancel() {
      held = null;
      catchUp();
      onPreview();
    },
    release,
    destroy: forget,
  };
}
