"""Someone who uses the app at random, and tells the model what they did."""

import random
from dataclasses import replace

from playwright.sync_api import expect

import peel_engine as pe
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.settings import Settings
from tests.browser.driving import chart, pixel, settle
from tests.browser.walk.model import Data, Model
from tests.browser.walk.screen import SLIDERS, address, agree

PAGES = ("Peel", "Peel", "Data", "Data", "Data", "Line", "Tree", "Compare", "Proof", "Lessons")
# Some are the titles of built-in data, and two files may share a name.
FILE_NAMES = ("first", "second", "Iris", "Moons")
DISTANCES = ("Euclidean", "Manhattan", "Chebyshev")
_MOST_ROWS_COMPARED = 12
SHARES = (0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12)


def _built_in(name):
    dataset = pe.example(name)
    return Data(dataset.title, dataset.metric.points[:, 0].tolist(), name)


def _edited(title):
    return title if title.endswith(" (edited)") else f"{title} (edited)"


def type_in_table(page, row, x):
    """Set a row's first coordinate. The table is a canvas, whose hidden copy says which cell is chosen."""
    table = page.get_by_test_id("stDataFrame")
    cells = table.locator(f"[role=gridcell][id$='-{row}']")
    name, first = cells.nth(0), cells.nth(1)
    name.wait_for(state="attached")
    # A table that has lost the focus spends a click on getting it back.
    for each in (0 if row else 1, row):
        table.locator(".dvn-scroller").click(position={"x": 60, "y": 50 + 33 * each}, delay=50)
    expect(name).to_have_attribute("aria-selected", "true")
    page.keyboard.press("ArrowRight")
    expect(first).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator(".gdg-input").fill(str(x))
    page.keyboard.press("Enter")


