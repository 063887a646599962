"""What the dense solver did, and how that differs from the paper, in words for the screen."""

from peel_engine.partition.dense import DenseReport
from peel_engine.phrases import counted, number, power_of_ten, whole

DEPARTURE = (
    "The paper's dense solver tries every guess at the sizes of the parts and the weights between them, and "
    "its proof rests on that. Beyond two parts the guesses are too many, so this solver searches where the "
    "paper tries everything. It takes the paper's steps, from a labelled sample to shuffled parts, but it "
    "has no guarantee."
)


def loop_note(report: DenseReport) -> str:
    """One sentence that says which search ran, and what it tried."""
    rows = sum(map(len, report.parts))
    if rows == 1:
        return "There is one row to split, so the dense solver had nothing to try."
    if report.literal:
        return f"The paper's own loop ran, and called the partition tester on {whole(report.tried)} guesses."
    if report.sample_size == rows:
        sampled = f"a sample that holds all {whole(rows)} rows"
    else:
        sampled = f"{counted(report.samples, 'sample')} of {counted(report.sample_size, 'row')}"
    if report.searched:
        did = f"labelled {sampled} by local search"
    else:
        did = f"tried {counted(report.tried, 'labelling')} of {sampled}"
    did += ", and kept the partition that scored best" * (report.tried > 1)
    if report.rejected:
        guesses = f"the paper's {whole(report.rejected)} guesses"
        return f"The partition tester accepted none of {guesses}, so the dense solver {did}."
    return f"The dense solver {did}."


def prescribed_note(report: DenseReport) -> str:
    """One sentence that says how many guesses the paper would make."""
    exponent = report.log10_prescribed
    power = power_of_ten(round(exponent)) if exponent < 1e6 else f"10^({number(exponent)})"
    return f"The paper prescribes {whole(10**exponent) if exponent < 6 else f'about {power}'} guesses."
