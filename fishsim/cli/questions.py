"""Asking at the terminal until an answer will do."""

from collections.abc import Callable
from typing import Any, TypeVar

from fishsim.errors import InputError, choices

Answer = TypeVar("Answer")


def ask(
    question: str, default: object, accept: Callable[[str], Answer], at_end: str = ""
) -> Answer:
    """Ask until `accept` takes the answer. `at_end` answers if the input has run out."""
    while True:
        try:
            text = input(f"{question} [{default}]: ").strip() or str(default)
        except EOFError:
            print()
            if not at_end:
                raise InputError(f"no answer to '{question}'. Nothing was written.") from None
            text = at_end
        try:
            return accept(text)
        except InputError as error:
            print(f"  {error}")


def ask_one_of(question: str, allowed: Any, default: str, at_end: str = "") -> str:
    def accept(text: str) -> str:
        if text not in allowed:
            raise InputError(choices(text, allowed))
        return text

    print(f"Choices: {', '.join(allowed)}")
    return ask(question, default, accept, at_end)
