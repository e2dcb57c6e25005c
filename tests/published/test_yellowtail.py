"""The 1977 tables, and reference values from an independent implementation of the model."""

import numpy as np
import pytest

import fishsim
from fishsim.published import yellowtail
from fishsim.published.comparison import Study
from fishsim.published.report import comparison_page

# Recruitment, quota, vessels; then fisherman and consumer surplus in million USD.
REFERENCE_SURPLUS = [
    ("ricker", 10000, 10, 55.10, 0.00),
    ("ricker", 10000, 15, 82.39, 0.00),
    ("ricker", 10000, 20, 64.68, 98.95),
    ("ricker", 10000, 25, 57.96, 138.45),
    ("ricker", 10000, 26, 56.59, 144.42),
    ("ricker", 10000, 27, 55.20, 149.84),
    ("ricker", 10000, 28, 39.84, 128.51),
    ("ricker", 10000, 30, 5.91, 84.63),
    ("ricker", 10000, 35, -17.13, 75.00),
    ("ricker", 10000, 40, -34.19, 71.19),
    ("ricker", 10000, 50, -62.43, 69.08),
    ("ricker", None, 35, -20.70, 68.70),
    ("ricker", None, 50, -71.34, 57.25),
    ("ricker", 8000, 40, 3.92, 132.25),
    ("constant", 10000, 10, 55.19, 0.00),
    ("constant", 10000, 20, 64.72, 99.35),
    ("constant", 10000, 23, 60.67, 124.84),
    ("constant", 10000, 24, 56.87, 125.85),
    ("constant", 10000, 25, 43.42, 106.49),
    ("constant", 10000, 30, 14.65, 94.81),
    ("constant", 10000, 40, -21.98, 90.73),
]


def run(changes=None, config="yellowtail-1977", **options):
    return fishsim.simulate(fishsim.load(config, changes), **options)


@pytest.mark.parametrize(("mode", "quota", "vessels", "fisherman", "consumer"), REFERENCE_SURPLUS)
def test_surplus_table(mode, quota, vessels, fisherman, consumer):
    summary = run({"recruitment": mode, "quota": quota, "fleet.standard": vessels}).table("summary")
    assert summary["pv_fisherman_surplus"][0] / 1e6 == pytest.approx(fisherman, abs=0.05)
    assert summary["pv_consumer_surplus"][0] / 1e6 == pytest.approx(consumer, abs=0.05)


@pytest.fixture(scope="module")
def exhibits():
    return {exhibit.title: exhibit for exhibit in yellowtail.reproduce().sections}


def misses(exhibit):
    return {f.quantity: abs(f.computed - f.published) for f in exhibit.figures}


def test_published_catch_at_age(exhibits):
    assert exhibits["Landings of 10 vessels, mode B"].tally == {"fitted": 25}
    cells = misses(exhibits["The same by age"])
    assert (len(cells), max(cells.values()) < 20) == (250, True)


def test_only_collapsing_runs_miss_their_surplus(exhibits):
    rows = [row for title in exhibits if "surplus" in title for row in exhibits[title].figures]
    missed = {row.quantity for row in rows if row.verdict != "fitted"}
    assert "A, 10000 t, 24 vessels" in missed
    assert min(int(label.split()[-2]) for label in missed if label.startswith("B")) == 28
    far = [row for row in rows if abs(row.computed - row.published) > 5]
    assert [row.doubt for row in far] == ["conflicts with 147.3 in Table 5.2.1"]


def test_most_statistics_of_mode_c_could_be_a_sample_of_twenty(exhibits):
    table = exhibits["Table 5.4.1: mode C, 10,000 t quota"]
    gaps = misses(table)
    far = [f for f in table.figures if f.verdict == "not reproduced" and gaps[f.quantity] > 0.3]
    assert len(gaps) == 120
    assert {row.quantity.split()[0] for row in far} <= {"30", "35", "40"}
    assert len(far) < 12


def test_sensitivity_runs(exhibits):
    rows = {f.quantity: f.computed for f in exhibits["Sensitivity to recruits, mode A"].figures}
    assert [round(rows[f"{r}: yield"]) for r in (70, 80, 90)] == [9336, 10338, 11340]
    assert [rows[f"{r}: best effort"] for r in (70, 80, 90)] == [4350, 4800, 5250]
    assert exhibits["Natural mortality of 0.1, mode B"].figures[0].computed == 4650


