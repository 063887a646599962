"""An answer that a user brought, as one more row of the table of methods."""

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

from peel_engine.errors import NotApplicable
from peel_engine.methods.records import Answer, Method, Outcome, Solution
from peel_engine.methods.solving import solved
from peel_engine.methods.table import methods_for
from peel_engine.metric import Metric
from peel_engine.runtime.cache import cached, digest
from peel_engine.settings import Settings


@dataclass(frozen=True, eq=False)
class OwnAnswer:
    """A checked order or linkage under the user's `name` for it, or else the `refusal` that says why not.

    `seconds` is the time that the user's function took. For an answer from a file it is NaN.
    """

    name: str
    objective: str
    answer: Answer | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    seconds: float = math.nan
    refusal: str = ""

    @cached_property
    def fingerprint(self) -> str:
        """Equal only for an equal answer under an equal name, so a result that it keys is nobody else's."""
        content = None if self.answer is None else digest(self.answer)
        return hashlib.sha256(repr((self, content)).encode()).hexdigest()

    def as_method(self) -> Method:
        return Method(
            self.name,
            self.objective,
            description="It is your own answer.",
            source="Your own",
            ratio=None,
            randomised=False,
            slow=False,
            run=self._outcome,
            family="own",
            title=self.name,
        )

    def solution(self, metric: Metric) -> Solution:
        """Raises `NotApplicable` if there is no answer."""
        key = ("own answer", metric.fingerprint, self.fingerprint)
        found = cached(key, lambda: solved(metric, Settings(self.objective), self.as_method()), "Scoring")
        return replace(found, seconds=self.seconds)

    def _outcome(self, _metric: Metric, _settings: Settings) -> Outcome:
        if self.answer is None:
            raise NotApplicable(self.refusal)
        return Outcome(self.answer, notes=self.notes)


def free_name(wanted: str, objective: str, others: Iterable[OwnAnswer]) -> str:
    """`wanted` as one line, numbered if a built-in method or one of the `others` is called that.

    >>> free_name("Ada\\nLovelace", "line", []), free_name("Peel", "line", [])
    ('Ada Lovelace', 'Peel (2)')
    """
    name = " ".join("".join(char if char.isprintable() else " " for char in wanted).split()) or "answer"
    methods = [*methods_for(objective).values(), *(other.as_method() for other in others)]
    taken = {text.casefold() for method in methods for text in (method.name, method.title)}
    numbered = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in numbered if each.casefold() not in taken)
