"""Devanney, Simpson and Geisler (1977): the Georges Bank yellowtail."""

from fishsim.published.comparison import Study
from fishsim.published.yellowtail import deterministic, sample, sensitivity, stochastic, text


def reproduce() -> Study:
    return Study(
        "Georges Bank yellowtail (FISHDYN)",
        "Devanney, Simpson and Geisler (1977), MIT Sea Grant report MITSG 77-21. Run with the "
        "three conventions of yellowtail-1977.",
        tuple(
            exhibit
            for part in (deterministic, stochastic, sensitivity, sample, text)
            for exhibit in part.exhibits()
        ),
    )
