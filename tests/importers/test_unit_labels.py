import pytest

from fishsim.importers.unit_labels import numbers_unit, weight_unit


@pytest.mark.parametrize(
    ("unit", "labels"),
    [
        ("thousands", ["1000", "10^3", "1e+03", "Thousands", "N ('000)", "N_000s", "n (1,000s)"]),
        ("millions", ["1000000", "1,000,000", "10^6", "N_at_age_millions"]),
        ("fish", ["1", "individuals"]),
        (None, ["NA", "", "natage 2000", "10000", "Table 1", "fish numbers"]),
    ],
)
def test_numbers(unit, labels):
    assert [numbers_unit(label) for label in labels] == [unit] * len(labels)


@pytest.mark.parametrize(
    ("unit", "labels"),
    [("kg", ["kg", "Weight (kilograms)"]), ("g", ["g", "weight_g", "grams"]), (None, ["age"])],
)
def test_weights(unit, labels):
    assert [weight_unit(label) for label in labels] == [unit] * len(labels)
