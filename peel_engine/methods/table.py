"""The one table of methods, which feeds the library, the command line and the app."""

from collections.abc import Callable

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
_TITLES = {
    "peel-partition": "The paper: peel, then partition",
    "partition": "Partition, no peeling",
    "peel": "Peel, then local search",
    "peel-refined": "Peel, then improve it all",
    "local-search": "Local search",
    "exact": "Exact optimum",
    "random": "Random",
    "hassin-rubinstein": "Hassin–Rubinstein",
    "spectral": "Spectral order",
    "mds": "Sort along the main axis",
    "leaf-order": "Leaves of average linkage",
    "annealing": "Simulated annealing",
    "single": "Single linkage",
    "complete": "Complete linkage",
    "average": "Average linkage",
    "charikar": "Charikar and others",
    "ward": "Ward linkage",
    "bisecting-kmeans": "Bisecting k-means",
    "random-cut": "Random box cuts",
    "max-cut": "Repeated maximum cuts",
    "max-2sat": "Halve, then average linkage",
    "ladder": "One long ladder",
}

_PAPER = "Azar and Vainstein, Multi Layer Peeling for Linear Arrangement and Hierarchical Clustering"
_HASSIN = "Hassin and Rubinstein, Approximation algorithms for maximum linear arrangement (2001)"
_COHEN_ADDAD = "Cohen-Addad and others, Hierarchical Clustering: Objective Functions and Algorithms"
_SKETCHES = (
    "Vainstein and others, Hierarchical Clustering via Sketches and Hierarchical Correlation Clustering"
)
_SCIPY = "SciPy's linkage, after Müllner, Modern hierarchical, agglomerative clustering algorithms"
_OURS = "This project"


def methods_for(objective: str) -> dict[str, Method]:
    """The methods by name: the paper's first, then the baselines."""
    check_choice("objective", objective, OBJECTIVES)
    return {method.name: method for method in _METHODS if method.objective == objective}


def title_of(name: str, solver: str = Settings.solver) -> str:
    """What a method is called on screen. With the paper's solver, `peel` is the paper's algorithm."""
    return _TITLES["peel-partition" if (name, solver) == ("peel", "partition") else name]


def family_of(name: str) -> Family:
    """A name that both objectives share has one family."""
    return next(method.family for method in _METHODS if method.name == name)


