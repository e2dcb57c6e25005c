"""A plot is the same on every machine that has its letters."""

import io
import warnings

import matplotlib as mpl
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from fishsim import FishsimWarning
from fishsim.reports.figures import panels, render, styled

USERS_SETTINGS = {
    "text.usetex": True,
    "axes.formatter.use_mathtext": True,
    "font.family": "serif",
    "lines.linewidth": 9,
    "xtick.labelsize": 30,
    "savefig.bbox": "tight",
}


def drawing(name="cod"):
    def draw():
        figure, (axes,) = panels("From $5 to $10", 1)
        axes.plot([name, "ling"], [1e7, 3e7])
        return figure

    return draw


def test_a_file_ignores_the_users_settings():
    expected = render(drawing(), "png")
    with mpl.rc_context(USERS_SETTINGS):
        assert render(drawing(), "png") == expected
        assert mpl.rcParams["text.usetex"]


def test_a_figure_that_a_notebook_draws_later_ignores_them_too():
    def shown():
        image = io.BytesIO()
        FigureCanvasAgg(styled(drawing())).print_figure(image, bbox_inches="tight")
        return image.getvalue()

    expected = shown()
    with mpl.rc_context(USERS_SETTINGS):
        assert shown() == expected


def test_a_letter_comes_from_another_font_if_need_be():
    # Matplotlib bundles STIX, which has this letter. DejaVu Sans lacks it.
    with warnings.catch_warnings(action="error"):
        image = render(drawing("\N{SCRIPT SMALL G}"), "svg")
    assert b"LastResort" not in image
    assert image.count(b'<path id="') > image.count(b'<path id="DejaVuSans-') + 2


def test_a_letter_that_no_font_has_is_named(monkeypatch):
    manager = mpl.font_manager.fontManager
    bundled = [font for font in manager.ttflist if font.fname.startswith(mpl.get_data_path())]
    monkeypatch.setattr(manager, "ttflist", bundled)
    with pytest.warns(FishsimWarning, match="no installed font has 鱈"):
        render(drawing("鱈"), "png")
