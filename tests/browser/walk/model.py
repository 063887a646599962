"""What a person has chosen, kept with no help from the app."""

from dataclasses import dataclass, field, replace

DEFAULTS = {"objective": "line", "dense": 0.05, "negligible": 0.05}
MOST_RECENT = 8


@dataclass(eq=False)
class Data:
    """`xs` are its first coordinates. `token` is the one thing learnt from the app, when the data is new.

    Data read from a file has the file's `headings`, and the `distance` that its form should show.
    """

    title: str
    xs: list
    name: str = "own"
    token: str | None = None
    suggests: dict = field(default_factory=dict)
    headings: tuple = ()
    distance: str = "Euclidean"
    typed: bool = False


@dataclass(frozen=True)
class Entry:
    """One entry of the browser's history."""

    page: str
    data: Data
    settings: dict


class Model:
    def __init__(self, page, data, **settings):
        self.history = [Entry(page, data, DEFAULTS | settings)]
        self.recent = []
        self.tokens_seen = {None}

    @property
    def now(self):
        return self.history[-1]

    def go(self, page):
        self.history.append(replace(self.now, page=page))

    def set(self, **settings):
        self.history[-1] = replace(self.now, settings=self.now.settings | settings)

    def pick(self, data):
        """A scene's thresholds come and go with it."""
        left = self.now.data.suggests
        self.set(
            **{n: DEFAULTS[n] for n, v in left.items() if n != "objective" and v == self.now.settings[n]}
        )
        self.set(**data.suggests)
        self.history[-1] = replace(self.now, data=data)

    def bring(self, data, instead_of=None):
        self.history[-1] = replace(self.now, data=data)
        self.recent = [data if each is instead_of else each for each in self.recent]
        self._remember()

    def back(self):
        self.history.pop()
        self._remember()

    def reload(self):
        self.recent = []
        self._remember()

    def _remember(self):
        if (data := self.now.data).name == "own" and data not in self.recent:
            self.recent = [data, *self.recent][:MOST_RECENT]
