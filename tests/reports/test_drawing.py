"""Plots show the point of their study, in the same way, on any screen."""

import numpy as np
import pytest

import fishsim
from fishsim.reports.drawing import colour_bar, figure_of, legend_below
from fishsim.reports.figures import in_one_column, styled

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")


def by_title(result):
    return {axes.get_title("left"): axes for axes in result.figure().axes}


def test_a_phone_takes_every_panel_with_its_colour_bar_and_the_shared_legend():
    def lines(axes):
        for at in range(4):
            axes.plot([0, at], label=f"A policy with a rather long name, number {at}")
        legend_below(axes)

    def shaded(axes):
        colour_bar(axes, axes.imshow(np.eye(3), aspect="auto"), "share")

    figure = styled(lambda: figure_of("Cod", [lines, shaded, shaded]))
    in_one_column(figure)
    figure.draw_without_rendering()
    (legend,) = figure.axes[0].artists
    boxes = [part.get_tightbbox() for part in figure.axes]
    assert boxes[0].y0 <= legend.get_window_extent().y0
    assert figure.get_figwidth() < 5
    assert len(legend.texts) == 4
    assert all(0 <= box.x0 < box.x1 <= figure.bbox.x1 for box in boxes)
    assert all(boxes[at].y0 >= boxes[at + 1].y1 for at in range(2))


def test_long_numbers_have_separators_and_years_have_none():
    figure = styled(lambda: figure_of("Cod", [lambda axes: axes.plot([1990, 2020], [0, 2e6])]))
    figure.draw_without_rendering()
    (axes,) = figure.axes
    assert "2000" in [tick.get_text() for tick in axes.get_xticklabels()]
    assert "2,000,000" in [tick.get_text() for tick in axes.get_yticklabels()]


def test_a_level_price_takes_no_panel():
    assert "Mean price" not in by_title(fishsim.run("yellowtail-1977"))
    assert {"Mean price", "Active vessels"} <= set(by_title(fishsim.run("yellowtail-open-access")))


def test_a_mixed_fishery_shows_the_worth_of_each_quota():
    result = fishsim.run("georges-bank", overrides={"years.last": 2013})
    bars = by_title(result)["What one more tonne of quota is worth"].patches
    values = result.table("quota-ranking")["social_value"]
    assert [bar.get_width() for bar in bars] == pytest.approx(values)


def test_a_sweep_draws_a_threshold_unless_it_is_varied():
    def lowest(vary):
        return by_title(fishsim.sweep("yellowtail-1977", vary))["Lowest biomass"].lines

    assert list(lowest({"fleet.standard": [20, 30]})[-1].get_ydata()) == [10, 10]
    assert len(lowest({"thresholds.biomass_t": [5000, 9000]})) == 1


def test_a_search_names_its_winner():
    title = fishsim.optimize("yellowtail-1977").figure().get_suptitle()
    assert title.endswith("Proven optimal: fleet.standard = 27")


def test_a_rebuilding_plan_shows_who_pays():
    asked = {"advice.rebuild": {"year": 1982, "target_t": 40_000}, "years.last": 1985}
    titles = by_title(fishsim.advice("yellowtail-corrected", overrides=asked, replicates=1))
    assert {"Fisherman surplus", "Consumer surplus"} <= set(titles)
