"""Whatever is done to a file, the outcome is a sound data set or an `InputError`."""

import io
import random
import re
import zipfile

import numpy as np
import pytest

from peel_engine import InputError, Metric
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, scene_from_json, scene_to_json
from tests.reading import samples

_SCENES = (Metric.from_points(samples.POINTS, counts=[1, 2, 3, 4]), Metric.from_matrix(samples.MATRIX))
FILES = [
    *samples.POINT_FILES.values(),
    *samples.LABELLED_DISTANCES.values(),
    *samples.BARE_DISTANCES.values(),
    samples.CSV.replace(",", ";").replace(".", ",").encode("utf-16"),
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 20.42\n2 -39.57 26.15\n3 40 25\nEOF",
    "DIMENSION: 4\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4 5\n6 7 8\n",
    "#nexus\nbegin distances;dimensions ntax=3;format nolabels interleave;matrix\n0\n1 0\n2 3\n0\n;end;",
    ",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.1\nc,-0.2,0.1,1\n",
    "a,b,ANI\np,q,95\nq,p,95.2\np,r,88\nq,r,91\n",
    "source,target,weight\na,b,1\nb,c,2.5\nc,d,0\n",
    "name,colour,big,old\na,red,yes,True\nb,red,no,False\nc,blue,,True\nd,blue,yes,False\n",
    "gene,0,2,4,8\na,1.5,2.25,1.1,3.5\nb,2.5,1.25,3.1,0.5\nc,0.5,2.75,2.1,1.5\nd,1.7,0.2,1.3,2.5\n",
    "3\n4\n5\n6\n7\n8\n",
    samples.parquet({"word": samples.NAMES, "vector": samples.POINTS}),
    *(scene_to_json(Scene(Dataset(metric, samples.NAMES, "T"))) for metric in _SCENES),
]
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\xff\n\r\t ,;\"'#%[]{}:-.0x"),
    *b"NA inf NaN 1e308 -1e308 1e-320 99999999999999999999 null true [] {} \\ud800 1,234 count id".split(),
    *(text.encode() for text in ("²", "٣", "\u00a0", "\u2028", "😀", "9" * 5000)),
]
OPTIONS = {
    "kind": ["points", "distances", "similarities"],
    "columns": [[0], [1, 2], ["x", "y"], [0, 1, 2]],
    "distance": ["angular", "great-circle", "hamming"],
    "count_column": [0, 2, ""],
    "name_column": [0, 1, ""],
    "class_column": [0, 2, ""],
    "standardize": [True],
    "missing": ["median"],
    "repair": [True],
    "transpose": [True],
    "header": [True, False],
    "delimiter": [",", " ", ";"],
    "decimal": [",", "."],
    "encoding": ["utf-16", "cp1252"],
    "labels": ["a\nb\nc\nd", "h\tk\n1\t\n\n3\t4\n5", "\n"],
}


def mangled(content, rng):
    if content.startswith(b"PK") and rng.random() < 0.8:
        return with_a_mangled_part(content, rng)
    for _ in range(rng.randint(0, 4)):
        pieces = re.split(rng.choice([rb"(?<=\n)", rb"\b", rb"(?s)(?<=.)"]), content)
        i, j = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        pieces[i : i + 1] = rng.choice(
            [
                [],
                [pieces[j]],
                [pieces[i]] * 2,
                [rng.choice(SPLINTERS)],
                [rng.choice(SPLINTERS), pieces[i]],
                [rng.randbytes(1)],
            ]
        )
        content = b"".join(pieces[:j] if rng.random() < 0.08 else pieces)
    return content


def with_a_mangled_part(content, rng):
    """Damage to the zip itself rarely gets past its checksums."""
    source, stream = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    victim = rng.choice(
        [name for name in source.namelist() if re.search("sheet|workbook|Strings|content", name)]
    )
    with zipfile.ZipFile(stream, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, mangled(source.read(name), rng) if name == victim else source.read(name))
    return stream.getvalue()


def case(seed):
    rng = random.Random(seed)
    content = FILES[seed % len(FILES)]
    options = {name: rng.choice(values) for name, values in OPTIONS.items() if rng.random() < 0.1}
    return mangled(content.encode() if isinstance(content, str) else content, rng), options


def is_read(seed):
    content, options = case(seed)
    try:
        found = samples.reading(content, **options)
    except InputError as error:
        assert str(error).encode(), seed
        return False
    dataset = found.dataset
    assert np.isfinite(dataset.metric.matrix()).all(), seed
    assert len(dataset.labels) == len(dataset.classes or dataset.labels) == dataset.metric.row_count, seed
    assert found.table.preview(), seed
    saved = scene_from_json(scene_to_json(Scene(dataset))).dataset
    assert saved.metric.fingerprint == dataset.metric.fingerprint, seed
    return True


@pytest.mark.slow
@pytest.mark.parametrize("batch", range(4))
def test_a_mangled_file_gives_a_data_set_or_an_input_error(batch):
    assert {is_read(seed) for seed in range(500 * batch, 500 * (batch + 1))} == {True, False}
