"""A user's text as part of a file's name."""

import re
import zlib

_UNSAFE = re.compile(r"[^\w-]+|-linkage$")


def file_stem(name: str) -> str:
    """`name` in letters, digits and hyphens. One that had to change gains a checksum, to keep names apart.

    The ending "-linkage" is kept for a tree's second CSV.

    >>> file_stem("peel-refined"), file_stem("../Ada (2)")
    ('peel-refined', 'Ada-2-349e6bd9')
    """
    if not _UNSAFE.search(name):
        return name
    return f"{_UNSAFE.sub('-', name)}-{zlib.crc32(name.encode()):08x}".replace("--", "-").lstrip("-")
