"""What the player reads for the steps inside the dense case: a `Walk`. Everything here is plain JSON."""

from typing import NotRequired, TypedDict


class InsidePoints(TypedDict):
    """The rows of the dense case that are drawn. From here on a "point" is an index into these."""

    x: list[int]  # Both axes share one scale, from 0 to at most 1,000.
    y: list[int]
    bulk: list[int]  # With counts, each marker's size from 0 to 9. Else empty.
    strip: bool
    note: str
    colours: list[str]  # One a part. Parts count from 0 here, and from 1 on screen.
    ramp: list[str]  # From one end of an answer to the other.


class Pane(TypedDict):
    """One picture of the points inside the dense case."""

    title: str
    parts: NotRequired[str]  # A character a point, counted from "0": its part.
    places: NotRequired[str]  # A digit a point: the tenth of an answer in which it stands.


class Cloud(TypedDict):
    """The points, in one pane or in several side by side."""

    panes: list[Pane]
    sample: NotRequired[list[int]]  # Lettered from "a".
    labelling: NotRequired[list[int]]  # The part of each point of the sample.
    probe: NotRequired[int]  # The point that the narration follows.
    probeName: NotRequired[str]
    threads: NotRequired[list[list[int]]]  # Points to join in order.


class Mark(TypedDict):
    """A labelled place on a scale."""

    at: float  # Places and lengths in a side panel run from 0 to 1.
    text: str


class Bar(Mark):
    """A bar that reaches to its mark."""

    label: str
    part: NotRequired[int]
    colour: NotRequired[str]
    dots: NotRequired[list[Mark]]


class Gauge(TypedDict):
    """One figure of a guess. The range allowed is centred, and `slack` is half of its width."""

    label: str
    guess: str
    slack: float
    found: Mark | None
    met: bool


class Block(TypedDict):
    """One part, drawn as a box."""

    part: int
    text: str


class Link(Mark):
    """An arc or a fork at the height `up`. Its `ends` are places across and up."""

    up: float
    ends: list[tuple[float, float]]
    weight: float


class Table(TypedDict):
    """The parts' sizes, and the weights between them."""

    sizes: list[str]
    weights: list[list[Mark]]


class Histogram(TypedDict):
    """The scores of all the partitions tried."""

    heights: list[float]
    marks: list[Mark]


class SidePanel(TypedDict):
    """The figures beside the cloud. It shows each of the optional fields that it has."""

    title: str
    note: str
    roster: NotRequired[list[str]]  # The sample's names.
    labellings: NotRequired[list[list[int]]]  # With `roster`. The first is the one followed.
    bars: NotRequired[list[Bar]]
    table: NotRequired[Table]
    gauges: NotRequired[list[Gauge]]
    histogram: NotRequired[Histogram]
    blocks: NotRequired[list[Block]]  # From left to right, under `arcs` or `forks`.
    arcs: NotRequired[list[Link]]
    forks: NotRequired[list[Link]]
    lists: NotRequired[list[Block]]
    shuffles: NotRequired[list[Mark]]  # From the worst to the best.


class InsideStep(TypedDict):
    """One step inside the dense case."""

    kind: str  # Stable across settings, so that the player can keep its place.
    title: str
    sentence: str
    why: str
    lines: list[int]  # Of `Walk.code`, from 0.
    cloud: Cloud
    board: SidePanel


class Walk(TypedDict):
    """The steps inside the dense case, with their pseudocode."""

    title: str  # The paper's name for the algorithm.
    loop: str  # Which loop of guesses ran.
    departure: str  # How that departs from the paper.
    note: list[str]  # The same at length, in paragraphs that open on request.
    code: list[str]
    steps: list[InsideStep]  # The link's `inside` counts these from 1.
    points: InsidePoints
