"""Flags, values and calls, as they are written in Python."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from fishsim import limits
from fishsim.files.text import parse_number

# Quoted text is the user's, or a whole command, and stays as it is.
_QUOTED_OR_FLAG = re.compile(
    r"""(?<!\w)(?P<quote>['"`]).*?(?P=quote)(?!\w)"""
    r"""|(?<![^\s(])--(?P<flag>[a-z]+(?:-[a-z]+)*)(?![\w=-]|\.\w)"""
    r"""(?: (?P<word>[^\s,;()]*[^\s,;().:]))?"""
)
_MAPPINGS = {"set": "overrides", "vary": "vary"}
_FILES = ("csv", "json", "xlsx", "html", "plot")


def in_python(message: str, choices: Mapping[str, Sequence[object]]) -> str:
    """The message with arguments in place of flags: `--seed 1` becomes `seed=1`.

    `choices` gives the words that an argument allows, which tell its value from the next word
    of the sentence.
    """

    def reworded(match: re.Match[str]) -> str:
        if match["quote"]:
            return match[0]
        name, word = match["flag"].replace("-", "_"), match["word"] or ""
        if word and (both := _with_value(name, word, choices.get(name, ()))):
            return both
        if name.startswith("no_") and name[3:] in choices:
            name = f"{name[3:]}=False"
        name = "Result.save" if name in _FILES else _MAPPINGS.get(name, name)
        opens_message = match.start() == 0 or message[match.start() - 1] == "\n"
        return f"{name if opens_message else f'`{name}`'} {word}".rstrip()

    return _QUOTED_OR_FLAG.sub(reworded, message)


def _with_value(name: str, word: str, allowed: Sequence[object]) -> str | None:
    """None if the word after the flag is not its value."""
    key, equals, value = word.partition("=")
    if name in _MAPPINGS and equals:
        return f'{_MAPPINGS[name]}={{"{key}": {_literal(value)}}}'
    if name == "table" and word not in ("or", "and"):
        return f'.table("{word}")'
    is_value = word[0].isdigit() or word.isupper() or word in allowed or name == "key"
    return f"{name}={_literal(word)}" if is_value and name not in _MAPPINGS else None


def _literal(text: str) -> str:
    if text in ("none", "true", "false"):
        return text.capitalize()
    is_placeholder = text.isupper()
    return text if is_placeholder or parse_number(text) is not None else json.dumps(text)


def as_source(value: Any, depth: int = 0) -> str:
    """An argument as Python source that needs no import."""
    if depth > limits.NESTING:  # it will be refused, as a dict that holds itself must be
        return "..."
    inner = partial(as_source, depth=depth + 1)
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    if hasattr(value, "items"):  # a mapping, or a pandas Series
        return f"{{{', '.join(f'{inner(k)}: {inner(v)}' for k, v in value.items())}}}"
    if hasattr(value, "tolist"):
        return repr(value.tolist())
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inner, value))}]"
    return getattr(value, "_source", None) or repr(value)
