"""What Python sends and the browser's player reads. Everything here is plain JSON.

The `Storyboard` needs no solver, so the app sends it first, with `live`. The `offers`, the solved `band`, the
`walk` and the `scores` follow it. A "point" is an index into `Points`, and a "row" is a row of the data.
Figures typed `str` are already rounded for reading. Any text may hold a user's names.
"""

from typing import Any, Literal, NotRequired, TypedDict

from peel_engine.figures.pair_terms import PairTerms
from peel_engine.peeling.steps import Kind
from peel_engine.peeling.trace import Case
from peel_engine.player_steps.inside.contract import Walk

# The picture.

Outline = list[list[float]]  # The x values, then the y values.


class Plane(TypedDict):
    """How the points' own `x` and `y` are to be read."""

    titles: tuple[str, str]
    note: str  # What the picture leaves out.
    thinned: str  # Which rows are drawn, unless all are.
    strip: bool  # One column, so the height only keeps points apart.
    logarithmic: bool  # A strip whose whole length needs a logarithmic axis.
    unit: str  # Of the distances, such as "km".
    scale: float  # The data's units that one unit of the axes stands for. It is 1 but at extreme magnitudes.


class Points(TypedDict):
    """The rows that are drawn, in ascending order. Each list has one entry a point."""

    rows: list[int]
    x: list[float]
    y: list[float]
    names: list[str]
    shortNames: list[str] | None  # None where no name needs shortening.
    counts: list[float] | None
    countTexts: list[str] | None
    depth: list[int]  # The layer that peels the point, or the number of far layers if none does.
    few: bool  # A scene so small that each row has its own caption.


class Land(TypedDict):
    """The coastlines behind a map."""

    outlines: list[Outline]
    fill: str
    line: dict[str, Any]


class Centred(TypedDict):
    """A layer drawn with each point at its true distance from the centre, which makes the ball a circle."""

    titles: tuple[str, str]
    note: str
    scale: float  # The distance that one unit of the axes stands for.
    angles: list[float] | None  # On a map. Elsewhere a point keeps the direction that `x` and `y` give it.
    land: Land | None


class Mean(TypedDict):
    """The ball about the centre whose radius is 2ρD, the mean distance of two points drawn at random."""

    radius: float
    outline: Outline
    share: str  # Of the unplaced points, inside it.


class LayerPicture(TypedDict):
    """What the picture needs to draw one layer."""

    # A letter a point: placed earlier, core, near, far, or unplaced in a layer that does not peel.
    roles: str
    pair: list[int]  # The two points a diameter apart.
    centre: int
    radius: float
    reach: float  # How far from the core a far point is, at least. It is 0 for the tree.
    reachText: str
    distances: list[float]  # Each point's true distance from the centre.
    gaps: list[float] | None  # Each near or far point's distance from the core, else 0. Only for the line.
    centred: Centred | None  # None where the points' own `x` and `y` show a ball truly.
    mean: Mean | None
    ball: list[Outline]
    shade: list[Outline]  # Over the extended core.
    shadeIsExact: bool  # It covers every place too close to the core to peel; else it only groups points.
    landmarks: list[str]  # The captions of the pair and of the centre, which may be empty.
    captions: list[tuple[int, str]]  # Points and what to write there: far, near, then other points.


# The walk through the layers.


class Layer(LayerPicture):
    """One layer, with its figures in words."""

    name: str  # "Layer 2", or what the last part is called if it does not peel.
    measures: dict[str, str]  # n, D, W and ρ.
    density: float
    case: Case
    caseText: str
    peels: bool
    counts: dict[str, str]  # How many points play each role, counts included.


class Choice(TypedDict):
    """One answer that Predict offers."""

    label: str
    right: bool


class Question(TypedDict):
    """What Predict asks before it leaves a step. With no `choices`, the answer is the far layer's points."""

    sentence: str
    choices: list[Choice]


class Step(TypedDict):
    """One step through the layers, with its narration."""

    layer: int
    kind: Kind
    title: str
    sentence: str
    ask: str  # The question that `why` answers, such as "Why this centre?".
    why: str
    lines: tuple[int, ...]  # The lines of pseudocode to light, from 0.
    question: Question | None


class Thresholds(TypedDict):
    """The thresholds in use, as the player names them."""

    label: str
    note: str
    meaning: str  # What the label means, for a newcomer.
    paper: bool
    dense: float
    denseText: str


