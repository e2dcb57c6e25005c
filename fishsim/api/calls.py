"""What all functions of the API do around their own work."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from fishsim.batch.workers import Execution
from fishsim.caller import Caller, current_caller, serving
from fishsim.files.writing import require_writable, write_files
from fishsim.reports.result import Result

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def public(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Called from Python, the function words its messages for Python and writes its products.

    The command line is its own caller, and writes the products together with its other files.
    """

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        if current_caller():
            return function(*args, **kwargs)
        with serving(Caller(lambda _: "")):
            returned = function(*args, **kwargs)
            if isinstance(returned, Result) and (products := returned._findings.products):
                require_writable(list(products), returned._findings.sources)
                write_files({path: [content] for path, content in products.items()})
            return returned

    return call


def execution(workers: int = 1, scheduler: str | None = None) -> Execution:
    caller = current_caller()
    return Execution(workers, scheduler, caller.progress if caller else None)
