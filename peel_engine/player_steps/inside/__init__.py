"""The walk through the paper's dense case, from the run that the method `peel-partition` makes."""

from peel_engine.player_steps.inside.steps import has_walk, walk

__all__ = ["has_walk", "walk"]
