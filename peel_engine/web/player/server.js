// Asks pages/previews.py, which is quicker than a rerun.

const UNREACHABLE = "The server did not answer.";

/** Gives the `answer` to `question` for the tab that shows `story`, or else a `refusal` in words. */
export async function askServer(story, question) {
  try {
    // The route lies beside web/, under whatever prefix this module was loaded from.
    const route = new URL("../../preview", import.meta.url);
    const body = JSON.stringify({ key: story.live.changes.key, ...question });
    const response = await fetch(route, { method: "POST", body });
    if (response.ok) return { answer: await response.json() };
    const isOurs = response.status < 500 && response.headers.get("content-type")?.startsWith("text/plain");
    return { refusal: isOurs ? await response.text() : UNREACHABLE };
  } catch {
    return { refusal: UNREACHABLE };
  }
}
