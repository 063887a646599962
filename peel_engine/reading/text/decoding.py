"""Bytes in any usual encoding, as UTF-8 with plain line ends.

Text stays in bytes until it is cut into lines: one emoji would make a Python string four times as large.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass

from peel_engine.errors import InputError
from peel_engine.reading.limits import check_unpacked
from peel_engine.reading.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949, 950)] + ["gb18030"]
_CHUNK = 2**22
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# In Western text accents stand singly or in pairs, and no sign stands inside a word.
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{4}|\b[À-ÿ]{3}\b|[A-Za-zÀ-ÿ][¡-©«¬¯±³¶-¹¼-¿][A-Za-zÀ-ÿ]|[£¥¯][a-zà-ÿ]|[¡-¿]{2}|\ufffd"
)


@dataclass(frozen=True)
class DecodedText:
    """A file's text as UTF-8, with the encoding that it had and any doubt about that."""

    utf8: bytes
    encoding: str
    warnings: tuple[str, ...] = ()


def decode(content: bytes, encoding: str | None = None) -> DecodedText:
    """The text in `content`. The encoding is guessed unless it is given."""
    warnings: tuple[str, ...] = ()
    encoding = encoding or _unicode_encoding(content)
    if encoding is None and (mended := _mended(content)):
        content, encoding = mended, "utf-8"
        warnings = ("The text is UTF-8 but for a few bytes, which were read as cp1252.",)
    if encoding is None:
        encoding, example = _code_page(content)
        warnings = (
            f"The text is not UTF-8, and was read as {encoding}. "
            f"If {quoted(example)} looks wrong, set the encoding option.",
        )
    try:
        b"0".decode(encoding, "ignore")  # Refuses the codecs that do not make text, such as zlib.
        if codecs.lookup(encoding).name != "utf-8" or not _is_utf8(content):
            content = _transcoded(content, encoding)
    except (LookupError, TypeError):
        raise InputError(f"Unknown encoding {encoding!r}. Usual ones are utf-8, utf-16 and cp1252.") from None
    except ValueError as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"The file is not valid {encoding} text. If it is not damaged, set the encoding option."
        ) from None
    content = content.replace(codecs.BOM_UTF8, b"").rstrip(b"\0\x1a")
    if b"\0" in content:
        raise InputError(
            "The file is not text, nor a format that can be read (a workbook, Parquet, npy). "
            "If it is text, set the encoding option."
        )
    if b"\r" in content:
        content = content.replace(
            b"\r", b"" if b"\r\n" in content[:_CHUNK] and _only_crlf(content) else b"\n"
        )
    return DecodedText(content, encoding, warnings)


def _only_crlf(content: bytes) -> bool:
    return content.count(b"\r") == content.count(b"\r\n")


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8" if content.startswith(codecs.BOM_UTF8) or _is_utf8(content) else None


def _pieces(content: bytes, encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(content), _CHUNK):
        yield decoder.decode(content[start : start + _CHUNK], final=start + _CHUNK >= len(content))


def _is_utf8(content: bytes) -> bool:
    try:
        return content.isascii() or all(piece is not None for piece in _pieces(content, "utf-8"))
    except UnicodeDecodeError:
        return False


def _transcoded(content: bytes, encoding: str) -> bytes:
    pieces, size = [], 0
    for piece in _pieces(content, encoding):
        pieces.append(piece.encode())
        check_unpacked(size := size + len(pieces[-1]))
    return b"".join(pieces)


def _mended(content: bytes) -> bytes | None:
    """Mostly sound UTF-8 with its stray bytes converted, as when a file was edited in an older program."""
    if len(content) > _CHUNK:
        return None
    text = content.decode(errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) - strays < 2 * strays:
        return None
    return _STRAY_BYTE.sub(
        lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text
    ).encode()


def _code_page(content: bytes) -> tuple[str, str]:
    """The likeliest code page, and a word by which the user can judge it."""
    chunks = (content[start : start + 2**16] for start in range(0, len(content), 2**16))
    chunk = next(chunk for chunk in chunks if not chunk.isascii())
    words = [word for word in re.split(rb'[,;\t\r\n"]', chunk) if not word.isascii()][:500]
    sample, encoding = b" ".join(words), "cp1252"
    if _NOT_WESTERN.search(sample.decode(encoding, "replace")):
        # Detection is unsure on a few words, so it is asked only when the commonest page fails.
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best else encoding
    return encoding, words[0].decode(encoding, "replace")
