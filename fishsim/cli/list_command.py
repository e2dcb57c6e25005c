from fishsim.reports.page import Page
from fishsim.scenario.bundled import KINDS, bundled_files
from fishsim.scenario.document import read_document


def command() -> None:
    """List the bundled configs, species and vessels.

    \b
    Example:
      fishsim list
    """
    page = Page()
    for kind in KINDS:
        page.heading(kind.capitalize())
        files = {name: read_document(path).data for name, path in bundled_files(kind).items()}
        page.facts((name, data.get("title") or data["name"]) for name, data in files.items())
    page.note("Use a name wherever a file is asked for. `fishsim init` makes copies to edit.")
    page.show()
