"""After every action of a random walk, the bar, the address and the page show what was chosen.

PEEL_WALKS=100-140 runs those seeds in place of the usual ones.
"""

import os

import pytest

from tests.browser.walk.person import Person

ACTIONS, BURSTS = 40, 6


def seeds(usual):
    first, _, last = os.environ.get("PEEL_WALKS", usual).partition("-")
    return range(int(first), int(last or first) + 1)


@pytest.mark.parametrize("seed", seeds("1-3"))
def test_the_app_shows_what_was_chosen_after_every_action(page, seed):
    person = Person(page, seed)
    for _ in range(ACTIONS):
        person.act()


@pytest.mark.parametrize("seed", seeds("1"))
def test_no_click_is_lost_by_someone_who_does_not_wait(page, seed):
    person = Person(page, seed)
    for _ in range(BURSTS):
        person.hurry()
