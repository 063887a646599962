"""The parts of the player's story, each computed when it is first asked for, or all in one call."""

from peel_engine.analysis import Analysis
from peel_engine.player_steps.bands import band
from peel_engine.player_steps.contract import Band, Scores, Story, Storyboard
from peel_engine.player_steps.inside.contract import Walk
from peel_engine.player_steps.inside.steps import walk
from peel_engine.player_steps.scores import scores
from peel_engine.player_steps.storyboard import storyboard

SCORES = "player's scores"


def storyboard_of(analysis: Analysis) -> Storyboard:
    """The only part that needs no solver."""
    return analysis.derived("storyboard", "Drawing", lambda: storyboard(analysis))


def band_of(analysis: Analysis) -> Band:
    """The answer of the method `peel`, as the player draws it."""

    def solved() -> Band:
        return band(analysis.dataset, analysis.trace(), analysis.settings.seed, analysis.solution("peel"))

    return analysis.derived("band", "Solving", solved)


def walk_of(analysis: Analysis) -> Walk | None:
    """The steps inside the dense case. They end beside local search's answer, if that is shown."""
    return analysis.derived("walk", "Solving the dense case", lambda: walk(analysis))


def scores_of(analysis: Analysis) -> Scores:
    """The comparison at the last step."""
    return analysis.derived(SCORES, "Scoring", lambda: scores(analysis))


def whole_story(analysis: Analysis, lesson: str | None = None) -> Story:
    """For a page with no Python behind it. `lesson` is the address of the first lesson, if there is one."""
    return {
        **storyboard_of(analysis),
        "lesson": lesson,
        "band": band_of(analysis),
        "walk": walk_of(analysis),
        "scores": scores_of(analysis),
    }
