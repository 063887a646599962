// A chart under the sentences that sum it up. Presenting fills the window with both, in large type.

import { button, el, fill, press } from "../dom.js";
import { readLink, writeLink } from "../player/link.js";
import { create as createChart } from "./chart.js";

const [SMALLEST_TYPE, LARGEST_TYPE] = [13, 44];

/** `figure` at another height, with the largest type that its rows and `width` allow. */
function enlarged(figure, width, height) {
  const fitting = Math.min((figure.layout.font.size * height * 1.1) / figure.layout.height, width / 46);
  const font = { size: Math.min(Math.max(fitting, SMALLEST_TYPE), LARGEST_TYPE) };
  const small = { size: Math.max(0.75 * font.size, SMALLEST_TYPE) };
  const { xaxis } = figure.layout;
  const across = { ...xaxis, tickfont: small, title: { ...xaxis.title, font: small } };
  return { ...figure, layout: { ...figure.layout, height, font, legend: { font: small }, xaxis: across } };
}

/** Props: those of chart.js, and `findings`, a list of sentences with the chief one first. */
export function create(host, send) {
  let props, dark;
  let presenting = readLink().present === "1";
  const [findings, body] = [el("div"), el("div")];
  const toggle = button("Present", () => present(!presenting), {
    title: "Large type for a projector. Esc leaves.",
  });
  const frame = el("section", { class: "pe-presentable" }, el("header", {}, findings, toggle), body);
  fill(host, frame);
  const chart = createChart(body, send);
  const onEscape = (event) => event.key === "Escape" && presenting && present(false);
  const onResize = () => presenting && show();
  addEventListener("keydown", onEscape);
  addEventListener("resize", onResize);
  // The app keeps in the address only what the browser has written there itself.
  writeLink({ present: +presenting });

  function present(wanted) {
    presenting = wanted;
    writeLink({ present: +presenting });
    show();
  }

  function show() {
    frame.dataset.present = presenting;
    press(toggle, presenting);
    const [chief, ...others] = props.findings;
    fill(
      findings,
      el("h2", {}, chief),
      others.map((sentence) => el("p", {}, sentence)),
    );
    chart.update(props, dark);
    if (!presenting) return;
    const top = body.querySelector("[role=img]").offsetTop;
    const height = Math.max(frame.clientHeight - top - 16, props.figure.layout.height);
    chart.update({ ...props, figure: enlarged(props.figure, body.clientWidth, height) }, dark);
  }

  return {
    update(next, isDark) {
      [props, dark] = [next, isDark];
      show();
    },
    destroy() {
      removeEventListener("keydown", onEscape);
      removeEventListener("resize", onResize);
      chart.destroy();
    },
  };
}
