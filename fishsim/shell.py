"""What differs between users' shells: quoting, and what they expand."""

import glob
import os
import re
import shlex
import sys
from itertools import pairwise


def command_line(*words: object) -> str:
    """The words as a line to paste into the user's shell, each quoted if it needs to be."""
    quoted = _for_windows if sys.platform == "win32" else shlex.quote
    return " ".join(quoted(str(word)) for word in words)


def _for_windows(word: str) -> str:
    """Double quotes, which cmd and PowerShell share. To PowerShell a bare comma makes a list."""
    if re.fullmatch(r"[\w+=:./\\-]+", word):
        return word
    # Backslashes are special only before a quote, the closing one included.
    return '"' + re.sub(r'(\\+)(?="|$)', r"\1\1", word).replace('"', '""') + '"'


def expanded(arguments: list[str]) -> list[str]:
    """With ~ and the wildcards of file names expanded, which Windows shells leave to programs.

    A name that exists stands for itself. An option's value is never a pattern, since it may name
    a file to write.
    """
    words = []
    for before, word in pairwise(["", *arguments]):
        flag, equals, value = word.partition("=") if word.startswith("--") else ("", "", word)
        if re.match(r"~($|[/\\])", value) and not os.path.lexists(value):
            word = flag + equals + os.path.expanduser("~") + value[1:]
        is_value = word.startswith("-") or (before.startswith("--") and "=" not in before)
        is_pattern = not is_value and re.search(r"[*?]", word) and not os.path.lexists(word)
        # Brackets are ordinary letters on Windows.
        matches = glob.glob(word.replace("[", "[[]")) if is_pattern else []  # noqa: PTH207
        words += sorted(matches) or [word]
    return words
