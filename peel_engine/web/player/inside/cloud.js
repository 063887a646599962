// The points of the dense case, in one pane or several. All the markers of one colour are one path.

import { clamp, extent, svg } from "../../dom.js";
import { letter, MOST_LETTERS, shape } from "./glyphs.js";

const TENTHS = 10;
const STRIP_ASPECT = 0.4;
const DIRECTIONS = 12;

/** A pane gives each point's part or place as one character, counted from "0". */
const groupAt = (text, point) => (text ? text.charCodeAt(point) - "0".charCodeAt(0) : 0);

/** `room` has the width and height in pixels, and the size of an em. */
export function cloud(points, scene, room) {
  const cells = grid(points, scene.panes, room);
  const pane = (content, cell) => {
    const { title } = content;
    const heading = title ? 1.5 * room.em : 0;
    const inset = scene.panes.length > 1 ? 0.5 * room.em : 1.2 * room.em;
    const box = { width: cell.width, height: cell.height - heading };
    const spots = placed(points, box, inset);
    const top = Math.min(...spots.map(([, y]) => y));
    const radius = markerRadius(spots, room.em);
    return svg(
      "g",
      { transform: `translate(${cell.x},${cell.y + heading})` },
      title && svg("text", { class: "pe-in-title", x: box.width / 2, y: top - inset - 0.2 * room.em }, title),
      svg(
        "g",
        { class: scene.sample || scene.threads ? "pe-in-dots pe-in-behind" : "pe-in-dots" },
        markers(points, content, spots, radius, room.em),
      ),
      scene.threads?.map((thread) => threadOf(thread, points, content, spots, room.em)),
      callouts(points, scene, spots, box, room.em),
    );
  };
  const { width, height } = room;
  return svg(
    "svg",
    { width, height, role: "img", "aria-label": "The points of the dense case" },
    scene.panes.map((content, i) => pane(content, cells[i])),
  );
}

export function spanOf({ x, y, strip }) {
  const across = extent(x)[1];
  return [across, strip ? STRIP_ASPECT * across : extent(y)[1]];
}

/** The cells of the grid that draws the points largest. A last row that is not full is centred. */
function grid(points, panes, { width, height, em }) {
  const [across, up] = spanOf(points);
  const rowsFor = (columns) => Math.ceil(panes.length / columns);
  const scale = (columns) => Math.min(width / columns / across, (height / rowsFor(columns) - 2 * em) / up);
  const columns = panes
    .map((_, i) => i + 1)
    .reduce((best, next) => (scale(next) > scale(best) ? next : best));
  const cell = { width: width / columns, height: height / rowsFor(columns) };
  return panes.map((_, i) => {
    const row = Math.floor(i / columns);
    const missing = Math.max(0, (row + 1) * columns - panes.length);
    return { ...cell, x: ((i % columns) + missing / 2) * cell.width, y: row * cell.height };
  });
}

/** Each point's place in pixels, centred in the box. */
function placed(points, { width, height }, inset) {
  const [across, up] = spanOf(points);
  const scale = Math.max(0, Math.min((width - 2 * inset) / (across || 1), (height - 2 * inset) / (up || 1)));
  const squash = points.strip ? up / 1000 : 1;
  return points.x.map((x, i) => [
    width / 2 + (x - across / 2) * scale,
    height / 2 - (points.y[i] * squash - up / 2) * scale,
  ]);
}

function markerRadius(spots, em) {
  const [width, height] = [0, 1].map((axis) => {
    const [low, high] = extent(spots.map((spot) => spot[axis]));
    return Math.max(high - low, 4 * em);
  });
  return clamp(0.22 * Math.sqrt((width * height) / spots.length), 1.5, 0.5 * em);
}

function markers({ bulk, colours, ramp }, { parts, places }, spots, radius, em) {
  const largest = Math.min(5 * radius, em);
  const paths = [];
  for (const [i, [x, y]] of spots.entries()) {
    const group = groupAt(parts ?? places, i);
    const size = bulk.length ? 0.8 * radius + ((largest - radius) * bulk[i]) / 9 : radius;
    paths[group] = (paths[group] ?? "") + shape(parts ? group : 0, x, y, size);
  }
  const colourOf = (group) => {
    if (parts) return colours[group];
    return places ? along(ramp, group / (TENTHS - 1)) : "var(--pe-muted)";
  };
  // An outline sets markers apart, but would swallow small ones.
  const outline = { "stroke-width": radius > 4 ? 0.7 : 0 };
  return paths.map((d, group) => svg("path", { d, style: `fill: ${colourOf(group)}`, ...outline }));
}

