"""Rerunning the published cases."""

from importlib import import_module

from fishsim.api.calls import public
from fishsim.errors import InputError, choices
from fishsim.published import STUDIES
from fishsim.published.report import comparison_page, comparison_table
from fishsim.reports.result import Findings, Result

TABLES = ("comparison",)


@public
def reproduce(name: str | None = None) -> Result:
    """Rerun the published cases, and set the results beside the published figures.

    Table: comparison, in which each row names its unit. Known gaps are shown, and leave `ok` True.

    Args:
        name: yellowtail, herring, plaice or north-sea. Default: all.

    Example:
        >>> table = fishsim.reproduce("yellowtail").table()
        >>> set(table["study"])
        {'yellowtail'}
    """
    # A bundled config's name, such as plaice-lerda, stands for its study.
    names = [s for s in STUDIES if name is None or name == s or name.startswith(f"{s}-")]
    if not names:
        raise InputError(f"no published study '{name}'. {choices(name, STUDIES)}")
    studies = {
        study: import_module(f"fishsim.published.{study.replace('-', '_')}").reproduce()
        for study in names
    }
    return Result(
        Findings(
            command="reproduce",
            page=lambda: comparison_page(studies),
            table=lambda _: comparison_table(studies),
            table_names=TABLES,
        )
    )
