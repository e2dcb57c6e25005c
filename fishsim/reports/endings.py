"""The endings of file names, and the formats that they promise."""

from pathlib import Path

from fishsim.errors import InputError

PLOT_FORMATS = ("png", "svg", "pdf")
# Those that fishsim writes, by the option that writes each.
_OPTIONS = {
    **{name: f"--{name}" for name in ("csv", "json", "xlsx", "html")},
    **dict.fromkeys(PLOT_FORMATS, "--plot"),
}
_SYNONYMS = {"htm": "html", "yml": "yaml"}
_OTHERS = """yaml tsv xml xls xlsm xlsb ods numbers doc docx odt ppt pptx jpg jpeg gif tif tiff eps
    zip gz bz2 xz zst 7z tar parquet feather arrow h5 nc npy npz pkl mat rds rda rdata dta sav
    db sqlite py r ipynb"""


def named_format(path: Path) -> str:
    ending = path.suffix[1:].lower()
    return _SYNONYMS.get(ending, ending)


def require_fitting_name(path: Path, file_format: str, option: str) -> None:
    """Refuse an ending that promises another format. One that promises none will do."""
    promised = named_format(path)
    if promised == file_format or (file_format, promised) == ("json", "yaml"):  # JSON is YAML
        return
    if promised in _OPTIONS or promised in _OTHERS.split():
        instead = f", or use {_OPTIONS[promised]}" if promised in _OPTIONS else ""
        raise InputError(
            f"{option}: '{path}' would hold {file_format.upper()}, which its ending denies. "
            f"End the name in .{file_format}{instead}."
        )
