"""Rerunning the published cases."""

import warnings
from importlib import import_module

from fishsim.api.calls import public
from fishsim.caller import Caller, serving
from fishsim.errors import FishsimWarning, InputError, choices
from fishsim.published import STUDIES
from fishsim.published.report import comparison_page, comparison_table, summary_table
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result

_TABLES = {"comparison": comparison_table, "summary": summary_table}
TABLES = tuple(_TABLES)


@public
def reproduce(name: str | None = None, *, rows: bool = False) -> Result:
    """Rerun the published cases, and set the results beside the published figures.

    Tables: comparison, in which each row names its unit; summary, which counts the verdicts of each
    published table. Known gaps are shown, and leave `ok` True.

    Args:
        name: yellowtail, herring, plaice or north-sea. Default: all.
        rows: Whether the report gives every row, after its line for each published table.

    Example:
        >>> table = fishsim.reproduce("plaice").table()
        >>> set(table["study"])
        {'plaice'}
    """
    # A bundled config's name, such as plaice-lerda, stands for its study.
    names = [s for s in STUDIES if name is None or name == s or name.startswith(f"{s}-")]
    if not names:
        raise InputError(f"no published study '{name}'. {choices(name, STUDIES)}")
    # The studies explore quotas that go unlanded on purpose, and their notes give the doubts.
    with (
        serving(Caller(repeat=str)),
        warnings.catch_warnings(action="ignore", category=FishsimWarning),
    ):
        studies = {
            study: import_module(f"fishsim.published.{study.replace('-', '_')}").reproduce()
            for study in names
        }
    return Result(
        Findings(
            command="reproduce",
            page=lambda: comparison_page(studies, rows),
            table=lambda table: _TABLES[table](studies),
            table_names=TABLES,
        )
    )
