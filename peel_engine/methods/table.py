"""The one table of methods, which feeds the library, the command line and the app."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from peel_engine.errors import check_choice
from peel_engine.line import baselines as line
from peel_engine.line.baselines_annealing import annealing
from peel_engine.line.baselines_leaf_order import leaf_order
from peel_engine.methods import runs
from peel_engine.methods.records import Answer, Family, Method, Outcome
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.peeling import OBJECTIVES
from peel_engine.settings import Settings
from peel_engine.tree import baselines as tree
from peel_engine.tree import baselines_divisive as divisive
from peel_engine.tree.baselines_charikar import charikar

# The main baseline of each objective, and those that stand in where it cannot take the data.
BASELINES = {"line": ("hassin-rubinstein",), "tree": ("average", "random-cut", "random")}
# The baselines that a comparison shows first.
MAIN_BASELINES = {"line": ("hassin-rubinstein", "mds"), "tree": ("average", "ward")}
_MAIN = ("peel-partition", "partition", "peel", "local-search")

_PAPER = "Azar and Vainstein, Multi Layer Peeling for Linear Arrangement and Hierarchical Clustering"
_HASSIN = "Hassin and Rubinstein, Approximation algorithms for maximum linear arrangement (2001)"
_COHEN_ADDAD = "Cohen-Addad and others, Hierarchical Clustering: Objective Functions and Algorithms"
_SKETCHES = (
    "Vainstein and others, Hierarchical Clustering via Sketches and Hierarchical Correlation Clustering"
)
_SCIPY = "SciPy's linkage, after Müllner, Modern hierarchical, agglomerative clustering algorithms"
_OURS = "This project"


def methods_for(objective: str, solver: str = Settings.solver) -> dict[str, Method]:
    """The methods by name. With the paper's `solver`, the row of `peel` is the paper's algorithm."""
    check_choice("objective", objective, OBJECTIVES)
    methods = {method.name: method for method in _METHODS if method.objective == objective}
    if solver == "partition":
        methods["peel"] = replace(methods["peel-partition"], name="peel")
    return methods


def title_of(name: str, solver: str = Settings.solver) -> str:
    """What a built-in method is called on screen. A name that both objectives share has one title."""
    return (methods_for("line", solver) | methods_for("tree", solver))[name].title


def compared(methods: Iterable[Method], *, everything: bool) -> list[Method]:
    """Those that a comparison shows: a user's own, the main ones, and with `everything` the others too.

    Where `peel` runs the paper's solver it is `peel-partition` again, and is left out.
    """

    def is_main(method: Method) -> bool:
        return method.family == "own" or method.name in (*_MAIN, *MAIN_BASELINES[method.objective])

    distinct = [method for method in methods if (method.name, method.heading) != ("peel", "paper")]
    shown = [method for method in distinct if everything or is_main(method)]
    return sorted(shown, key=lambda method: method.family != "own")


def _common(objective: str, loss: int, random_share: str, random_source: str) -> list[Method]:
    limit, is_line = objective_named(objective).exact_limit, objective == "line"
    placed = "puts them at the left end" if is_line else "splits them off at the top of the tree"
    peels = f"Peels off any far points, layer by layer, and {placed}."
    parts = "equal blocks along the line" if is_line else "parts under a small tree"
    move = (
        "takes out one point at a time and puts it back where the value rises most"
        if is_line
        else "cuts off one point or branch at a time and joins it on again where the value rises most"
    )
    in_full = "a dense solver that tries every guess"
    dense_source = (
        f"{_PAPER}, Algorithm 3" if is_line else f"{_PAPER}, Algorithm 5, which it takes from {_SKETCHES}"
    )

    def method(
        name: str,
        title: str,
        run: Callable[[Metric, Settings], Outcome],
        description: str,
        source: str,
        ratio: str | None = None,
    ) -> Method:
        paper = name in ("peel", "peel-partition", "partition")
        return Method(
            name,
            objective,
            description,
            source,
            ratio,
            randomised=paper or name == "random",
            slow=False,
            run=run,
            family="paper" if paper else _family(ratio),
            uses_settings=paper or name == "peel-refined",
            title=title,
            uses_search=name in ("peel", "peel-refined", "local-search"),
        )

    return [
        method(
            "peel",
            "Peel, then local search",
            runs.peeled,
            f"{peels} Unless the rest is negligible, local search arranges it, and not the paper's solver.",
            f"The peeling is from {_PAPER}; the search is this project's",
        ),
        method(
            "peel-partition",
            "The paper: peel, then partition",
            runs.peeled_and_partitioned,
            f"{peels} Unless the rest is negligible, the paper's dense solver divides it into {parts}.",
            _PAPER,
            f"none as run here. The paper proves 1 − {loss}ε on a metric, at its thresholds with small ε, "
            f"for {in_full}",
        ),
        method(
            "partition",
            "Partition, no peeling",
            runs.partitioned,
            f"The paper's dense solver alone: guided by a sample, it divides all the points into {parts}, "
            "and shuffles each.",
            dense_source,
            f"none as run here. The paper proves 1 − {'20' * is_line}ε on a dense metric, with small ε, "
            f"for {in_full}",
        ),
        method(
            "peel-refined",
            "Peel, then improve it all",
            runs.refined,
            "Peels, solves the rest, then lets local search move the peeled points too, unless the data is "
            "tiny or very large. Keeps plain local search's answer if that is better.",
            _OURS,
        ),
        method(
            "local-search",
            "Local search",
            runs.searched,
            f"From several starts, {move}, until that gains next to nothing. On a dozen rows or fewer it "
            "computes the optimum instead.",
            _OURS,
        ),
        method(
            "exact",
            "Exact optimum",
            runs.exact,
            f"Builds the best answer from the best for every subset of the points, for up to {limit} rows.",
            _OURS,
            "1",
        ),
        method(
            "random",
            "Random",
            runs.shuffled,
            f"A {objective} on the rows in random order.",
            random_source,
            f"{random_share} in expectation, for any weights without counts",
        ),
    ]


def _family(ratio: str | None) -> Family:
    return "proven" if ratio else "heuristic"


def _baseline(
    objective: str,
    name: str,
    title: str,
    build: Callable[[Metric, int], Answer],
    description: str,
    source: str,
    ratio: str | None = None,
    *,
    randomised: bool = False,
    slow: bool = False,
    uses_seed: bool = True,
) -> Method:
    def run(metric: Metric, settings: Settings) -> Outcome:
        answer = build(metric, settings.seed)
        return Outcome(answer if randomised else objective_named(objective).directed(metric, answer))

    return Method(
        name,
        objective,
        description,
        source,
        ratio,
        randomised,
        slow,
        run,
        _family(ratio),
        title=title,
        uses_seed=uses_seed,
    )


def _linkage(
    rule: str, title: str, description: str, source: str = _SCIPY, ratio: str | None = None
) -> Method:
    def run(metric: Metric, _settings: Settings) -> Outcome:
        linkage, merge_order = tree.agglomerate(metric, rule)
        return Outcome(linkage, merge_order=merge_order)

    return Method(
        rule,
        "tree",
        description,
        source,
        ratio,
        False,
        False,
        run,
        _family(ratio),
        title=title,
        uses_seed=False,
    )


_METHODS = [
    *_common("line", 34, "1/3", _HASSIN),
    _baseline(
        "line",
        "hassin-rubinstein",
        "Hassin–Rubinstein",
        line.hassin_rubinstein,
        "Splits the points into two random halves. In each, those farthest in sum from the other half "
        "go to the outer end.",
        _HASSIN,
        "1/2 in expectation, for any weights without counts",
        randomised=True,
    ),
    _baseline(
        "line",
        "spectral",
        "Spectral order",
        line.spectral,
        "Gives each point a number, so that close points get numbers as alike as possible, and sorts by it.",
        "After spectral seriation in R's seriation package; SciPy's eigensolver",
        uses_seed=False,
    ),
    _baseline(
        "line",
        "mds",
        "Sort along the main axis",
        line.mds,
        "Finds the direction in which the points spread most, and sorts them along it.",
        "After MDS seriation in R's seriation package; SciPy's eigensolver",
        uses_seed=False,
    ),
    _baseline(
        "line",
        "leaf-order",
        "Leaves of average linkage",
        leaf_order,
        "Builds the tree of average linkage, flips its branches so that neighbouring leaves are closest, and "
        "reads the leaves from left to right.",
        "SciPy, after Bar-Joseph, Gifford and Jaakkola, Fast optimal leaf ordering for hierarchical "
        "clustering (2001)",
        slow=True,
        uses_seed=False,
    ),
    _baseline(
        "line",
        "annealing",
        "Simulated annealing",
        annealing,
        "Moves one point at a time from a random order. It accepts some moves that lose value, and ever "
        "fewer as it goes on.",
        "This project, after the annealer ARSA in R's seriation package",
        slow=True,
    ),
    *_common("tree", 23, "2/3", _COHEN_ADDAD),
    _linkage(
        "single",
        "Single linkage",
        "From single points, keeps merging the two clusters with the closest pair.",
    ),
    _linkage(
        "complete",
        "Complete linkage",
        "From single points, keeps merging the two clusters whose farthest pair is closest.",
    ),
    _linkage(
        "average",
        "Average linkage",
        "From single points, keeps merging the two clusters with the least mean distance.",
        f"SciPy's linkage; the ratio is from {_COHEN_ADDAD}",
        "2/3, for any weights",
    ),
    _baseline(
        "tree",
        "charikar",
        "Charikar and others",
        charikar,
        "Splits off any points that are very far from the rest, cuts the rest in two with much distance "
        "across the cut, and is random below. Keeps a random tree if that is better.",
        "After Charikar, Chatziafratis and Niazadeh, Hierarchical Clustering better than Average-Linkage "
        "(2019)",
        "2/3 in expectation, for any weights; the source's slightly higher ratio needs the program's optimum",
        randomised=True,
    ),
    _linkage(
        "ward",
        "Ward linkage",
        "From single points, keeps merging the two clusters whose union adds the least variance.",
    ),
    _baseline(
        "tree",
        "bisecting-kmeans",
        "Bisecting k-means",
        divisive.bisecting_kmeans,
        "Splits the points in two around two centres, each point going to the nearer, and does the same to "
        "each side.",
        "Lloyd's iteration from k-means++ starts, after scikit-learn's KMeans",
        randomised=True,
    ),
    _baseline(
        "tree",
        "random-cut",
        "Random box cuts",
        divisive.random_cut,
        "Draws a box around the points, cuts it across at a random place, and does the same to each side.",
        "Rajagopalan and others, Hierarchical Clustering of Data Streams (2021)",
        "0.9 in expectation, for Manhattan distance",
        randomised=True,
    ),
    _baseline(
        "tree",
        "max-cut",
        "Repeated maximum cuts",
        divisive.max_cut,
        "Splits the points in two, moves single points across while that adds distance between the sides, "
        "and does the same to each side.",
        _OURS,
        randomised=True,
    ),
    _baseline(
        "tree",
        "max-2sat",
        "Halve, then average linkage",
        divisive.max_2sat,
        "Swaps points between an inner and an outer half until the inner is tight, then builds the tree "
        "from the halves with average linkage. With swaps, the source's ratio of 0.74 does not carry over.",
        "After Naumov, Yaroslavtsev and Avdiukhin, Objective-Based Hierarchical Clustering of Deep "
        "Embedding Vectors (2021)",
    ),
    _baseline(
        "tree",
        "ladder",
        "One long ladder",
        tree.greedy_ladder,
        "Splits off one point at a time, always the one farthest in sum from those that are left.",
        _OURS,
        uses_seed=False,
    ),
]
