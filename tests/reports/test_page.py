import numpy as np

from fishsim.reports.page import Column, Page


def test_a_small_number_keeps_its_digits_beside_a_large_one():
    table = {"model": np.array(["a", "b", "c"]), "beta": np.array([15000.5, 2.726e-5, 1e-14])}
    raw, fitted = Page(), Page()
    raw.raw_table(table)
    fitted.table(table, [Column("model", "Model"), Column("beta", "Beta")])
    for page in (raw, fitted):
        large, small, noise = (line.split()[1] for line in page.text().splitlines()[2:])
        assert large.startswith("15,000") and small == "2.726e-05" and float(noise) == 0


def test_the_terminal_leaves_out_a_digest_and_a_figure():
    page = Page("Cod")
    with page.answer(digest=True):
        page.note("Said again.")
    with page.answer():
        page.note("Said once.")
    page.figure(lambda: 1 / 0)
    assert page.text() == "Cod\n===\n\nSaid once.\n"
