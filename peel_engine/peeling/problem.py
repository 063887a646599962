"""The checks on what every public function takes: a metric, an objective and thresholds."""

from peel_engine.errors import InputError, check_choice
from peel_engine.metric import Metric
from peel_engine.peeling.thresholds import OBJECTIVES, Thresholds


def check_problem(metric: object, objective: object, thresholds: object = None) -> None:
    """All three checks, where no thresholds stand for the default ones."""
    check_metric(metric)
    check_choice("objective", objective, OBJECTIVES)
    if thresholds is not None:
        check_thresholds(thresholds)


def check_metric(metric: object) -> None:
    """Refuse anything but a `Metric`, and say how to get one."""
    if not isinstance(metric, Metric):
        built = "Build one with Metric.from_points or Metric.from_matrix."
        advice = "Pass its .metric." if hasattr(metric, "metric") else built
        raise InputError(f"Expected a Metric, not {type(metric).__name__}. {advice}")


def check_thresholds(thresholds: object) -> None:
    """Refuse anything but `Thresholds`, and say how to get them."""
    if not isinstance(thresholds, Thresholds):
        raise InputError(
            f"Thresholds come from Thresholds.paper or Thresholds.classroom; got {thresholds!r}."
        )
