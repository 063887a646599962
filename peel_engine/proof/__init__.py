"""The paper's proof, with both sides of each inequality evaluated on an instance."""

from peel_engine.partition import log10_guesses
from peel_engine.proof.checking import check_proof, proof_of
from peel_engine.proof.constants import points_needed
from peel_engine.proof.records import BADGES, Gain, Inequality, Interval, Proof

__all__ = [
    "BADGES",
    "Gain",
    "Inequality",
    "Interval",
    "Proof",
    "check_proof",
    "log10_guesses",
    "points_needed",
    "proof_of",
]
