"""The steps from the best partition to an answer, and that answer beside local search's."""

from itertools import combinations

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.figures.theme import family_colour
from peel_engine.methods import verdict
from peel_engine.objectives import objective_named
from peel_engine.partition.sketches import Sketch, all_sketches, parts_of
from peel_engine.phrases import number, told_apart, whole
from peel_engine.player_steps.inside.contract import Bar, Block, Cloud, InsideStep, Link, Mark, SidePanel
from peel_engine.player_steps.inside.dense_case import FEW_PARTS, DenseCase, share_text, step
from peel_engine.player_steps.inside.row_plot import THREAD, RowPlot

# With more blocks than this, an arc for every two could not be read.
_MOST_BLOCKS_ALL_JOINED = 6
# How far apart the figures on many links must stand, across or up, in shares of the picture.
_LABEL_WIDTH, _LABEL_HEIGHT = 0.2, 0.14


def layout(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that lays the blocks on the line, or hangs the parts from the sketch."""
    parts = case.left_to_right
    blocks: list[Block] = [{"part": part, "text": case.size_text(part)} for part in parts]
    counts = f" A block gives its share of the {case.wording.plural}." * (len(parts) <= FEW_PARTS)
    if case.sketch is None:
        title, links = "Lay out the blocks", _arcs(case)
        sentence = "The blocks go on the line in order."
        why = (
            "A pair earns its distance times its gap on the line, so heavy weights belong between blocks "
            "that lie far apart. The theorem takes 1/ε blocks, so narrow that a point's place inside its "
            "block hardly matters."
        )
        some = " Only blocks equally far from the ends are joined." * (len(parts) > _MOST_BLOCKS_ALL_JOINED)
        note = f"An arc is the share of W between two blocks.{some}{counts}"
        board: SidePanel = {"title": "The line", "note": note, "blocks": blocks, "arcs": links}
        ends = "The end blocks lie farthest apart, and" if len(parts) > 2 else "They"
        widest = ends + " have {} of the weight between them."
    else:
        title, links = "Hang the sketch", _forks(case, case.sketch)
        sentence = f"The parts hang from a small tree, the sketch{_origin_of_sketch(case)}."
        why = (
            "A pair earns its distance times the number of points under the fork that splits it, so heavy "
            "weights should be split near the top. "
        )
        if case.searched:
            why += "The paper tries every sketch, but their number soon explodes."
        else:
            why += "A sketch has few leaves, so every one can be tried."
        note = f"A fork gives the share of W that it splits.{counts}"
        board = {"title": "The sketch", "note": note, "blocks": blocks, "forks": links}
        widest = "Its top fork splits {} of the weight, where a pair earns the most."
    ending = widest.format(case.about + links[-1]["text"]) if links else "Only one part is not empty."
    if len(parts) > _MOST_BLOCKS_ALL_JOINED:
        _thin_labels(links)
    cloud: Cloud = {"panes": [plot.by_part(case.best.labels)]}
    return step("layout", title, f"{sentence} {ending}", why, cloud, board)


def shuffle(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that arranges the inside of each part."""
    shuffles, objective = _shuffles(case), case.trace.objective
    # With the paper's solver, `peel` is this very run, and has been scored already.
    method = "peel" if case.analysis.settings.solver == "partition" else "peel-partition"
    value = case.analysis.solution(method).value
    how = "in random order" if case.line else "as a random tree"
    best = f"; keep the best of {len(shuffles)} shuffles" * bool(shuffles)
    turned = " and turned the better way" * (case.line and case.searched)
    whole_answer = (
        f"With the far layers{turned}, the {objective}" if case.trace.peeled else f"The {objective}"
    )
    if len(case.left_to_right) == case.metric.row_count:
        inside = f"Each part is a single {case.noun[0]}, so there is nothing to shuffle."
    else:
        inside = f"The table says nothing of the order inside a part, so each goes {how}{best}."
    sentence = f"{inside} {whole_answer} is worth {number(value, 4)}."
    why = (
        "The paper arranges each part arbitrarily, since with 1/ε parts little is at stake inside them. With "
        "few parts, the loss can be real. More parts shrink it, but the paper's guesses explode."
    )
    firsts = {part: case.members(part) for part in case.listed_parts}
    lists: list[Block] = [
        {"part": part, "text": " · ".join(map(case.label, rows[:THREAD])) + " …" * (len(rows) > THREAD)}
        for part, rows in firsts.items()
    ]
    every = len(firsts) == len(case.left_to_right)
    title = "Each part" if every else f"{len(firsts)} of the {len(case.left_to_right)} parts"
    note = f"The picture joins the first few of each {'part' if every else 'of these'}, in order."
    board: SidePanel = {"title": f"{title}, from the left", "note": note, "lists": lists}
    if shuffles:
        board["shuffles"] = shuffles
        board["note"] += (
            f" A dot is one shuffle's value{', without the far layers' * bool(case.trace.peeled)}."
        )
    threads = [plot.at(rows[:THREAD]) for rows in firsts.values()]
    cloud: Cloud = {"panes": [plot.by_part(case.best.labels)], "threads": threads}
    return step("shuffle", "Shuffle within parts", sentence, why, cloud, board)


def versus(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that sets the answer beside the same peeling finished by local search."""
    analysis = case.analysis
    objective, searched = analysis.objective, analysis.solution("peel")
    results = [analysis.result(method) for method in ("peel-partition", "peel")]
    ours, theirs = (result.value for result in results)
    outcome = verdict(results[0], results[1:], analysis.reference(results, bounded=False))
    sentence = f"The player's result uses local search in place of these steps. Here {outcome}"
    why = (
        "Local search keeps making small changes while they raise the value, so it also orders the inside of "
        "each part. It is usually better in practice, but promises nothing. The paper's solver is the one "
        "with a proof, at a number of guesses that no computer can make."
    )
    random = analysis.random_mean()
    texts = told_apart(ours, theirs, 4)
    rows = [
        (results[0].title, results[0].heading, ours, texts[0]),
        (results[1].title, results[1].heading, theirs, texts[1]),
        ("A random answer's mean", "heuristic", random, number(random, 4)),
    ]
    top = max(ours, theirs, random)
    bars: list[Bar] = [
        {"label": label, "colour": family_colour(heading), "at": round(value / top, 4), "text": text}
        for label, heading, value, text in rows
    ]
    note = "Both solvers follow the same far layers." * bool(case.trace.peeled)
    board: SidePanel = {"title": f"The value of the whole {objective}", "note": note, "bars": bars}

    rest = case.trace.rest
    own = _places(case, case.order)
    other = _places(case, np.searchsorted(rest, searched.order[np.isin(searched.order, rest)]))
    # The colours run from one end to the other, and either end may come first.
    other = other if (own - 0.5) @ (other - 0.5) >= 0 else 1 - other
    # The panes show only the rest, so they are named for its solvers.
    panes = [plot.by_place(own, "The paper's solver"), plot.by_place(other, "Local search")]
    return step("versus", "Beside local search", sentence, why, {"panes": panes}, board)


def _origin_of_sketch(case: DenseCase) -> str:
    if case.searched:
        return ": the sample's tree, with each part as one leaf"
    sketches = len(all_sketches(case.k))
    return f": the best of the {whole(sketches)} possible" if sketches > 1 else ""


def _shuffles(case: DenseCase) -> list[Mark]:
    """Empty if they are all worth the same, as a single one is."""
    shortfalls = np.sort(case.run.shortfalls)[::-1]
    best = shortfalls[0] and objective_named(case.trace.objective).value(case.metric, case.run.answer)
    if shortfalls[0] <= 1e-9 * best:
        return []
    marks: list[Mark] = [{"at": round(1 - short / shortfalls[0], 3), "text": ""} for short in shortfalls]
    marks[0]["text"], marks[-1]["text"] = told_apart(best - shortfalls[0], best, 4)
    return marks


def _places(case: DenseCase, order: Rows) -> Floats:
    """Where the middle of each row stands in `order`, from 0 to 1."""
    counts, places = case.metric.counts[order], np.empty(len(order))
    places[order] = (np.cumsum(counts) - counts / 2) / counts.sum()
    return places


def _arcs(case: DenseCase) -> list[Link]:
    """The widest comes last."""
    parts = case.left_to_right
    pairs = sorted(combinations(range(len(parts)), 2), key=lambda pair: pair[1] - pair[0])
    if len(parts) > _MOST_BLOCKS_ALL_JOINED:
        pairs = [(i, j) for i, j in pairs if i + j == len(parts) - 1]
    return [
        _link(case, parts[i], parts[j], [(_centre(case, parts[end]), 0) for end in (i, j)], j - i)
        for i, j in pairs
    ]


def _forks(case: DenseCase, sketch: Sketch) -> list[Link]:
    """The top one comes last. A fork stands as high as it has parts beneath it."""
    if isinstance(sketch, int):
        return []
    below = [_forks(case, side) for side in sketch]
    ends = [
        (forks[-1]["at"], forks[-1]["up"]) if forks else (_centre(case, side), 0)
        for side, forks in zip(sketch, below, strict=True)
    ]
    return [*below[0], *below[1], _link(case, *sketch, ends, len(parts_of(sketch)) - 1)]


def _thin_labels(links: list[Link]) -> None:
    """From the top down, take the text from each link that stands too near one that has kept its own."""
    kept: list[Link] = []
    for link in sorted(links, key=lambda link: -link["up"]):
        crowded = any(
            abs(link["at"] - other["at"]) < _LABEL_WIDTH and other["up"] - link["up"] < _LABEL_HEIGHT
            for other in kept
        )
        if crowded or link["up"] < _LABEL_HEIGHT:
            link["text"] = ""
        else:
            kept.append(link)


def _centre(case: DenseCase, leaf: Sketch) -> float:
    return round((case.left_to_right.index(parts_of(leaf)[0]) + 0.5) / len(case.left_to_right), 4)


def _link(case: DenseCase, left: Sketch, right: Sketch, ends: list[tuple[float, float]], level: int) -> Link:
    weight = case.of_weight(case.best.weights[np.ix_(parts_of(left), parts_of(right))].sum())
    return {
        "at": (ends[0][0] + ends[1][0]) / 2,
        "up": round(level / (len(case.left_to_right) - 1), 4),
        "ends": ends,
        "weight": round(weight, 4),
        "text": share_text(weight),
    }
