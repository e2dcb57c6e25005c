"""What a reader of the stochastic points must be told."""

import numpy as np

from fishsim.batch.cautions import warn_of_cautions
from fishsim.errors import caution, warn
from fishsim.studies.stochastic.study import StochasticPoints

_FEW_REPLICATES = 200


def warn_of_doubts(study: StochasticPoints) -> None:
    _warn_of_input(study)
    _warn_of_results(study)


def _warn_of_input(study: StochasticPoints) -> None:
    run, settings = study.run, study.run.settings
    if not run.config.has_noise:
        caution(
            f"recruitment '{run.config.hypothesis_name}' has no noise and no value at age is "
            "drawn, so the risks are understated."
        )
    if study.replicates < _FEW_REPLICATES:
        caution(f"with {study.replicates} replicates the points are rough, and risk 3 is too high.")
    if run.recent_values is None:
        for key in ("curves", "recent_years", "selectivity_years"):
            if key in settings.model_fields_set and getattr(settings, key):
                warn(f"equilibrium.{key} has no effect, because the species has no history.")
        return
    typed = {key for path in study.scenario.settings for key in path}
    for key in run.recent_values.keys:
        if key in typed or key in run.recent_values.unprecedented:
            caution(
                f"the species' {key} is not used, because it is drawn from the history. To use "
                "the species' own values at age, add --set equilibrium.recent_years=0."
            )
    if "recruitment" in typed and run.config.hypothesis_name != run.given.hypothesis_name:
        caution(
            f"recruitment '{run.given.hypothesis_name}' is not used, because curves are fitted "
            "to the history. To use it, set equilibrium.curves to []."
        )


def _warn_of_results(study: StochasticPoints) -> None:
    best = int(np.argmax(study.plain.table["landings_t"]))
    warn_of_cautions([study.run.config], study.plain.cautions[[best]])
    if study.points["f_msy"].sharp:
        caution(
            "the landings peak too sharply to be smoothed, so Fmsy is only the best of the "
            "targets. For a closer value, give equilibrium.grid finer steps around it."
        )
    if not (study.curves and study.run.bootstrap):
        return
    # Far outside the past stock sizes, a fit at the edge of its range is a straight line.
    sizes = study.run.bootstrap.known[0]
    fewest, most = sizes.min() / 1e3, sizes.max() * 1e3
    level = study.curves(np.array([fewest])) > 0.9 * study.curves(np.array([sizes.min()]))
    endless = study.curves(np.array([most])) > 500 * study.curves(np.array([sizes.max()]))
    for flawed, effect in (
        (level, "do not fall with the stock, which understates the risks"),
        (endless, "rise without limit with the stock, which inflates the landings and means"),
    ):
        if flawed.any():
            caution(
                f"in {flawed.sum():,} of {study.replicates:,} replicates the fitted recruits "
                f"{effect}. Allowing hockey-stick in equilibrium.curves prevents it."
            )