class Segment(TypedDict):
    """A stretch of the line, or of the tree's leaves, from left to right."""

    count: str  # Of all its points, drawn or not.
    points: list[int]
    heights: list[float]  # From 0 to 1: the square root of the distance from the last centre.


class End(TypedDict):
    """A leaf, or the tip of a wedge."""

    x: float
    y: float
    drawn: int  # How many of the segment's points lie beneath it.
    count: str | None  # None for a leaf.


class Subtree(TypedDict):
    """The tree under the ladder, in a unit square with its leaves at height 0."""

    root: list[float]  # Where the ladder joins it.
    elbows: list[list[list[float]]]
    wedges: list[list[list[float]]]  # Folded subtrees.
    nodes: list[list[float]]  # Each split and each wedge: its x and y, and the extent of its subtree.
    ends: list[End]  # From left to right.


class Band(TypedDict):
    """The line or the ladder."""

    layers: list[Segment]
    rest: Segment  # Without points until it is solved.
    ending: str  # How the rest is placed.
    solved: bool
    subtree: NotRequired[Subtree]
    terms: NotRequired[PairTerms]  # Once it is solved.


class Storyboard(TypedDict):
    """All that the player needs to step through the layers. It needs no solver."""

    id: str  # Differs whenever the steps or the answer do.
    data: str  # The metric's fingerprint, which the shared selection belongs to.
    subject: str  # The same across settings and a generator's sliders. The place and the zoom last as long.
    title: str
    objective: str
    about: str  # The paper and its two problems, in a line.
    goal: str  # What is maximised, in plain words.
    thresholds: Thresholds
    look: dict[str, Any]  # `figures.theme.look`.
    symbols: dict[str, str]  # What each symbol means.
    code: list[str]
    plane: Plane
    points: Points
    named: bool  # False where the points' names only number them.
    layers: list[Layer]
    steps: list[Step]
    band: Band
    hasWalk: bool  # Whether there is a dense case to step into.
    lesson: str | None  # The address of the first lesson, where there is one to open.


# The result.


class Score(TypedDict):
    """One method's row in the result."""

    method: str  # The short name, which shows on hover.
    title: str
    role: str  # Why the run is shown, in a few words.
    colour: str
    shortfall: str  # How far it is behind the best.
    bar: float  # The shortfall as a length from 0 to 1.
    certificate: str  # The share of the optimum that is proven.
    wins: bool


class Scores(TypedDict):
    """The comparison at the last step."""

    verdict: str  # What peeling does for the paper's solver.
    against: str  # What the shortfall is measured from.
    rows: list[Score]  # The answer that is drawn comes first.
    note: str


class Story(Storyboard):
    """All the parts at once, as an exported file holds them."""

    scores: Scores
    walk: Walk | None


# What only the app adds, since it has Python behind it.

LinkValues = dict[str, Any]  # Link parameters to change.


class GaugeStop(TypedDict):
    """A place to which the gauge's threshold can be moved."""

    density: float
    text: str
    settings: LinkValues


class Suggestion(TypedDict):
    """One click to something that peels. Without a `label` there is only the `note` that stands before it."""

    note: str
    label: str
    settings: LinkValues


class Change(TypedDict):
    """A change that is made in the player. Only a move and a threshold have previews."""

    kind: Literal["move", "add", "remove", "undo", "threshold"]
    row: NotRequired[int]  # To move or remove.
    to: NotRequired[list[float]]  # Where to move or add a point, in the data's coordinates.
    settings: NotRequired[LinkValues]  # Of a gauge's stop.


class SentChange(TypedDict):
    """A change that the player asks the app to make."""

    id: str
    data: str  # The `Storyboard.data` that it was made on.
    change: Change


class Changes(TypedDict):
    """What the player may change, and what came of the last `SentChange`."""

    key: str  # For the route that serves previews.
    points: bool  # Points can be moved, added and removed.
    threshold: bool  # The gauge has previews.
    undo: bool
    answered: str  # That change's `id`.
    refusal: str  # Why it was not made, or empty.


class Live(TypedDict):
    """What only a player with a server behind it is given."""

    arrival: int  # Changes when the user follows a link, as opposed to changing a setting.
    stops: list[GaugeStop]
    changes: Changes
