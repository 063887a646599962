import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

from peel_engine import InputError
from tests.reading.samples import reading

MATRIX = squareform(pdist(np.random.default_rng(0).random((11, 2)) * 20)).round(3)
NAMES = {
    "numbered": [str(i + 1) for i in range(11)],
    "with spaces": ["Hook of Holland", "New York", *(f"Bad {letter}" for letter in "ABCDEFGHI")],
    "ending in numbers": [f"Site {i + 1}" for i in range(11)],
}


def printed(names, diag, upper, width):
    """As R prints a dist: names to the left, numbers to the right, and as many columns as fit the width."""
    whole = diag or upper
    rows, columns = range(not whole, 11), range(11 if whole else 10)
    margin = max(len(names[i]) for i in rows)
    blocks = []
    for j in columns:
        shown = [i > j or (diag and i == j) or (upper and i < j) for i in rows]
        cells = [names[j], *(f"{MATRIX[i, j]:.3f}" * show for i, show in zip(rows, shown, strict=True))]
        size = max(6, *map(len, cells)) + 1
        if not blocks or len(blocks[-1][0]) + size > width:
            blocks.append([name.ljust(margin) for name in ["", *(names[i] for i in rows)]])
        blocks[-1] = [line + cell.rjust(size) for line, cell in zip(blocks[-1], cells, strict=True)]
    return "".join(line + "\n" for block in blocks for line in block)


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("width", [50, 200])
@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("diag", [False, True])
def test_a_printed_dist_reads_in_all_its_forms(diag, upper, width, names):
    text = printed(NAMES[names], diag, upper, width)
    knitted = "".join(f"## {line}".rstrip() + "\n" for line in text.splitlines())
    for pasted in (text, text.strip(), f"> dist(x)\n{text}> ", knitted):
        dataset = reading(pasted).dataset
        assert (dataset.metric.table.tolist(), dataset.labels) == (MATRIX.tolist(), NAMES[names])


def test_a_printed_matrix_without_names_and_a_wrapped_data_frame_are_read():
    text = "     [,1] [,2] [,3]\n[1,]    0    3    4\n[2,]    3    0    5\n[3,]    4    5    0\n"
    assert reading(text).dataset.metric.table.tolist() == [[0, 3, 4], [3, 0, 5], [4, 5, 0]]
    frame = pd.DataFrame(MATRIX[:4, 4:], index=list("pqrs"), columns=list("abcdefg"))
    assert reading(frame.to_string(line_width=30)).dataset.metric.table.tolist() == MATRIX[:4, 4:].tolist()


def test_a_printout_that_r_cut_short_is_refused():
    text = printed(NAMES["numbered"], False, False, 200).splitlines()[:6]
    with pytest.raises(InputError, match="cut this printout short"):
        reading("\n".join([*text, ' [ reached getOption("max.print") -- omitted 5 rows ]']))
