"""Installed fonts for the letters of a plot that matplotlib's own font lacks."""

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.text import Text

from fishsim.errors import warn

_USUAL = "DejaVu Sans"
# These claim letters and draw boxes, or other shapes, for them.
_FALSE_FRIENDS = ("Last Resort", "LastResort", ".LastResort", "cm", "STIXNonUnicode", "STIXSize")


def _lacking(family: str, letters: set[str]) -> set[str]:
    try:
        font = get_font(findfont(FontProperties(family=[family]), fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):  # removed since it was listed, or not an outline
        return letters
    return {letter for letter in letters if not font.get_char_index(ord(letter))}


def choose_fonts(figure: Figure) -> None:
    """Give the figure's text the further fonts that it needs, and warn of letters that none has."""
    for axes in figure.axes:  # asking for tick labels fills them in
        axes.get_xticklabels()
        axes.get_yticklabels()
    texts = figure.findobj(Text)
    letters = {letter for text in texts for letter in text.get_text() if letter.isprintable()}
    if not (missing := _lacking(_USUAL, letters)):
        return
    families = [_USUAL]
    installed = {f.name for f in fontManager.ttflist if f.weight == 400 and f.style == "normal"}
    for family in sorted(installed, key=lambda name: ("Sans" not in name, name)):
        if missing and not family.startswith(_FALSE_FRIENDS):
            still_missing = _lacking(family, missing)
            if still_missing != missing:
                families.append(family)
            missing = still_missing
    for text in texts:
        text.set_fontfamily(families)
    if missing:
        warn(
            f"no installed font has {' '.join(sorted(missing)[:10])}, so the plot shows boxes. "
            "Install one, such as Noto Sans, and delete matplotlib's font cache."
        )
