"""Users' text on a page."""

import re

_JOINER = "\N{WORD JOINER}"


def escape_markdown(text: str) -> str:
    """`text` for a place that reads Markdown, so that it shows as typed.

    Streamlit makes links, emoji and arrows after it has read the escapes; an invisible joiner stops those.
    """
    broken = re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", _JOINER, " ".join(text.split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken)