class Person:
    def __init__(self, page, seed):
        self.page, self.random, self.log = page, random.Random(seed), []
        self.drawing = None
        self.built_in = [_built_in(name) for name in ("two-strays", "moons", "grid")]
        self.model = Model("Peel", self.built_in[0], objective="tree", dense=0.08)
        page.goto("/?data=two-strays&objective=tree&dense=0.08")
        self.check()

    def check(self):
        wrong = agree(self.page, self.model)
        now = self.model.now
        chosen = f"{now.data.title} ({now.data.name}) with {now.settings} on {now.page}"
        assert not wrong, f"{'; '.join(wrong)}\nChosen: {chosen}\nAfter: {', '.join(self.log)}"

    def act(self):
        page = self.model.now.page
        actions = [self.change_page] * 3 + [self.reload] * (self.random.random() < 0.4)
        actions += [self.back] * (len(self.model.history) > 1)
        if page != "Lessons":
            actions += [self.pick, self.pick, self.move_threshold, self.open_or_close_thresholds]
        if page not in ("Lessons", "Line", "Tree"):
            actions += [self.switch_objective]
        if page == "Data":
            actions += [self.upload, self.upload_scene, self.paste, self.edit, self.draw] * 2
            actions += [self.upload, self.upload, self.peel_it, self.peel_it]
            actions += [self.change_an_option_of_an_earlier_upload] * 5
        self.do(self.random.choice(actions))
        self.check()

    def hurry(self):
        """Several clicks in the bar and perhaps a change of page, with no wait for any of them."""
        if self.model.now.page not in ("Peel", "Data", "Proof"):
            self.do(self.change_page, "Peel")
            self.check()
        self._open_thresholds()
        clicks = (self.switch_objective, self.move_threshold, self.move_threshold, self.pick)
        for action in self.random.choices(clicks, k=self.random.randint(3, 6)):
            self.do(action)
        for _ in range(self.random.randint(0, 2)):
            self.do(self.change_page, self.random.choice(("Peel", "Data", "Line", "Proof")), False)
        self.check()

    def do(self, action, *given):
        self.log.append(action.__name__)
        if detail := action(*given):
            self.log[-1] += f" {detail}"

    def change_page(self, name=None, patient=True):
        small = len(self.model.now.data.xs) <= _MOST_ROWS_COMPARED
        name = name or self.random.choice([each for each in PAGES if small or each != "Compare"])
        if patient or name != self.model.now.page:
            self.page.get_by_role("link", name=name, exact=True).first.click()
        if name != self.model.now.page:
            self.model.go(name)
        return name

    def back(self):
        self.page.go_back()
        self.model.back()

    def reload(self):
        self.page.reload()
        self.model.reload()

    def pick(self, data=None):
        """Own data goes by its place, at the top with the newest first, since titles may repeat."""
        recent, box = self.model.recent, self.page.get_by_role("combobox", name="Data")
        data = data or self.random.choice(
            [each for each in (*recent, *self.built_in) if each is not self.model.now.data]
        )
        box.click()
        if data in recent:
            self.page.get_by_role("listbox").evaluate("list => list.scrollTo(0, 0)")
            self.page.locator(f'[role=option][aria-posinset="{recent.index(data) + 1}"]').click()
        else:
            box.fill(data.title)
            self.page.get_by_role("option", name=data.title, exact=True).click()
        self.model.pick(data)
        return f"{data.title} ({data.name})"

    def switch_objective(self):
        other = "tree" if self.model.now.settings["objective"] == "line" else "line"
        self.page.get_by_role("radio", name=other.capitalize(), exact=True).first.click()
        self.model.set(objective=other)
        return other

    def open_or_close_thresholds(self):
        was_open = self._slider("dense").count()
        self._press("Classroom thresholds")
        self._slider("dense").wait_for(state="detached" if was_open else "attached")

    def move_threshold(self):
        self._open_thresholds()
        name = self.random.choice(list(SLIDERS))
        stop = SHARES.index(self.model.now.settings[name])
        step = self.random.choice([step for step in (-1, 1) if 0 <= stop + step < len(SHARES)])
        self._slider(name).press("ArrowRight" if step > 0 else "ArrowLeft")
        self.model.set(**{name: SHARES[stop + step]})
        return f"{name}={SHARES[stop + step]}"

    def upload(self):
        name, (xs, headings, text) = self.random.choice(FILE_NAMES), self._table()
        self._upload(f"{name}.csv", text)
        self.model.bring(Data(name, xs, headings=headings))
        return name

    def change_an_option_of_an_earlier_upload(self):
        while not (earlier := [d for d in self.model.recent if d.headings and d is not self.model.now.data]):
            self.do(self.upload)
            self.check()
        self._open_tab("Upload")
        self.do(self.pick, data := self.random.choice(earlier))
        self.check()
        distance = self.random.choice([each for each in DISTANCES if each != data.distance])
        self.page.get_by_role("combobox", name="Distance").click()
        self.page.get_by_role("option", name=distance, exact=True).click()
        self.model.bring(replace(data, distance=distance, token=None), instead_of=data)

    def upload_scene(self):
        """Saved from a generator, whose title it has."""
        dataset = pe.example("moons", n=30, seed=self.random.randrange(1000))
        self._upload(
            "moons.json", scene_to_json(Scene(dataset, Settings("tree", pe.Thresholds.classroom(dense=0.06))))
        )
        suggests = {"objective": "tree", "dense": 0.06}
        xs = dataset.metric.points[:, 0].tolist()
        self.model.bring(Data("Moons", xs, suggests=suggests, headings=("x", "y", "name", "class")))
        self.model.set(negligible=0.05, **suggests)

    def paste(self):
        self._open_tab("Paste")
        xs, headings, text = self._table()
        self.page.get_by_role("textbox", name="Cells").fill(text)
        self.model.bring(Data("Pasted table", xs, headings=headings))
        if self.random.random() < 0.5:
            self._press("Read")
            return "and Read"
        self.peel_it()
        return "and Peel it"

    def edit(self):
        self._open_tab("Edit")
        before, x = self.model.now.data, self._number()
        type_in_table(self.page, 0, x)
        after = Data(_edited(before.title), [x, *before.xs[1:]], typed=True)
        self.model.bring(after, instead_of=before if before.typed else None)

    def draw(self):
        self._open_tab("Draw")
        plot, surface = chart(self.page, "The drawing"), self.page.locator(".pe-surface[style]")
        surface.wait_for()
        read = "plot => plot.data.flatMap(t => t.customdata.map((row, i) => [row, t.x[i]]))"
        before, token = self.model.now.data, address(self.page.url).get("file")
        self.check()
        left, right = plot.evaluate("plot => plot.layout.xaxis.range")
        bottom, top = plot.evaluate("plot => plot.layout.yaxis.range")
        x = left + (right - left) * self.random.uniform(0.6, 0.95)
        self.page.mouse.click(*pixel(plot, x, 0.3 * bottom + 0.7 * top))
        self.page.wait_for_function(
            f"plot => ({read})(plot).length > {len(before.xs)}", arg=plot.element_handle()
        )
        drawn = max(plot.evaluate(read))[1]
        assert abs(drawn - x) < (right - left) / 240
        # Further strokes change a drawing in place, wherever the history or the picker has it.
        settle(self.page)
        in_place = before is self.drawing and token == address(self.page.url).get("file")
        self.drawing = before if in_place else Data(_edited(before.title), [])
        self.drawing.xs = [*before.xs, drawn]
        self.model.bring(self.drawing)

    def peel_it(self):
        self._press("Peel it →")
        self.model.go("Peel")

    def _press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def _slider(self, name):
        return self.page.locator(f'input[type=range][aria-label^="{SLIDERS[name]} "]:not(.pe *)')

    def _open_thresholds(self):
        if not self._slider("dense").count():
            self.open_or_close_thresholds()
            self.check()

    def _open_tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def _upload(self, name, text):
        self._open_tab("Upload")
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.page.get_by_role("tabpanel").locator("input[type=file]").first.set_input_files(file)

    def _number(self):
        return self.random.randrange(1000, 9000) / 100

    def _table(self):
        xs = [self._number() for _ in range(self.random.randint(5, 10))]
        headings = ("name", f"x of step {len(self.log)}", "y")
        rows = "".join(f"p{row},{x},{self._number()}\n" for row, x in enumerate(xs))
        return xs, headings, f"{','.join(headings)}\n{rows}"
