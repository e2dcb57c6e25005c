"""Reports lead with their answer, and they and errors say what to do next."""

import re

import pytest


def test_the_fee_that_equilibrium_names_brings_free_entry_to_the_social_optimum(fishsim):
    line = "equilibrium herring --set species.costs.per_fishing_mortality=2e10"
    fee = re.search(r"stops entry there ([\d,.]+) NOK/t", fishsim(line).words)[1].replace(",", "")
    points = fishsim(f"{line} --set landing_fee_per_t={fee} --table summary --csv -")
    assert points.column("f_free_entry") == pytest.approx(points.column("f_max_social"), rel=2e-3)


def test_a_sweep_admits_ties(fishsim):
    line = "sweep yellowtail-1977 --vary"
    assert (
        "is the same at every landing_fee_per_t." in fishsim(f"{line} landing_fee_per_t=0,9").words
    )
    assert "quota=20000, and as high at 1 more" in fishsim(f"{line} quota=100,20000,none").words


def test_a_block_given_as_a_value_lists_its_keys(fishsim):
    assert "Its keys: speed." in fishsim("run herring --set open_access=true").err


def test_one_config_to_compare_is_told_how_to_make_another(fishsim):
    assert "extends:" in fishsim("compare herring").err


def test_a_page_opens_with_what_was_asked(fishsim, tmp_path):
    def opening(line):
        assert fishsim(f"{line} --html a.html").status == 0
        return re.search("<h3>(.*)</h3>", (tmp_path / "a.html").read_text())[1]

    rebuild = "--set advice.rebuild.year=1982 --set advice.rebuild.target_t=40000 --replicates 1"
    assert opening(f"advice yellowtail-corrected {rebuild}") == "Rebuilding"
    assert "tonne of quota" in opening("run georges-bank --set years.last=2011")
