"""The steps that follow the winning guess, from its sample to its table."""

from string import ascii_lowercase

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.figures.plane import evenly
from peel_engine.partition import tester_error
from peel_engine.partition.sampling import SAMPLE_SIZE
from peel_engine.phrases import counted, number, percent, whole
from peel_engine.player_steps.inside.contract import Bar, Cloud, InsideStep, Mark, SidePanel
from peel_engine.player_steps.inside.dense_case import FEW_PARTS, DenseCase, share_text, step
from peel_engine.player_steps.inside.row_plot import RowPlot

_OTHER_LABELLINGS = 4
# The paper's thresholds can call data dense far below this, but then need an enormous sample.
_LOW_DENSITY = 0.01


def sample(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that draws the winning sample."""
    rows, everyone = case.best.sample, counted(case.metric.row_count, case.noun)
    if len(rows) == case.metric.row_count:
        drawn = f"With only {everyone}, the sample is all of them."
    else:
        odds = f", favouring those with more {case.wording.plural}" * case.metric.has_counts
        drawn = f"From the {everyone}, draw {len(rows)} at random{odds}."
    if case.literal:
        across = percent(case.of_weight(case.winning_call.bounds.least_weights[0, 1]))
        slack = percent(case.of_weight(tester_error(case.trace.objective, case.k)))
        sentence = (
            f"A tester seeks two parts that fit a guess. The guess that will win has {across} of the weight "
            f"W between them, give or take {slack}. {drawn}"
        )
    else:
        samples = case.search.samples
        follow = f" The solver draws {whole(samples)} such samples, and this one will win."
        fewer = f", as there are too few {case.noun[1]} for {case.parts_asked}" * (case.k < case.parts_asked)
        sentence = f"The aim is to split the data into {case.k} parts{fewer}. {drawn}{follow * (samples > 1)}"
    why = (
        "When ρ is high, no handful of points carries much of the weight, so a random few can speak for all. "
        "That is why the solver's guarantee needs dense data. "
    )
    last = case.trace.layers[-1]
    if len(rows) == case.metric.row_count:
        why += "This sample is the whole of what is left, so it misses nothing."
    elif last.case == "stalled":
        why += "The peeling stalled while these were still sparse, so the sample may mislead."
    elif last.density < _LOW_DENSITY:
        why += f"Here ρ is only {number(last.density)}, so a sample this small may mislead."
    else:
        why += "The theorem needs a far larger sample than this one."
    roster = [
        case.name(row) + f" · {counted(case.metric.counts[row], case.dataset.noun)}" * case.metric.has_counts
        for row in rows[:SAMPLE_SIZE].tolist()
    ]
    more = f"The sample has {whole(len(rows) - len(roster))} more." * (len(rows) > len(roster))
    board: SidePanel = {"title": "The sample", "note": more, "roster": roster}
    cloud: Cloud = {"panes": [{"title": ""}], "sample": plot.at(rows)}
    return step("sample", "Draw a sample", sentence, why, cloud, board)


def label(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that gives each sampled row a part."""
    every, chosen = case.search.labellings, case.best.labelling
    if every is None:
        return _label_by_search(case, plot)
    others = np.flatnonzero((every != chosen).any(axis=1))
    shown = every[evenly(others, _OTHER_LABELLINGS + 2)[1:-1] if len(others) > _OTHER_LABELLINGS else others]
    ways = f"all {whole(len(every))} ways" if len(every) > 1 else "the only way"
    if case.literal:
        sentence = (
            f"The tester tries {ways} to put the sample in two parts, and keeps the labelling whose own "
            "distances fit the guess best."
        )
        note = ""
    else:
        how = "deal the sample evenly into" if case.line else "split the sample into"
        sentence = f"The right parts are unknown, so the solver tries {ways} to {how} {case.k} parts."
        sentence += " We follow the one that will win." * (len(every) > 1)
        note = (
            "A labelling and its mirror image count once."
            if case.line
            else "Labellings that only swap the parts' names count once."
        )
    why = (
        "The best answer splits the data somehow, and so splits the sample too. We cannot know how, but a "
        "sample is small enough to try every way, and one of them must be close. The number of ways depends "
        "on the sample and the parts, not on the size of the data."
    )
    board: SidePanel = {
        "title": f"{1 + len(shown)} of {whole(len(every))} labellings"
        if len(shown)
        else "The only labelling",
        "note": note,
        "roster": [case.name(row) for row in case.best.sample.tolist()],
        "labellings": [chosen.tolist(), *shown.tolist()],
    }
    return step("label", "Label the sample", sentence, why, _labelled(case, plot), board)


def _label_by_search(case: DenseCase, plot: RowPlot) -> InsideStep:
    if case.line:
        even = ", as even as whole rows allow" if case.metric.has_counts else ""
        how = f"puts the sample on a line, which is cut into {case.k} blocks{even}"
    else:
        how = f"builds a tree on the sample, which is cut into {case.k} parts: subtrees, or runs of rungs"
    sentence = f"The right parts are unknown, so local search {how}."
    why = (
        "The best answer splits the data somehow, and so splits the sample too. The paper tries every "
        "labelling, so that one must be close. Their number multiplies with each sampled point, so from five "
        "parts on the solver searches for one good labelling, and may miss the best."
    )
    bars = _size_bars(np.bincount(case.best.labelling, minlength=case.k).astype(float))
    board: SidePanel = {"title": f"Sampled {case.noun[1]} in each part", "note": "", "bars": bars}
    return step("label", "Label the sample", sentence, why, _labelled(case, plot), board)


def estimate(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that estimates one row's distance to each part."""
    rows, labelling, name = case.best.sample, case.best.labelling, case.name(plot.probe)
    distances = case.metric.block(np.array([plot.probe]), rows)[0]
    means, lettered = case.estimates(np.array([plot.probe]))[0], len(rows) <= SAMPLE_SIZE
    longest = (distances if lettered else means).max() or 1
    sampled = np.unique(labelling)
    near, far = sampled[means[sampled].argmin()], sampled[means[sampled].argmax()]
    nearest, farthest = (case.wording.distance(means[part]) for part in (near, far))
    if nearest != farthest:
        found = f"{nearest} from part {near + 1} but {farthest} from part {far + 1}"
    else:
        found = f"{nearest} from each part" if len(sampled) > 1 else f"{nearest} from part {near + 1}"
    sentence = (
        f"Going by the sample{', itself included' * (plot.probe in rows)}, {name} is on average {found}. "
        f"Every {case.noun[0]} is judged like this, from {'just ' * (len(rows) < case.metric.row_count)}"
        f"{len(rows)} distances."
    )
    why = (
        "Where a point belongs depends on its distance to each part, but the parts are what we are looking "
        "for. The labelled sample breaks that circle: it stands in for each part, as a poll stands in for "
        "an electorate."
    )
    bars: list[Bar] = [
        {
            "label": f"part {part + 1}",
            "part": part,
            "at": means[part] / longest,
            "text": case.wording.distance(means[part]) if part in sampled else "not sampled",
            "dots": [
                {"at": round(distances[index] / longest, 3), "text": ascii_lowercase[index]}
                for index in np.flatnonzero(labelling == part)
                if lettered
            ],
        }
        for part in range(case.k)
    ]
    if lettered:
        note = "Each letter marks the distance to one of the sample, and the bar is their mean."
    else:
        note = f"A bar is the mean over a part's sampled {case.noun[1]}."
    weighted = case.searched and case.metric.has_counts
    note += f" A row weighs as much as the {case.wording.plural} that it stands for." * weighted
    board: SidePanel = {"title": f"Mean distance from {name}", "note": note, "bars": bars}
    cloud = _probed(_labelled(case, plot), case, plot)
    return step("estimate", "Estimate the distances", sentence, why, cloud, board)


def assign(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that gives every row a part."""
    many = case.noun[1]
    if case.literal:
        rule = (
            f"A linear program assigns the {many} so that their estimates meet the guess, and swaps repair it"
        )
        why = (
            "With the estimates fixed, the weight between the parts is a plain sum over the points, so a "
            "linear program can aim it at the guess. The repair is not in the paper, whose sample is so "
            "large that the estimates are right."
        )
    elif case.searched and case.line:
        rule = f"The {many} are shared out among the blocks, which keep their sizes, for the most gain in all"
        why = (
            "A point's gain in a block is its estimated weight to each part, times the gap to that part. "
            "Blocks have limited room, so this is a transport problem, solved here approximately. This rule "
            "is the project's own: the paper leaves the assignment to its tester."
        )
    elif case.searched:
        rule = f"Each {case.noun[0]} joins the part where it would lose least, going by the sample"
        why = (
            "Of any three points, a tree loses the distance between the two that it separates last. A point "
            "adds that up over every two sampled points, so one far from them all goes high in the tree. "
            "This rule is the project's own: the paper leaves the assignment to its tester."
        )
    elif case.line:
        rule = f"The blocks fill from the left, each with the {many} that would gain least by moving right"
        why = (
            "Moving a point to the right stretches its pairs with the blocks on its left, and shortens those "
            "with the blocks on its right. The estimates give that gain. This rule is the project's own: the "
            "paper leaves the assignment to its tester."
        )
    else:
        rule = f"Each {case.noun[0]} joins the part that is nearest on average"
        why = (
            "A pair inside a part is split low in the tree, where it earns little, so each part should hold "
            "short distances. This rule is the project's own: the paper leaves the assignment to its tester."
        )
    sentence = f"{rule}. That puts {case.name(plot.probe)} in part {case.best.labels[plot.probe] + 1}."
    bars = _size_bars(case.sizes)
    note = f"A row's {case.wording.plural} stay together." * case.metric.has_counts
    board: SidePanel = {
        "title": f"{case.wording.plural.capitalize()} in each part",
        "note": note,
        "bars": bars,
    }
    cloud = _probed({"panes": [plot.by_part(case.best.labels)]}, case, plot)
    return step("assign", f"Assign the {many}", sentence, why, cloud, board)


def table(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that sums the partition up as sizes and weights."""
    weights = case.best.weights / (case.best.total_weight or 1)
    first, second = np.unravel_index(np.triu(weights, 1).argmax(), weights.shape)
    panel = len(case.search.panel)
    if weights[first, second] > 0:
        across, inside = (
            case.about + share_text(each) for each in (weights[first, second], np.trace(weights))
        )
        found = (
            f"Pairs between parts {first + 1} and {second + 1} carry {across} of the weight W, and pairs "
            f"inside a part carry {inside}."
        )
    else:
        found = f"Among the {counted(panel, 'row')} measured, no weight lies between two parts."
    sentence = f"From here on only this table matters: the sizes, and the sums of distances. {found}"
    earns = "how far apart their blocks lie" if case.line else "the size of the fork that splits their parts"
    why = (
        f"What two points earn is their distance times roughly {earns}. So sizes and summed distances are "
        "enough to score a partition. The paper uses this the other way round: it guesses the table, and "
        "asks a tester for a partition that fits."
    )
    cells: list[list[Mark]] = [
        [{"at": round(weight / (weights.max() or 1), 3), "text": share_text(weight)} for weight in row]
        for row in weights.tolist()
    ]
    estimated = (
        f" The solver estimates the table from {whole(panel)} of the {whole(case.metric.row_count)} rows."
    )
    if case.k <= FEW_PARTS:
        key = "Outlined: the weight inside one part."
    else:
        key = "A stronger colour is more weight. The diagonal is inside a part, and the bars are the sizes."
    board: SidePanel = {
        "title": "Sizes, and shares of the weight W",
        "note": key + estimated * bool(case.about),
        "table": {
            "sizes": [case.size_text(part) for part in range(case.k)],
            "weights": cells,
        },
    }
    cloud: Cloud = {"panes": [plot.by_part(case.best.labels)]}
    return step("table", "Sizes and weights", sentence, why, cloud, board)


def _size_bars(sizes: Floats) -> list[Bar]:
    return [
        {"label": f"part {part + 1}", "part": part, "at": size / sizes.max(), "text": whole(size)}
        for part, size in enumerate(sizes.tolist())
    ]


def _labelled(case: DenseCase, plot: RowPlot) -> Cloud:
    rows, labelling = case.best.sample, case.best.labelling
    return {"panes": [{"title": ""}], "sample": plot.at(rows), "labelling": labelling.tolist()}


def _probed(cloud: Cloud, case: DenseCase, plot: RowPlot) -> Cloud:
    cloud["probe"], cloud["probeName"] = plot.at(np.array([plot.probe]))[0], case.name(plot.probe)
    return cloud
