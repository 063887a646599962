"""What peeling does for the paper's dense solver, as a few strays leave a crowd."""

from peel_engine.experiment.findings import cause, control_note, finding, reason, share_note
from peel_engine.experiment.trials import POINTS, REACHES, MethodTrial, StrayTrial, trial

__all__ = [
    "POINTS",
    "REACHES",
    "MethodTrial",
    "StrayTrial",
    "cause",
    "control_note",
    "finding",
    "reason",
    "share_note",
    "trial",
]
