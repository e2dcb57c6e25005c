"""Command lines as the user's shell reads them."""

import os
import re
import shlex

WINDOWS = os.name == "nt"


def command_line(*words: object) -> str:
    """The words as a line to paste into the user's shell, each quoted if it needs to be."""
    return " ".join(map(_for_windows if WINDOWS else shlex.quote, map(str, words)))


def _for_windows(word: str) -> str:
    """Double quotes, which cmd and PowerShell share. To PowerShell a bare comma makes a list."""
    if re.fullmatch(r"[\w+=:./\\-]+", word):
        return word
    # Backslashes are special only before a quote, the closing one included.
    return '"' + re.sub(r'(\\+)(?="|$)', r"\1\1", word).replace('"', '""') + '"'