function along(ramp, share) {
  const at = share * (ramp.length - 1);
  const low = Math.min(Math.floor(at), ramp.length - 2);
  return `color-mix(in srgb, ${ramp[low]}, ${ramp[low + 1]} ${Math.round(100 * (at - low))}%)`;
}

function threadOf(thread, { colours }, { parts }, spots, em) {
  const part = groupAt(parts, thread[0]);
  const d = thread.map((point, i) => shape(part, ...spots[point], (i ? 0.3 : 0.5) * em)).join("");
  return [
    svg("polyline", {
      class: "pe-in-thread",
      points: thread.map((i) => spots[i]).join(" "),
      stroke: colours[part],
    }),
    svg("path", { class: "pe-in-picked", d, fill: colours[part] }),
  ];
}

/** The sample with its letters, and the point that the narration follows, with a spoke to each of them. */
function callouts({ colours }, { sample = [], labelling, probe, probeName }, spots, box, em) {
  const colourOf = (i) => (labelling ? colours[labelling[i]] : "var(--pe-accent)");
  const probed = probe !== undefined;
  const lettered = sample.length <= MOST_LETTERS ? sample : [];
  // The markers and spokes of a large sample shrink, so that they do not hide one another.
  const scale = clamp((MOST_LETTERS / sample.length) ** 0.22, 0, 1);
  const taken = [...lettered, ...(probed ? [probe] : [])].map((point) => boxAt(spots[point], em, em));
  const line = (from, to, attributes) => svg("path", { d: `M${from}L${to}`, ...attributes });
  const caption = (text, spot, gap) => {
    const place = freePlace(
      spot,
      { width: (0.6 * text.length + 0.3) * em, height: 1.1 * em, gap },
      taken,
      box,
    );
    taken.push(place);
    return {
      leader: line(spot, nearestOn(place, spot), { class: "pe-in-leader" }),
      text: svg("text", { class: "pe-in-caption", x: place.x, y: place.y }, text),
    };
  };
  const captions = lettered.map((point, i) => caption(letter(i), spots[point], 0.65 * em));
  if (probed) captions.push(caption(probeName, spots[probe], 0.9 * em));
  const spoke = (point, i) =>
    line(spots[probe], spots[point], {
      class: "pe-in-thread",
      stroke: colourOf(i),
      style: `--scale: ${scale ** 2}`,
    });
  const marker = (point, i) =>
    svg("path", {
      class: "pe-in-picked",
      d: shape(labelling?.[i] ?? 0, ...spots[point], 0.48 * scale * em),
      style: `fill: ${colourOf(i)}; --scale: ${scale ** 2}`,
    });
  return [
    probed && sample.map(spoke),
    captions.map((each) => each.leader),
    sample.map(marker),
    probed && svg("path", { class: "pe-in-probe", d: shape(0, ...spots[probe], 0.65 * em) }),
    captions.map((each) => each.text),
  ];
}

const boxAt = ([x, y], width, height) => ({ x, y, width, height });

const overlap = (a, b) =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

const nearestOn = ({ x, y, width, height }, [fromX, fromY]) => [
  clamp(fromX, x - width / 2, x + width / 2),
  clamp(fromY, y - height / 2, y + height / 2),
];

/** The nearest box round `spot` that lies in the pane and covers nothing `taken`. */
function freePlace([x, y], { width, height, gap }, taken, pane) {
  const tries = Array.from({ length: 5 * DIRECTIONS }, (_, i) => {
    const angle = (2 * Math.PI * i) / DIRECTIONS;
    const reach = gap * (1 + Math.floor(i / DIRECTIONS));
    const across = clamp(x + Math.sin(angle) * (reach + width / 2), width / 2, pane.width - width / 2);
    const up = clamp(y - Math.cos(angle) * (reach + height / 2), height / 2, pane.height - height / 2);
    return boxAt([across, up], width, height);
  });
  return tries.find((place) => !taken.some((other) => overlap(place, other))) ?? tries[0];
}
