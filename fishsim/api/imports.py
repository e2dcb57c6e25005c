"""Turning a stock assessment into a config."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from fishsim import limits
from fishsim.api.calls import as_path, public
from fishsim.errors import InputError
from fishsim.files.writing import STANDARD_OUTPUT, write_new_files
from fishsim.fitting.recruitment import fits_table
from fishsim.importers.options import ImportOptions, split_uses
from fishsim.importers.registry import import_source
from fishsim.importers.report import CONFIG_FILE, checks_table, import_page, imported_files
from fishsim.importers.source import Source
from fishsim.inputs.units import NumbersUnit, WeightUnit
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.scenario.loading import LoadedScenario

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("annual", "age", "checks", "fits")


@public
def import_stock(
    source: str | Path,
    *,
    output: str | Path | None = None,
    stock: str | None = None,
    fbar: str | None = None,
    last_year: int | None = None,
    average_years: int = 3,
    selectivity_years: int | None = None,
    numbers_unit: NumbersUnit | None = None,
    weight_unit: WeightUnit | None = None,
    no_plus_group: bool = False,
    use: Mapping[str, str | float | Sequence[float]] | None = None,
) -> Result:
    """Turn a stock assessment into a config, which is the result's `config`.

    Tables: annual (default), the history's totals in tonnes beside the source's own; age, its
    values by year and age; checks; fits, the recruitment curves.

    Args:
        source: A file or a folder. Its format is told from its content.
        output: A folder for the config and its files. Nothing is overwritten.
        stock: Which one, where the source holds several.
        fbar: The ages of mean F, such as "2-6". Default: the source's, or those of most catch.
        last_year: The last that was assessed, where the source runs on into a forecast.
        average_years: Recent years whose mean holds after the last assessed one.
        selectivity_years: The same for selectivity and F, if their span differs.
        numbers_unit: fish, thousands, millions or billions. Default: the source's, or thousands.
        weight_unit: kg or g. Default: the source's, or kg.
        no_plus_group: The oldest age does not include older fish.
        use: For a quantity, the name of its table, one number, or one number for each age.

    Example:
        >>> from pathlib import Path
        >>> Path("cod").mkdir()
        >>> _ = Path("cod/n.dat").write_text("Cod\\n1 13\\n2023 2024\\n1 2\\n1\\n900 500\\n800 600")
        >>> use = {"fishing_mortality": 0.3, "natural_mortality": 0.2, "maturity": [0, 1]}
        >>> cod = fishsim.import_stock("cod", use=use | {"weight": [0.5, 2]})
        >>> fishsim.run(cod.config).table("annual")["ssb_t"][0].round().item()
        1200.0
    """
    folder = as_path(output)
    if folder == STANDARD_OUTPUT:
        raise InputError("--output: expected a folder, since several files are written.")
    for name, count in (("average", average_years), ("selectivity", selectivity_years)):
        if count is not None and not 1 <= count <= limits.YEARS:
            raise InputError(f"--{name}-years: found {count}; expected 1 to {limits.YEARS}.")
    tables, values = split_uses(use or {})
    options = ImportOptions(
        stock=stock,
        fbar=fbar,
        last_year=last_year,
        average_years=average_years,
        selectivity_years=selectivity_years,
        numbers_unit=numbers_unit,
        weight_unit=weight_unit,
        plus_group=False if no_plus_group else None,
        tables=tables,
        values=values,
    )
    origin = Source(Path(source).expanduser())
    imported = import_source(origin, options)
    files = imported_files(imported)
    scenario = _loaded(files, origin.path)
    if folder:
        write_new_files({folder / name: content for name, content in files.items()})
    made = {
        "annual": imported.annual,
        "age": imported.history,
        "checks": checks_table(imported.checks),
        "fits": fits_table(imported.fits),
    }

    def figure(_: str | None) -> "Figure":
        from fishsim.importers.plots import history_figure

        return history_figure(imported.name, imported.annual)

    findings = Findings(
        command="import",
        page=lambda: import_page(imported, folder),
        table=made.__getitem__,
        table_names=TABLES,
        provenance=lambda: {"source": str(source), "inputs": scenario.inputs()},
        figure=figure if imported.annual else None,
        sources=[origin.path, *(file.path for file in origin.files)],
        config=scenario.inputs,
    )
    return Result(findings)


def _loaded(files: dict[str, bytes], source: Path) -> LoadedScenario:
    """The files are read as a run would read them, before any reaches the user's folder."""
    with TemporaryDirectory() as name:
        for file, content in files.items():
            Path(name, file).write_bytes(content)
        try:
            return LoadedScenario.load(Path(name, CONFIG_FILE))
        except InputError as error:
            cause = str(error).replace(str(Path(name, "_"))[:-1], "")
            raise InputError(f"{source}: gives a config that cannot run. {cause}") from None
