// A chart that gains rows during one run of a page.
//
// Streamlit sends a widget only once in a run, and replacing it would leave the page blank in between. So the
// first of these widgets draws the chart and stays, and each later one only hands it newer props.

import { create as createChart } from "./chart.js";
import { create as createPresentable } from "./presentable-chart.js";

let latest, drawing;

/** Props: `sent`, a time that grows with each widget; `first`, the time of the first; and `chart`, the chart's props. */
export function create(host, send) {
  let chart;
  return {
    update(props, dark) {
      if (props.first !== latest?.first || props.sent > latest.sent) latest = props;
      if (props.sent === props.first) {
        chart ??= (props.chart.findings ? createPresentable : createChart)(host, send);
        drawing = { chart, first: props.first };
      }
      if (drawing?.first === latest.first) drawing.chart.update({ ...latest.chart, look: props.look }, dark);
    },
    destroy() {
      if (drawing?.chart === chart) drawing = undefined;
      chart?.destroy();
    },
  };
}
