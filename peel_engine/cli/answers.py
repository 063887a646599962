"""The files of ``compare --answer``."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from peel_engine.answer_files import read_answer
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.methods.own import OwnAnswer, free_name
from peel_engine.reading import file_content


def read_answers(paths: Sequence[str], dataset: Dataset, objective: str) -> tuple[OwnAnswer, ...]:
    """An answer for each file. If any are bad, one error names them all, so that one run finds them."""
    answers: list[OwnAnswer] = []
    faults = []
    for path, wanted in zip(paths, _names(list(map(Path, paths))), strict=True):
        content = file_content(path)
        try:
            answer, notes = read_answer(content, dataset, objective)
        except InputError as error:
            faults.append(f"Cannot use the answer {path!r}. {error}")
        else:
            answers.append(OwnAnswer(free_name(wanted, objective, answers), objective, answer, notes))
    if faults:
        raise InputError(" ".join(faults))
    return tuple(answers)


def _names(paths: list[Path]) -> list[str]:
    """Each file's name without its ending. Files that share one keep their folder, or else their ending."""
    stems = [path.stem for path in paths]
    in_folders = [Path(path.parent.name, path.stem).as_posix() for path in paths]
    times_stem, times_in_folder = Counter(stems), Counter(in_folders)
    return [
        stem if times_stem[stem] == 1 else in_folder if times_in_folder[in_folder] == 1 else path.name
        for path, stem, in_folder in zip(paths, stems, in_folders, strict=True)
    ]