def test_the_verbose_sample_follows_from_its_january(exhibits):
    months = exhibits["Verbose sample: months"]
    assert max(gap for row, gap in misses(months).items() if "revenue" in row) < 13.5
    assert {f.quantity[4:] for f in months.figures if f.verdict == "not reproduced"} == {"cost"}
    assert {f.quantity[:3] for f in months.figures if f.verdict == "fitted"} == {"Jan"}
    by_age = misses(exhibits["Verbose sample: catch at age"])
    assert (len(by_age), max(by_age.values()) < 0.001) == (88, True)


def test_every_table_fits_a_terminal_whole(exhibits):
    study = Study("", "", tuple(exhibits.values()))
    lines = comparison_page({"yellowtail": study}, rows=True).text().splitlines()
    headers = [line for line in lines if "Computed" in line and "Published" in line]
    assert len(headers) == len(exhibits)
    assert all(header.endswith("Verdict") for header in headers)


def test_course_of_27_vessels():
    result = run()
    annual = result.table("annual")
    assert result.table("monthly")["landings_t"][0] == pytest.approx(744.52, abs=0.005)
    assert annual["landings_t"][0] == pytest.approx(8887.3, abs=0.05)
    assert annual["end_biomass_t"][0] == pytest.approx(13220.1, abs=0.05)
    assert annual["biomass_t"][:3] == pytest.approx([30895.7, 28807.5, 27919.5], abs=0.05)
    assert annual["biomass_t"][-1] == pytest.approx(32277, abs=0.5)
    assert annual["year"][annual["investment"] > 0].tolist() == [1976, 1996]


def test_unfished_stock():
    unfished = {"fleet.standard": 0, "years.last": 2175}
    biomass = run(unfished).table()["biomass_t"]
    peaks = np.flatnonzero((biomass[1:-1] > biomass[:-2]) & (biomass[1:-1] > biomass[2:]))
    assert np.diff(peaks).mean() == pytest.approx(13, abs=1)
    weights = fishsim.load("yellowtail-1977").inputs["species"]["weight_kg"]
    analytic = 51.1e3 * sum(kg * np.exp(-0.2 * age) for age, kg in enumerate(weights))
    assert run(unfished | {"recruitment": "constant"}).table()["biomass_t"][-1] == pytest.approx(
        analytic
    )
    assert analytic == pytest.approx(150_000, rel=0.05)


def test_effect_of_each_convention():
    exact = run({"conventions.consumer_surplus": "exact"}).table("summary")
    assert exact["pv_consumer_surplus"][0] / 1e6 == pytest.approx(64.7, abs=0.05)
    assert run({"fleet.standard": 28}).table()["biomass_t"][-1] < 10_000
    assert run({"fleet.standard": 42}, "yellowtail-corrected").table()["biomass_t"][-1] > 10_000
    capped = {"quota": 8000, "fleet.standard": 40}
    assert run(capped).table()["landings_t"][0] == pytest.approx(8750, rel=0.01)
    assert run(capped, "yellowtail-corrected").table()["landings_t"] == pytest.approx(8000)


@pytest.mark.parametrize(
    ("vessels", "mean", "sd", "collapsed"),
    [(25, 195.9, 5.0, 0.013), (27, 190.3, 29.4, 0.26), (40, 48.1, 23.7, 0.98)],
)
def test_mode_c(vessels, mean, sd, collapsed):
    changes = {"quota": 10_000, "fleet.standard": vessels}
    summary = run(changes, "yellowtail-bayes", replicates=20_000, seed=1).table("summary")
    surplus = summary["pv_social_surplus"] / 1e6
    assert (surplus.mean(), surplus.std()) == pytest.approx((mean, sd), abs=1.0)
    # Three standard errors of the difference of two samples, and the reference's rounding.
    within = 3 * np.sqrt(2 * collapsed * (1 - collapsed) / 20_000) + (0.005 if vessels > 25 else 0)
    assert (summary["last_biomass_t"] < 10_000).mean() == pytest.approx(collapsed, abs=within)