def _common(objective: str, loss: int, random_share: str, random_source: str) -> list[Method]:
    limit, is_line = objective_named(objective).exact_limit, objective == "line"
    placed = "puts each at the left end" if is_line else "hangs each as a ladder"
    parts = "equal blocks" if is_line else "parts under a small tree"
    theorem = f"1 − {loss}ε on a metric, at the paper's thresholds with small ε and its dense solver in full"
    dense_source = (
        f"{_PAPER}, Algorithm 3" if is_line else f"{_PAPER}, Algorithm 5, which it takes from {_SKETCHES}"
    )

    def method(
        name: str,
        run: Callable[[Metric, Settings], Outcome],
        description: str,
        source: str,
        ratio: str | None = None,
    ) -> Method:
        paper = name in ("peel", "peel-partition", "partition")
        family: Family = "paper" if paper else _family(ratio)
        randomised, uses_settings = paper or name == "random", paper or name == "peel-refined"
        return Method(
            name, objective, description, source, ratio, randomised, False, run, family, uses_settings
        )

    return [
        method(
            "peel",
            runs.peeled,
            f"Peels far layers off the core, {placed}, and solves what is left.",
            _PAPER,
            theorem,
        ),
        method(
            "peel-partition",
            runs.peeled_and_partitioned,
            "The paper from end to end: peels, then runs its dense solver on what is left.",
            _PAPER,
            theorem,
        ),
        method(
            "partition",
            runs.partitioned,
            f"The paper's dense solver on all the points, with no peeling: a few {parts}, random inside.",
            dense_source,
            f"1 − {'20' * is_line}ε on a dense metric only, with small ε and all its guesses",
        ),
        method(
            "peel-refined",
            runs.refined,
            "Runs peel and local-search, improves peel's answer by local moves, and keeps the better.",
            _OURS,
        ),
        method(
            "local-search", runs.searched, "One local search over all the points, with no peeling.", _OURS
        ),
        method(
            "exact",
            runs.exact,
            f"The optimum, by dynamic programming over subsets of up to {limit} rows.",
            _OURS,
            "1",
        ),
        method(
            "random",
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
    build: Callable[[Metric, int], Answer],
    description: str,
    source: str,
    ratio: str | None = None,
    *,
    randomised: bool = False,
    slow: bool = False,
) -> Method:
    def run(metric: Metric, settings: Settings) -> Outcome:
        answer = build(metric, settings.seed)
        return Outcome(answer if randomised else objective_named(objective).directed(metric, answer))

    return Method(name, objective, description, source, ratio, randomised, slow, run, _family(ratio))


def _linkage(rule: str, description: str, source: str = _SCIPY, ratio: str | None = None) -> Method:
    def run(metric: Metric, _settings: Settings) -> Outcome:
        linkage, merge_order = tree.agglomerate(metric, rule)
        return Outcome(linkage, merge_order=merge_order)

    return Method(rule, "tree", description, source, ratio, False, False, run, _family(ratio))


_METHODS = [
    *_common("line", 34, "1/3", _HASSIN),
    _baseline(
        "line",
        "hassin-rubinstein",
        line.hassin_rubinstein,
        "Bisects at random, then sorts each half by its weight to the other.",
        _HASSIN,
        "1/2 in expectation, for any weights without counts",
        randomised=True,
    ),
    _baseline(
        "line",
        "spectral",
        line.spectral,
        "Sorts by the Fiedler vector of the normalised Laplacian of the similarities D − w.",
        "After spectral seriation in R's seriation package; SciPy's eigensolver",
    ),
    _baseline(
        "line",
        "mds",
        line.mds,
        "Sorts by the first axis of classical multidimensional scaling.",
        "After MDS seriation in R's seriation package; SciPy's eigensolver",
    ),
    _baseline(
        "line",
        "leaf-order",
        leaf_order,
        "Reads off the leaves of average linkage, flipped so that neighbours are closest.",
        "SciPy, after Bar-Joseph, Gifford and Jaakkola, Fast optimal leaf ordering for hierarchical "
        "clustering (2001)",
        slow=True,
    ),
    _baseline(
        "line",
        "annealing",
        annealing,
        "Simulated annealing from a random order, moving one point at a time.",
        "This project, after the annealer ARSA in R's seriation package",
        slow=True,
    ),
    *_common("tree", 23, "2/3", _COHEN_ADDAD),
    _linkage("single", "Merges the two clusters with the closest pair."),
    _linkage("complete", "Merges the two clusters whose farthest pair is closest."),
    _linkage(
        "average",
        "Merges the two clusters with the least mean distance.",
        f"SciPy's linkage; the ratio is from {_COHEN_ADDAD}",
        "2/3, for any weights",
    ),
    _baseline(
        "tree",
        "charikar",
        charikar,
        "Splits off the heaviest points, cuts the rest in two by a semidefinite program, and is random "
        "below. Keeps a random tree if that is better.",
        "After Charikar, Chatziafratis and Niazadeh, Hierarchical Clustering better than Average-Linkage "
        "(2019)",
        "2/3 in expectation, for any weights; the source's slightly higher ratio needs the program's optimum",
        randomised=True,
    ),
    _linkage("ward", "Merges the two clusters that add the least variance."),
    _baseline(
        "tree",
        "bisecting-kmeans",
        divisive.bisecting_kmeans,
        "Splits every cluster by 2-means, down to single rows.",
        "Lloyd's iteration from k-means++ starts, after scikit-learn's KMeans",
        randomised=True,
    ),
    _baseline(
        "tree",
        "random-cut",
        divisive.random_cut,
        "Cuts each cluster's bounding box at a random point of a random side.",
        "Rajagopalan and others, Hierarchical Clustering of Data Streams (2021)",
        "0.9 in expectation, for Manhattan distance",
        randomised=True,
    ),
    _baseline(
        "tree",
        "max-cut",
        divisive.max_cut,
        "Splits every cluster by a locally maximum cut, down to single rows.",
        _OURS,
        randomised=True,
    ),
    _baseline(
        "tree",
        "max-2sat",
        divisive.max_2sat,
        "A top split by balanced Max-2-SAT, over average linkage. A heuristic: swaps find the split, "
        "so the source's ratio of 0.74 does not carry over.",
        "After Naumov, Yaroslavtsev and Avdiukhin, Objective-Based Hierarchical Clustering of Deep "
        "Embedding Vectors (2021)",
    ),
    _baseline(
        "tree",
        "ladder",
        tree.greedy_ladder,
        "One ladder with no peeling: always splits off the point farthest in sum from the rest.",
        _OURS,
    ),
]
