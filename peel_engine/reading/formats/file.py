"""A file's content as the formats see it. The text is decoded once, and only if a format asks for it."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from peel_engine.errors import InputError
from peel_engine.reading.options import Options
from peel_engine.reading.text.decoding import DecodedText, decode
from peel_engine.reading.text.lines import Records, find_records


@dataclass(frozen=True, eq=False)
class InputFile:
    """A file to be read, with the options for reading it.

    `suffix` is in lower case, and only settles what the content leaves open.
    """

    content: bytes = field(repr=False)
    suffix: str
    options: Options

    @cached_property
    def text(self) -> DecodedText:
        return decode(self.content, self.options.encoding)

    @cached_property
    def utf8(self) -> bytes:
        utf8 = self.text.utf8
        if fence := re.match(rb"\s*+```\w*", utf8[:100]):  # Pasted from a README or a chat.
            return utf8[fence.end() :].rstrip().removesuffix(b"```")
        return utf8

    @cached_property
    def records(self) -> Records:
        if not (records := find_records(self.utf8)):
            raise InputError("The file is empty.")
        return records
