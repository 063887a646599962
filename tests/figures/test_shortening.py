import pytest

from peel_engine.data.dataset import Dataset
from peel_engine.figures.naming import distinct, labels_in_a_row, name_of
from peel_engine.figures.shortening import Shortener
from peel_engine.metric import Metric

STATION = "Regional water quality monitoring station, {} catchment, site {:02}"
FAMILIES = {
    "at the end": [STATION.format("northern", site) for site in range(1, 25)],
    "in two places": [STATION.format(side, site) for side in ("north", "south") for site in (1, 2, 11)],
    "in the middle": [f"/data/experiments/2024/run_{run}/measurements/final.csv" for run in range(12)],
    "in one long word": ["ACGT" * 10 + letter + "ACGT" * 10 for letter in "ACGT"],
    "by going on": ["a long name that is the start of another" + end for end in ("", " one", " one too")],
}


@pytest.mark.parametrize("longest", [12, 18, 32])
@pytest.mark.parametrize("names", FAMILIES.values(), ids=FAMILIES)
def test_shortened_names_fit_and_still_differ(names, longest):
    short = [Shortener(names).shorten(name, longest) for name in names]
    assert len(set(short)) == len(names)
    assert max(map(len, short)) <= longest


def test_a_name_that_differs_early_keeps_its_beginning():
    names = ["Democratic Republic of the Congo", "Denmark"]
    assert [Shortener(names).shorten(name, 18) for name in names] == ["Democratic Republ…", "Denmark"]


def test_every_picture_keeps_long_names_apart():
    labels = FAMILIES["at the end"]
    data = Dataset(Metric.from_points(range(24)), labels, "")
    assert name_of(data, 6) == "Regional water quality…site 07"
    things = [each.name for each in distinct(data, data.metric.counts.nonzero()[0], 18)]
    for names in (things, labels_in_a_row(data)):
        assert [name[-2:] for name in names] == [label[-2:] for label in labels]
