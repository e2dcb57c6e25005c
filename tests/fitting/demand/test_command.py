from pathlib import Path

import pytest
import yaml
from pytest import approx

from tests.fitting.demand.test_curves import SCATTER, market

SPECIES = """ages: {first: 2, last: 4}
natural_mortality: 0.2
weight_kg: 0.4
initial_numbers_millions: [50, 20, 10]
recruitment: {steady: {curve: constant, recruits_millions: 50}}"""


@pytest.fixture
def sales(fishsim):
    data = market(scatter=SCATTER, cpi=[100] * 60, species=["sole"] * 60)
    rows = [",".join(map(str, row)) for row in zip(*data.values(), strict=True)]
    others = [row.replace("sole", "dab") for row in rows]
    Path("sales.csv").write_text("\n".join([",".join(data), *rows, *others, "Source: made up"]))
    return "fit-demand sales.csv --where species=sole"


def test_the_report_the_table_and_the_plot(fishsim, sales):
    done = fishsim(f"{sales} --plot demand.svg")
    assert max(map(len, done.out.splitlines())) <= 80
    for phrase in ("best valid form is linear", "Simultaneity", "Whose landings", "money of 2019"):
        assert phrase in done.words
    assert "Consumer surplus" in Path("demand.svg").read_text()
    models = [row["model"] for row in fishsim(f"{sales} --csv -").rows()]
    assert models == ["hyperbola", "shifted-hyperbola", "linear", "constant-flexibility"]
    assert "--where species=sole" in fishsim("fit-demand sales.csv").err


def test_the_block_runs_when_added_to_a_species(fishsim, sales):
    Path("own.yaml").write_text(SPECIES)
    Path("c.yaml").write_text("species: own.yaml\nyears: {first: 1, last: 3}\nquota: 2400")
    assert fishsim(f"{sales} --append own.yaml").status == 0
    done = fishsim("run c.yaml --csv -")
    assert done.column("price_per_t") == approx([3600 - 4 * 200] * 3, rel=0.01)


def test_a_config_trades_its_fixed_price_for_the_curve(fishsim, sales):
    other = "--set species.market.demand.other_supply_t=9000"
    assert fishsim(f"{sales} --config plaice-paulsen {other} --output new.yaml").status == 0
    done = fishsim("run new.yaml")
    assert done.status == 0
    assert "above the range of the demand curve in 100% of the months" in done.err


def test_one_stock_of_several_takes_the_fit(fishsim, sales):
    Path("own.yaml").write_text(SPECIES)
    stocks = "stocks: {dab: {species: own.yaml}, sole: {species: own.yaml}}"
    Path("c.yaml").write_text(
        f"years: {{first: 1, last: 3}}\n{stocks}\nfleets: {{a: {{effort: 1}}}}"
    )
    line = f"{sales} --config c.yaml --output -"
    assert "say which stock takes the fit. Allowed: dab, sole" in fishsim(line).err
    assert "Did you mean 'sole'" in fishsim(f"{line} --stock sol").err
    written = yaml.safe_load(fishsim(f"{line} --stock sole").out)["stocks"]
    assert written["sole"]["species"]["market"]["demand"]["curve"] == "linear"
    assert "market" not in written["dab"]["species"]
