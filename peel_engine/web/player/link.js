// The part of the link that the browser keeps by itself: the steps, the view and the two modes.

const DEFAULTS = { step: "0", inside: "0", view: "follow", present: "0", predict: "0" };

/** The values that the address names. */
export function readLink() {
  const query = new URLSearchParams(location.search);
  const named = Object.keys(DEFAULTS).filter((name) => query.has(name));
  return Object.fromEntries(named.map((name) => [name, query.get(name)]));
}

/** The history entry notes the values too, so that the app can keep them when it rewrites the settings. */
export function writeLink(values) {
  const url = new URL(location.href);
  const player = { ...history.state?.player };
  for (const [name, value] of Object.entries(values)) {
    player[name] = String(value) === DEFAULTS[name] ? null : String(value);
    if (player[name] === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  try {
    history.replaceState({ ...history.state, player }, "", url);
  } catch {
    // A notebook's frame has no address of its own to change.
  }
}
