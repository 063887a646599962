// The Streamlit side of every widget. browser.py puts warm_up.LOAD_PLOTLY ahead of this text.
// That declares ASSETS, the address of the browser's files, and sets window.peelPlotly.
// biome-ignore-all lint/correctness/noUndeclaredVariables: ASSETS is declared ahead of this text.

const load = (name) => import(`${ASSETS}web/${name}.js`);

function explain(host, name, error) {
  const message = document.createElement("p");
  message.role = "alert";
  message.className = "pe-failure";
  message.textContent =
    `This part of the page (${name}) could not be loaded from ${ASSETS}. ` +
    "Reload the page. Behind a proxy, check that it passes that address on to the app.";
  host.replaceChildren(message);
  console.error(error);
}

export default function ({ data, parentElement, setTriggerValue }) {
  const host =
    parentElement.querySelector(":scope > div") ?? parentElement.appendChild(document.createElement("div"));
  const background = getComputedStyle(host).getPropertyValue("--st-background-color").trim();
  const dark = parseInt(background.slice(1, 3), 16) < 128;
  const send = (value) => setTriggerValue("event", value);
  const loaded = Promise.all([load("mount"), load(data.module), window.peelPlotly]).catch((error) =>
    explain(host, data.module, error),
  );
  const whenLoaded = (act) => loaded.then((modules) => modules && act(...modules));
  whenLoaded(({ mount }, module) => mount(host, module, data.props, dark, send));
  return () => whenLoaded(({ unmount }) => unmount(host));
}
