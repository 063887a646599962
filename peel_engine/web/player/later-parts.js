// In the app, the parts of a story that need a solver arrive after it, each as a widget with nothing to show.

const arrived = new Map();
const listeners = new Set();

export const create = () => ({
  update({ id, field, value }) {
    arrived.set(field, { id, value });
    for (const listener of listeners) listener();
  },
  destroy() {},
});

/** `story` with those of its later parts that have arrived. */
export function withLaterParts(story) {
  const own = [...arrived].filter(([, { id }]) => id === story.id);
  return { ...story, ...Object.fromEntries(own.map(([field, { value }]) => [field, value])) };
}

/** Returns the function that stops listening. */
export function onLaterPart(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
