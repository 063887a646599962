"""The download menus. A file is built only when it is asked for."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import streamlit as st

from pages.state import chosen, tab_settings
from pages.state.params import OWN
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.arrays import Rows
from peel_engine.data.catalogue import OPENED
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.exports.file_names import file_stem
from peel_engine.exports.newick import newick
from peel_engine.exports.snippet import SCENE_FILE, needs_scene_file, scoring_snippet, snippet
from peel_engine.exports.tables import linkage_csv, order_csv
from peel_engine.methods import Solution


def download(label: str, file_name: str, build: Callable[[], str]) -> None:
    """A button that builds its file when it is pressed."""
    # Without a byte-order mark, Excel would garble names beyond ASCII.
    encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"
    st.download_button(
        label,
        lambda: build().encode(encoding, "replace"),
        file_name,
        key=f"download-{file_name}",
        on_click="ignore",
    )


def solution_downloads(
    current: Analysis, solutions: Sequence[Solution], clusters: Mapping[str, Rows] | None = None
) -> None:
    """The menu of files for each solution. Trees come with their `clusters`, by method."""
    dataset, trace = current.dataset, current.trace()
    scene = Scene(dataset, current.settings)
    example = (
        None
        if tab_settings.get("data") in (OWN, OPENED)
        else (tab_settings.get("data"), chosen.data_inputs(current.objective))
    )
    with st.popover("Download"), st.container(horizontal=True, gap="medium"):
        for solution in solutions:
            stem = f"{current.objective}-{file_stem(solution.method)}"
            with st.container(width=230, gap="xsmall"):
                st.markdown(f"**{escape_markdown(solution.title)}**")
                cut = clusters[solution.method] if clusters else None
                label = "Order and clusters (CSV)" if clusters else "Order and layers (CSV)"
                download(label, f"{stem}.csv", partial(order_csv, dataset, solution, trace, cut))
                if (tree := solution.linkage) is not None:
                    download("Tree (Newick)", f"{stem}.nwk", partial(newick, tree, dataset.labels))
                    download(
                        "SciPy linkage (CSV)", f"{stem}-linkage.csv", partial(linkage_csv, dataset, tree)
                    )
                is_own = current.methods()[solution.method].family == "own"
                program = (
                    partial(scoring_snippet, scene, solution)
                    if is_own
                    else partial(snippet, scene, solution.method)
                )
                download("Python snippet", f"{stem}.py", partial(program, example))
        if not example and needs_scene_file(scene):
            download("The snippet's data", SCENE_FILE, partial(scene_to_json, scene))
