// From pixels of the window to the picture's rows and coordinates, and back.

import { clamp } from "../../dom.js";
import { drawnAxes } from "../../plotly-internals.js";

// Where a new point may go, as shares of each axis.
const SHARES = [0.12, 0.3, 0.5, 0.7, 0.88];

/** `plot` must have linear axes. `scale()` gives the data's units that one unit of them stands for. */
export function pointing(plot, scale) {
  /** Each axis, with the pixel of the window at which it starts. */
  function axes() {
    const { left, top } = plot.getBoundingClientRect();
    return drawnAxes(plot).map((axis, i) => ({ ...axis, start: axis.offset + (i ? top : left) }));
  }

  /** The rows' markers that lie in the frame. */
  function markers() {
    const [across, up] = axes();
    const found = [];
    for (const { customdata: rows = [], x, y, marker } of plot.data) {
      for (const [i, row] of rows.entries()) {
        const [left, top] = [across.valueToPixel(x[i]), up.valueToPixel(y[i])];
        if (left < 0 || left > across.length || top < 0 || top > up.length) continue;
        const radius = (marker.size[i] ?? marker.size) / 2;
        found.push({ row, radius, x: across.start + left, y: up.start + top });
      }
    }
    return found;
  }

  return {
    /** The nearest row whose marker comes within `slack` of `pixel`, or null. */
    rowAt(pixel, slack) {
      let [nearest, least] = [null, Infinity];
      for (const marker of markers()) {
        const distance = apart(marker, pixel);
        if (distance <= Math.min(least, marker.radius + slack)) [nearest, least] = [marker.row, distance];
      }
      return nearest;
    },
    /** The data's coordinates, rounded to under a pixel so that they read well in a table. */
    positionAt: (pixel) =>
      axes().map(({ start, length, range, pixelToPosition }, i) => {
        const value = scale() * pixelToPosition(pixel[i] - start);
        const onePixel = (scale() * Math.abs(range[1] - range[0])) / length;
        const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(onePixel)) + 1;
        return Number(value.toPrecision(clamp(digits, 1, 17)));
      }),
    pixelAt: (position) => axes().map((axis, i) => axis.start + axis.valueToPixel(position[i] / scale())),
    /** A place in the frame that is far from every marker. */
    emptiestPixel() {
      const [xs, ys] = axes().map(({ start, length }) => SHARES.map((share) => start + share * length));
      const drawn = markers();
      const room = (pixel) =>
        drawn.reduce((least, marker) => Math.min(least, apart(marker, pixel)), Infinity);
      const pixels = xs.flatMap((x) => ys.map((y) => [x, y]));
      return pixels.reduce((best, pixel) => (room(pixel) > room(best) ? pixel : best));
    },
  };
}

const apart = (marker, [x, y]) => Math.hypot(marker.x - x, marker.y - y);
