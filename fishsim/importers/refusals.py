"""What people have that cannot be imported: its name, and what to do next."""

import re

from fishsim.importers.source import Source

AS_TABLES = "Save its numbers, F, weights, maturity and M at age as CSV tables, and import those."
READABLE = (
    "an FLStock or SAM fit in an R data file, a Stock Synthesis Report.sso, an ASAP .rdat file, "
    "a folder of Lowestoft files, tables at age in CSV or xlsx, or an AGEPRO .inp file"
)
_UNPACK = "Unpack it, and import the folder or the file of results in it."
_REPORT = "Import the Report.sso that a run of the model writes."
_OTHER_SYNTHESIS_FILE = f"a Stock Synthesis file other than the report. {_REPORT}"
_RDAT = "Import the .rdat file that a run of the model writes."
NO_AGES = "It has no ages; describe the stock with `fishsim new` instead."

# Patterns for the start of a file. The first to match names it.
_BINARY = {
    rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis": "an OpenDocument file. Save it as xlsx.",
    rb"PK\x03\x04.*word/(_rels/)?document": f"a Word document. {AS_TABLES}",
    rb"PK\x03\x04.*xl/workbook\.bin": "a binary .xlsb workbook. Save it as xlsx.",
    rb"PK\x05\x06|PK\x03\x04(?!.*(xl/|\[Content_Types|docProps/))": f"a zip archive. {_UNPACK}",
    rb"7z\xbc\xaf|Rar!|.{257}ustar|\x28\xb5\x2f\xfd|\x1f\x8b": f"an archive. {_UNPACK}",
    rb"\xd0\xcf\x11\xe0": "an old .xls or .doc file, or one with a password. Save it as xlsx.",
    rb"%PDF": f"a PDF document. {AS_TABLES}",
    rb"\x89HDF|CDF[\x01\x02]": f"a NetCDF or HDF file. {AS_TABLES}",
    rb"MATLAB \d": f"a MATLAB file. {AS_TABLES}",
    rb"\x0b\x0e\x0a[\x0c\xc1]": "an R file of the qs package. In R, save it with saveRDS instead.",
    rb"\x89PNG|\xff\xd8\xff": f"a picture. {AS_TABLES}",
}
_TEXT = {
    r"\Aversion https://git-lfs": "a Git LFS pointer in place of the file. Run `git lfs pull`.",
    r"\A<(!doctype html|html)": "a web page. If it was to be a file, download the raw file.",
    r"^format_version:|^species:": "a fishsim file already. Try `fishsim run` on it.",
    r"^ *AGEPRO VERSION": "AGEPRO's report, or its input from before version 4 or without "
    "[GENERAL]. Import the .inp file that AGEPRO 4 saves.",
    r"\A#V3\.|Stock.Synthesis|#_StartYr|#_N_Growth_Patterns"
    r"|#C.*(starter|forecast|control|data) file|SS_write": _OTHER_SYNTHESIS_FILE,
    r"ASAP VERSION": f"the input of ASAP. {_RDAT}",
    r"Age Structured Assessment Program": f"ASAP's text report. {_RDAT}",
    r"Beaufort|\bBAM\b": f"a file of the Beaufort Assessment Model (BAM). {AS_TABLES}",
    r"structure\s*\(\s*list": f"R output of a model other than ASAP, such as BAM. {AS_TABLES}",
    r"\bspict\b|^ASPIC|\bJABBA\b": f"a file of a surplus production model. {NO_AGES}",
    r"^\$keyLogFsta|^\$minAge": "SAM's configuration. Import the fit that R saved.",
    r"CASAL|^@model\b": f"a file of CASAL. {AS_TABLES}",
    r"^; ?Gadget": f"a file of Gadget. {AS_TABLES}",
    r"Lowestoft VPA|Extended Survivors Analysis": f"a printed report of XSA. {AS_TABLES}",
    r"\A# Number of parameters|\Aindex\s+name\s+value": "a file of parameters from AD Model "
    "Builder. Import the run's Report.sso or .rdat file.",
    r"^ *library\(\w+\)": "an R script, which is never run. Run it, and import what it saves.",
}


def binary_format(source: Source) -> str | None:
    found = (text for form, text in _BINARY.items() if re.match(form, source.start, re.DOTALL))
    return next(found, None)


def known_as(source: Source) -> str | None:
    if binary := binary_format(source):
        return binary
    if not source.start.strip():
        return "an empty file."
    flags = re.IGNORECASE | re.MULTILINE
    return next(
        (text for form, text in _TEXT.items() if re.search(form, source.opening, flags)), None
    )
