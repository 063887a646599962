// One pair's term in the objective: its distance times its separation. figures/pair_terms.py types `terms`.

import { extent, sum } from "./dom.js";
import { isExact, number } from "./numbers.js";

export const HOW_TO_PAIR =
  "Click one point and Shift-click another, or tap two, to see what that pair earns.";

const most = (values) => extent(values)[1];
const gaps = (a, b, sign = 1) => a.map((value, i) => Math.abs(value - sign * b[i]));
const chord = (a, b, sign) => Math.hypot(...gaps(a, b, sign));
const angle = (a, b) => 2 * Math.atan2(chord(a, b), chord(a, b, -1));

// As in metric/distances.py.
const DISTANCES = {
  euclidean: chord,
  manhattan: (a, b) => sum(gaps(a, b)),
  chebyshev: (a, b) => most(gaps(a, b)),
  hamming: (a, b) => gaps(a, b).filter(Boolean).length,
  angular: angle,
  "great-circle": angle,
};

const unpacked = new WeakMap();

function numbersOf(distances) {
  if (!unpacked.has(distances)) {
    const bytes = Uint8Array.from(atob(distances.numbers), (letter) => letter.charCodeAt(0));
    unpacked.set(distances, new Float64Array(bytes.buffer));
  }
  return unpacked.get(distances);
}

function distanceBetween({ rows, distances }, points) {
  const numbers = numbersOf(distances);
  const [low, high] = extent(points);
  if (distances.kind === "matrix") return numbers[(high * (high - 1)) / 2 + low];
  const columns = numbers.length / rows.length;
  const [a, b] = points.map((point) => numbers.subarray(point * columns, (point + 1) * columns));
  return distances.scale * DISTANCES[distances.kind](a, b);
}

function separationBetween({ objective, places, steps }, points) {
  const [left, right] = extent(points.map((point) => places[point]));
  return (objective === "line" ? sum : most)(steps.slice(left, right));
}

/**
 * The term of the `selection`, a set of rows, or null unless that is two of the points.
 * `distance` is null where it is not known. Without an answer, there is no `separation`.
 */
export function pairTerm(terms, selection) {
  if (!terms || selection.size !== 2) return null;
  const points = [...selection].map((row) => terms.rows.indexOf(row));
  if (points.includes(-1)) return null;
  const [first, second] = points.map((point) => terms.counts?.[point] ?? 1);
  return {
    points,
    names: points.map((point) => terms.names[point]).join(" and "),
    pairs: first * second,
    distance: terms.distances && distanceBetween(terms, points),
    unit: terms.unit,
    objective: terms.answer?.objective,
    value: terms.answer?.value,
    separation: terms.answer && separationBetween(terms.answer, points),
  };
}

export const distanceText = ({ distance, unit }) => `${number(distance)} ${unit}`.trim();

/** Such as "gap 6" or "7 leaves". A row with a count is that many points side by side. */
export function separationText({ objective, separation, pairs }) {
  if (objective === "tree") return `${number(separation)} leaves`;
  return `${pairs > 1 ? "mean gap" : "gap"} ${number(separation)}`;
}

/** What the pair earns, such as "distance 13 × gap 6 = 78, or 16% of the line's value." */
export function workingOut(term) {
  const { objective, distance, separation, pairs, value } = term;
  const apart = separationText(term) + (objective === "tree" ? " under their lowest common ancestor" : "");
  if (distance === null) return `their distance × ${apart}.`;
  const earned = pairs * distance * separation;
  const factors = [pairs > 1 && `${number(pairs)} pairs`, `distance ${distanceText(term)}`, apart];
  const sign = [pairs, distance, separation, earned].every(isExact) ? "=" : "≈";
  const share = earned ? `, or ${number((100 * earned) / value, 2)}% of the ${objective}'s value` : "";
  return `${factors.filter(Boolean).join(" × ")} ${sign}\u00a0${number(earned)}${share}.`;
}
