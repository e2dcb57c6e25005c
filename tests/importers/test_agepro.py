"""AGEPRO input, against the program's equations in its own units."""

import warnings
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from fishsim import FishsimWarning, InputError, import_stock, run
from fishsim.model.draws import Draws
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario
from tests.importers.damage import cuts, damaged

EXACT = "0 0 0"
BLOCKS = {
    "CASEID": "HARVEST",
    "GENERAL": "2020 2022 1 3 2 1 1 0 77",
    "BOOTSTRAP": r"2 1000 / C:\Users\me\My stock\START.BSN",
    "STOCK_WEIGHT": f"0 0 / 0.5 1 2 / {EXACT}",
    "SSB_WEIGHT": f"0 1 / 0.6 1.1 2.1 / 0.6 1.2 2.2 / 0.6 1.2 2.2 / {EXACT}",
    "MEAN_WEIGHT": f"0 0 / 0.7 1.3 2.3 / {EXACT}",
    "CATCH_WEIGHT": "-3 0",
    "NATMORT": f"0 0 / 0.3 0.2 0.2 / {EXACT}",
    "BIOLOGICAL": "1 / 0.25 0.25 0.4 / 0.5 0.5 0.5",
    "MATURITY": f"0 0 / 0.1 0.6 1 / {EXACT}",
    "FISHERY": f"0 0 / 0.1 0.5 0.4 / {EXACT}",
    "RECRUIT": "1000 1000 50 / 20 / 1 / 1 / 1 / 2 / 800 900",
    "HARVEST": "0 1 0 / 0.3 400 0.2",
}
TWO_FLEETS = {
    "GENERAL": "2020 2022 1 3 2 2 1 1 77",
    "CATCH_WEIGHT": f"0 0 / 0.7 1.3 2.3 / 0.9 1.5 2.5 / {EXACT} / {EXACT}",
    "DISC_WEIGHT": "-1 0",
    "FISHERY": f"0 0 / 0.1 0.5 0.4 / 1 0.5 0.25 / {EXACT} / {EXACT}",
    "DISCARD": f"0 0 / 0.5 0.2 0 / 0.5 0.2 0 / {EXACT} / {EXACT}",
    "HARVEST": "0 1 2 / 0.3 200 150 / 0.1 100 0",
    "RETROADJUST": "0.5 1 1",
    "REFPOINT": "900 0 1200 0.35",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("start.bsn").write_text("1000 600 400 9\n1000 600 400 9\nnot used\n")


def text(**changes):
    blocks = {key: lines for key, lines in (BLOCKS | changes).items() if lines is not None}
    body = "".join(f"[{key}]\n{lines}\n".replace(" / ", "\n") for key, lines in blocks.items())
    return f"AGEPRO VERSION 4.0\n{body}"


def imported(content=None, **changes):
    Path("stock.inp").write_text(content or text(**changes), newline="")
    return import_stock("stock.inp").config


def means(config):
    bands = run(config).table("bands")
    return {name: bands["mean"][bands["quantity"] == name] for name in set(bands["quantity"])}


def test_two_fleets_with_discards_follow_the_equations():
    config = imported(**TWO_FLEETS)
    numbers, natural = np.array([500e3, 600e3, 400e3]), np.array([0.3, 0.2, 0.2])
    by_fleet = np.array([[0.2, 1, 0.8], [1, 0.5, 0.25]]) * [[0.3], [0.1]]
    fishing, thrown = by_fleet.sum(axis=0), np.array([0.5, 0.2, 0])
    survival = np.exp(-fishing - natural)
    mean = numbers * (1 - survival) / (fishing + natural)
    spawners = numbers * [0.1, 0.6, 1] * np.exp(-0.25 * fishing - 0.5 * natural)
    first_year = {
        "landings_t": (by_fleet * mean * (1 - thrown) * [[0.7, 1.3, 2.3], [0.9, 1.5, 2.5]]).sum(),
        "discards_t": fishing * mean * thrown @ [0.5, 1, 2],
        "ssb_t": spawners @ [0.6, 1.1, 2.1],
        "mean_biomass_t": mean @ [0.7, 1.3, 2.3],
        "fishing_mortality": 400,
    }
    found = means(config)
    assert {name: 1000 * found[name][0] for name in first_year} == pytest.approx(first_year)
    left = numbers * survival
    assert 1000 * found["biomass_t"][1] == pytest.approx(400e3 + left[0] + 2 * left[1:].sum())
    assert (found["landings_t"][1], found["catch_t"][2]) == pytest.approx((300, 150))
    assert found["recruits_millions"] == pytest.approx([0.5, 0.8, 0.9])
    thresholds = {"ssb_t": 900, "mean_biomass_t": 1200, "fishing_mortality": 0.35}
    assert thresholds.items() <= config["thresholds"].items()
    assert (config["replicates"], config["seed"], config["title"]) == (4, 77, "HARVEST")


def test_years_may_be_numbered_from_one():
    found, usual = means(imported(GENERAL="1 3 1 3 2 1 1 0 77")), means(imported())
    assert found["ssb_t"] == pytest.approx(usual["ssb_t"])
    assert found["fishing_mortality"][[0, 2]] == pytest.approx([0.3, 0.2])


DRAWS = Draws(1, 0, 8000)


def stock_of(**changes):
    return build_fishery(LoadedScenario.load(imported(**changes)).config).stock


def truncated(mean, cv, bound):
    sd = np.sqrt(np.log1p(cv**2))
    whole = stats.lognorm(sd, scale=mean * np.exp(-(sd**2) / 2))
    return lambda x: whole.cdf(x) / whole.cdf(bound)


def test_noise_is_truncated_shared_by_copies_and_yearly_only_in_tables_by_year():
    stock = stock_of(
        GENERAL="2020 2022 1 3 2 1 1 1 77",
        BOUNDS="2.2 1",
        SSB_WEIGHT="0 1 / 1 1 1 / 1 1 1 / 1 1 1 / 0.2 0.2 0.2",
        MEAN_WEIGHT="0 0 / 0.7 1.3 2.3 / 0.3 0.3 0.3",
        DISC_WEIGHT="-4 0",
        DISCARD="0 0 / 0.8 0.2 0 / 0.5 0.5 0.5",
        FISHERY="0 0 / 0.1 0.5 0.4 / 0.3 0.3 0.3",
    )
    biology, gear = stock.biology, stock.gears[0]
    landed_kg = biology.catch_weight.at(0, DRAWS) / 1000
    assert stats.kstest(landed_kg[2], truncated(2.3, 0.3, 2.2)).pvalue > 0.001
    assert np.array_equal(landed_kg, biology.mid_year_weight.at(1, DRAWS) / 1000)
    assert not np.array_equal(*(biology.spawning_weight.at(year, DRAWS) for year in (0, 1)))
    thrown = 1 - gear.landed_fraction.at(0, DRAWS)
    assert stats.kstest(thrown[0], truncated(0.8, 0.5, 1)).pvalue > 0.001
    assert not thrown[2].any()
    assert gear.selectivity.at(0, DRAWS).max(axis=0) == pytest.approx(1)


def recruits(models, data, spawners, chances="1"):
    """By year of spawning and replicate, in units of 2,000 fish, from spawners in units of 50 t."""
    count = len(models.split())
    chances = chances if "/" in chances else " / ".join([chances] * 3)
    recruitment = stock_of(
        GENERAL=f"2020 2022 1 3 2 1 {count} 0 77",
        RECRUIT=f"2000 50 10 / {models} / {chances} / {data}",
    ).recruitment
    sampled, ssb_t = recruitment.sample(DRAWS, 4), np.full(DRAWS.count, 50.0 * spawners)
    drawn = [recruitment.recruits(year, ssb_t, sampled) + 0 * ssb_t for year in (1, 2, 3)]
    return np.array(drawn) * 500


def lognormal(median, variance):
    return stats.lognorm(np.sqrt(variance), scale=median).cdf


def between(*values):
    return lambda x: np.interp(x, values, np.linspace(0, 1, len(values)))


STAGES = "2 3 / 10 20 / 5 4 / 9 12 30 / 3 3 3 / 8"
# The second year's residual, from -1 before the first, with an autocorrelation of 0.6.
KEPT, FRESH = np.exp(-(0.6**2)), 0.3 * (1 - 0.6**4)


@pytest.mark.parametrize(
    ("model", "data", "spawners", "distribution"),
    [
        (2, "3 / 10 20 9 / 5 4 3", 7, between(14, 21, 35)),
        (4, STAGES, 7, between(14, 35)),
        (4, STAGES, 9, between(27, 36, 90)),
        (5, "80 3 0.3", 7, lognormal(56, 0.3)),
        (6, "9 0.1 0.3", 7, lognormal(63 * np.exp(-0.7), 0.3)),
        (7, "9 2 3.5 0.3", 7, lognormal(63 / 5, 0.3)),
        (8, "3 0.5", 7, lognormal(np.exp(3), 0.25)),
        (10, "80 3 0.3 / 0.6 -1", 7, lognormal(56 * KEPT, FRESH)),
        (11, "9 0.1 0.3 / 0.6 -1", 7, lognormal(63 * np.exp(-0.7) * KEPT, FRESH)),
        (12, "9 2 3.5 0.3 / 0.6 -1", 7, lognormal(63 / 5 * KEPT, FRESH)),
        (13, "3 0.3 / 0.6 -1", 7, lognormal(np.exp(3) * KEPT, FRESH)),
        (14, "3 / 10 40 5", 7, between(5, 10, 40)),
        (15, "2 2 / 10 20 / 50 90 / 8", 7, between(10, 20)),
        (15, "2 2 / 10 20 / 50 90 / 8", 9, between(50, 90)),
        (15, "2 2 / 10 20 / 50 90 / 0", 9, between(50, 90)),
        (17, "1 0.3 1 / 0.5 / 0 2 0", 7, lognormal(7 * np.exp(1.85), 0.3)),
        (19, "2 0.3 1 / 0.5 -1 / 0 2 0 / 0 1 0", 7, lognormal(np.exp(0.85), 0.3)),
        (21, "2 / 10 20 / 14", 7, between(5, 10)),
        (21, "2 / 10 20 / 14", 70, between(10, 20)),
    ],
)
def test_each_model_gives_its_distribution(model, data, spawners, distribution):
    assert stats.kstest(recruits(str(model), data, spawners)[1], distribution).pvalue > 0.001


@pytest.mark.parametrize(
    ("model", "data", "spawners", "share_of_20"),
    [
        (3, "4 / 10 20 10 10", 7, 0.25),
        (3, "1 / 20", 7, 1),
        *(
            (1, "2 3 / 10 20 / 4 8 12 / 1 0 / 0.7 0.3 / 0.2 0.8", spawners, share)
            for spawners, share in ((3, 0), (4, 0.3), (9, 0.8), (50, 0.8))
        ),
    ],
)
def test_levels_are_drawn_with_their_chances(model, data, spawners, share_of_20):
    drawn = recruits(str(model), data, spawners).round(6)
    assert set(drawn.ravel()) <= {10, 20}
    assert (drawn == 20).mean() == pytest.approx(share_of_20, abs=0.012)


def test_the_first_model_takes_the_probability_that_is_left():
    with pytest.warns(FishsimWarning, match="of 2021 sum to 0.5"):
        drawn = recruits("3 3", "1 / 10 / 1 / 20", 7, "0 1 / 0.2 0.3 / 0.9 0.9")
    assert (drawn > 15).mean(axis=1) == pytest.approx([1, 0.3, 0.1], abs=0.02)


@pytest.mark.parametrize(
    "respell",
    [
        lambda content: "\r\n" + content.replace("\n", "\r\n").replace("[", "\r\n["),
        lambda content: content.replace("[RECRUIT]", "RECRUIT]").replace("4.0", "4.25"),
        lambda content: content.replace(EXACT, "0\t0e0\t.0\t9 # surplus"),
        lambda content: content.replace("[GENERAL]", "[HARVEST]\n1\n[GENERAL]"),
        lambda content: content + "[OPTIONS]\n3 0 1\n[SCALE]\n1000 1000 1000\n[PERC]\n90",
    ],
)
def test_files_as_people_save_them(respell):
    assert imported(respell(text())) == imported()


def test_the_bootstrap_file_is_found_above_or_named(fishsim):
    Path("runs").mkdir()
    Path("runs/stock.inp").write_text(text())
    assert "'START.BSN' was not found" in fishsim("import runs --output a").err
    assert fishsim("import runs --use numbers=start.bsn --output a").status == 0
    Path("My stock").mkdir()
    Path("start.bsn").rename("My stock/START.BSN")
    assert "2 lines of" in fishsim("import runs/stock.inp --output b").words
    assert fishsim("run b/config.yaml --csv -").column("landings_t")[1] == pytest.approx(400)


def test_searches_are_carried_over():
    with pytest.warns(FishsimWarning, match="fishsim advice"):
        advice = imported(REBUILD="2022 1500 2 75", PSTAR="2 / 0.1 0.4 / 0.35 / 2021")["advice"]
    rebuild = {"year": 2022, "target_t": 1500, "measure": "mean_biomass", "probability": 0.75}
    assert advice["rebuild"] == rebuild | {"from_year": 2021}
    assert advice["pstar"] == {"year": 2021, "fishing_mortality": 0.35, "probabilities": [0.1, 0.4]}


@pytest.mark.parametrize(
    ("changes", "message", "lag"),
    [
        ({"GENERAL": "2020 2022 0 2 2 1 1 0 77"}, "will differ from AGEPRO's", 0),
        ({"GENERAL": "2020 2022 3 5 2 1 1 0 77"}, "one year after spawning", 1),
        (TWO_FLEETS | {"DISCARD": f"0 0 / 0.5 0 0 / 0 0 0 / {EXACT} / {EXACT}"}, "pools", 1),
        ({"REBUILD": "2022 3000 60 1"}, "found 60 for the measure.*left out", 1),
        ({"PSTAR": "1 / 0.5 / 0.35 / 2020"}, "not a quota year", 1),
        ({"HARVEST": "0 0 0 / 0.1 0.1 0.1 / 0.2 0.2 0.2"}, "complete before this line", 1),
        ({"BIOLOGICAL": None}, "spawns on 1 January", 1),
        ({"BOUND": "50 1"}, "Did you mean 'bounds'", 1),
    ],
)
def test_warnings(changes, message, lag):
    with pytest.warns(FishsimWarning, match=message):
        assert stock_of(**changes).recruitment.lag == lag


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"NATMORT": None}, r"\[NATMORT\] is missing"),
        ({"STOCK_WEIGHT": "0 0 / 0.5 1 / 0 0 0"}, "line 11: .* found 2 of the 3 numbers"),
        ({"STOCK_WEIGHT": "0 0 / 0,5 1 2 / 0 0 0"}, "decimal point"),
        ({"STOCK_WEIGHT": "0 0 / 1 9 40 / 0 0 0.1"}, r"40 at age 3, .* \[BOUNDS\]"),
        ({"STOCK_WEIGHT": "-1 0"}, "found -1 for the source"),
        ({"MATURITY": "1 0 / draws.dat"}, "ready-made draws"),
        ({"RECRUIT": "1 1 1 / 9"}, "model 9 was withdrawn"),
        ({"RECRUIT": "1 1 1 / 18"}, "model 18 adds a normal error"),
        ({"RECRUIT": "1 1 1 / 20 / 1 / 1 / 1 / 1 / 5"}, "expected 2"),
        ({"HARVEST": "0 0 0 / 0.2 400 0.2"}, "found 400 for the F of 2021"),
        ({"BOOTSTRAP": "9 1000 / start.bsn"}, "found 3 lines"),
        ({"BOOTSTRAP": "3 1000 / start.bsn"}, "start.bsn, line 3: found 'not'"),
        ({"GENERAL": "2020 9000 1 3 2 1 1 0 77"}, "the last year"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        imported(**changes)


def test_damage_is_imported_or_refused():
    models = "5 15 12 1 / 0.4 0.2 0.2 0.2 / 0.4 0.2 0.2 0.2 / 1 0 0 0 / 80 3 0.3"
    models += " / 2 2 / 10 20 / 50 90 / 8 / 9 2 3.5 0.3 / 0.6 -1 / 2 1 / 10 20 / 4 / 0.5 0.5"
    changes = {"GENERAL": "2020 2022 1 3 2 2 4 1 77", "RECRUIT": f"1000 1000 50 / {models}"}
    changes |= {"REBUILD": "2022 1500 2 75", "PSTAR": "2 / 0.1 0.4 / 0.35 / 2021", "BOUNDS": "9 1"}
    content, refusals = text(**TWO_FLEETS | changes).encode(), []
    for copy in (*damaged(content, 60), *cuts(content, 15)):
        Path("stock.inp").write_bytes(copy)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FishsimWarning)
            try:
                ssb = run(import_stock("stock.inp").config).table("annual")["ssb_t"]
            except InputError as error:
                refusals.append(str(error))
            else:
                assert np.isfinite(ssb).all()
    assert refusals
    assert all("stock.inp" in text or "start.bsn" in text for text in refusals)


def test_colour_codes_in_a_title_stay_out_of_the_name():
    assert imported(CASEID="\x1b[1;31mRed hake\x1b[0m")["species"]["name"] == "Red hake"
