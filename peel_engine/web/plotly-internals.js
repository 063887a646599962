// All that we read of Plotly beyond its documented interface: its private fields and the layers of its SVG.
// No other module may. `plot` is always an element that Plotly draws in.

export const isDrawn = (plot) => Boolean(plot._fullLayout);

/** The size, the background colour and the font that Plotly settled on. */
export function drawnLayout(plot) {
  const { width, height, paper_bgcolor: paper, font } = plot._fullLayout;
  return { width, height, paper, font };
}

/**
 * The x and y axes of `trace`, or the first pair, as they now stand. An axis starts `offset` pixels into the
 * plot and is `length` pixels long, and its pixels count from that start.
 *
 * A value is as in a trace. A position is as in a range or an annotation: on a logarithmic axis, the exponent.
 */
export function drawnAxes(plot, trace = {}) {
  return [trace.xaxis ?? "x", trace.yaxis ?? "y"].map((id) => {
    const axis = plot._fullLayout[`${id[0]}axis${id.slice(1)}`];
    return {
      offset: axis._offset,
      length: axis._length,
      range: [...axis.range],
      valueToPixel: (value) => axis.c2p(value),
      positionToPixel: (position) => axis.l2p(position),
      pixelToPosition: (pixel) => axis.p2l(pixel),
    };
  });
}

/** Each scatter trace that is drawn in SVG, as [trace, its SVG group]. */
export function traceGroups(plot) {
  const groups = [...plot.querySelectorAll(".scatterlayer > .trace")];
  return groups.map((group) => [plot.data[group.__data__[0].trace.index], group]);
}

/** The SVG group of the first axes' scatter traces, or null. */
export const markerLayer = (plot) => plot.querySelector(".scatterlayer");

/** The SVG group above the traces, whose pixels are the whole plot's. */
export const annotationLayer = (plot) => plot.querySelector(".infolayer");

export const hoverText = (plot) => plot.querySelector(".hovertext")?.textContent ?? "";
