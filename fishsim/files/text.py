"""Bytes to text and text to numbers, as people and their programs save them."""

import codecs
import re
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError, warn

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Word processors and web pages leave these behind, and they look like a space or like nothing.
_LOOKALIKES = str.maketrans({"\xa0": " ", "\u202f": " ", "\ufeff": "", "\u200b": ""})
_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_WHOLE = re.compile(r"[-+]?\d{1,30}", re.ASCII)


def read_bytes(path: Path, most: int = limits.FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file.") from None
    except IsADirectoryError:
        raise InputError(f"{path}: this is a folder; expected a file.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {error}.") from None
    if len(content) > most:
        raise InputError(f"{path}: larger than the limit of {most:,} bytes.")
    return content


def decode(content: bytes, name: object) -> str:
    """Text with \\n line ends. `name` stands for the file in messages."""
    encoding = next((code for mark, code in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    if change := _change_of_encoding(content):
        return decode(content[:change], name) + decode(content[change:], name)
    if encoding is None and content[:400].count(0) > len(content[:400]) // 4:
        even_zeros, odd_zeros = content[0:400:2].count(0), content[1:400:2].count(0)
        encoding = "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            raise InputError(f"{name}: not valid {encoding} text. Save it as UTF-8.") from None
        text = content.decode("cp1252", errors="replace")
        if "\0" not in text:
            warn(f"{name}: not UTF-8, so accented letters are read as Windows-1252.")
    if "\0" in text:
        raise InputError(f"{name}: not a text file.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return without_lookalikes(text.rstrip("\x1a"))


def _change_of_encoding(content: bytes) -> int:
    """Where >> added UTF-16 to other text, as in Windows PowerShell, or the reverse; else 0."""
    if content.startswith(codecs.BOM_UTF16_LE):
        end = content.rfind(0) + 1
        is_mixed = end % 2 == 0 and content.endswith(b"\n") and content[end:].isascii()
        return end if is_mixed else 0
    start = content.find(0) - 1
    if start <= 2 or not content.endswith(b"\r\0\n\0") or (len(content) - start) % 2:
        return 0
    return start - 2 if content[:start].endswith(codecs.BOM_UTF16_LE) else start


def without_lookalikes(text: str) -> str:
    """The text without the characters that only look like a space or like nothing."""
    return text if text.isascii() else text.translate(_LOOKALIKES)


def read_text(path: Path, most: int = limits.FILE_BYTES) -> str:
    return decode(read_bytes(path, most), path)


def parse_number(text: str) -> int | float | None:
    """The decimal number that the text spells, or None. 010 is ten and 1e7 is a number."""
    text = text.strip().replace("\u2212", "-")
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _NUMBER.fullmatch(text) else None


def number_hint(text: str) -> str:
    """Advice on text that was meant as a number, or nothing if it was not."""
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        return f"{text} is ambiguous: write {text.replace(',', '')} or {text.replace(',', '.')}."
    if re.fullmatch(r"[-+]?\d[\d,. _']*", text):
        return "Write numbers with a decimal point and no thousands separators."
    if re.fullmatch(r"[-+]?[\d.]+ ?%", text):
        return "Write a share as a fraction: 0.05 for 5%."
    return ""
