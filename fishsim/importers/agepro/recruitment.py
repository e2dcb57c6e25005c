"""AGEPRO's numbered models of recruitment, as hypotheses."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fishsim import limits
from fishsim.errors import warn
from fishsim.importers.agepro.blocks import Dimensions, ProjectionFile, Rows
from fishsim.importers.agepro.values import listed, schedule
from fishsim.importers.imported import Entry, rounded
from fishsim.model.arrays import Array

Block = dict[str, Any]
_MOST_VARIANCE = 25
_MOST_CORRELATION = 0.99
_MOST_EXPONENT = 100
_MIXTURE = "mixture"
_ADDITIVE = "adds a normal error to a regression on covariates, which cannot be imported. Use"
_REFUSED = {
    9: "was withdrawn from AGEPRO. Choose another.",
    16: f"{_ADDITIVE} its lognormal form, model 17.",
    18: f"{_ADDITIVE} its lognormal form, model 19.",
}


class _Stages(NamedTuple):
    """Hypotheses, each with the spawning biomass in tonnes from which it holds."""

    blocks: list[Block]
    from_t: list[float]


class _ModelReader:
    """Reads each model's lines, and converts its units of recruits r and spawners S."""

    def __init__(self, rows: Rows, size: Dimensions) -> None:
        self._rows, self._years = rows, size.years
        self._lag = min(1, size.ages[0])
        fish, tonnes = rows.signed(2, "the units of recruits and of spawners")
        self._millions = rows.positive(fish, "the unit of recruits") / 1e6
        self._given_tonnes = tonnes

    @property
    def _tonnes(self) -> float:
        """Models without spawners may leave their unit at 0."""
        return self._rows.positive(self._given_tonnes, "the unit of spawners, above")

    @property
    def _per_kg(self) -> float:
        """Recruits per kg for one r per S."""
        return self._millions * 1e3 / self._tonnes

    def by_year_of_entry(self, by_year_of_spawning: Array) -> Any:
        return schedule(self._years[0] + self._lag, listed(by_year_of_spawning))

    def read(self, model: int) -> Block | _Stages:
        readers: dict[int, Callable[[], Block | _Stages]] = {
            1: self._markov_matrix,
            2: partial(self._once, self._per_spawner),
            3: partial(self._once, partial(self._resampled, interpolate=False)),
            4: partial(self._two_stage, self._per_spawner),
            5: partial(self._scattered, self._beverton_holt),
            6: partial(self._scattered, self._ricker),
            7: partial(self._scattered, self._shepherd),
            8: partial(self._scattered, partial(self._lognormal, by_sd=True)),
            10: partial(self._autocorrelated, self._beverton_holt),
            11: partial(self._autocorrelated, self._ricker),
            12: partial(self._autocorrelated, self._shepherd),
            13: partial(self._autocorrelated, self._lognormal),
            14: partial(self._once, self._resampled),
            15: partial(self._two_stage, self._resampled),
            17: partial(self._regression, per_spawner=True),
            19: partial(self._regression, per_spawner=False),
            20: partial(self._once, self._fixed),
            21: self._declining,
        }
        return readers[model]()

    def _once(self, read: Callable[[int], Block]) -> Block:
        return read(self._rows.counts(1, "the number of values")[0])

    def _recruits(self, count: int) -> Array:
        return np.array([value * self._millions for value in self._rows.row(count, "the recruits")])

    def _resampled(self, count: int, interpolate: bool = True) -> Block:
        recruits = listed(self._recruits(count))
        # A lone value is drawn every time, as one of two equal values is.
        block: Block = {"curve": "resampled", "recruits_millions": recruits * (1 + (count == 1))}
        return block | ({"interpolate": True} if interpolate else {})

    def _per_spawner(self, count: int) -> Block:
        recruits, rows = self._recruits(count), self._rows
        spawners = [rows.positive(s, "the spawners") for s in rows.row(count, "the spawners")]
        per_kg = listed(recruits * 1e3 / self._tonnes / spawners) * (1 + (count == 1))
        return {"curve": "resampled", "recruits_per_kg": per_kg, "interpolate": True}

    def _threshold_t(self) -> float:
        return self._rows.row(1, "the spawners at which recruitment changes")[0] * self._tonnes

    def _two_stage(self, read: Callable[[int], Block]) -> _Stages:
        blocks = [read(count) for count in self._rows.counts(2, "the numbers of values")]
        return _Stages(blocks, [0, self._threshold_t()])

    def _declining(self) -> Block:
        block, threshold = self._once(self._resampled), self._threshold_t()
        return block | ({"declines_below_t": rounded(threshold)} if threshold else {})

    def _markov_matrix(self) -> _Stages:
        rows = self._rows
        levels, stages = rows.counts(2, "the numbers of levels", limits.RECRUITMENT_PARTS)
        resampled = self._resampled(levels, interpolate=False)
        ends = rows.row(stages, "the limits of spawning biomass")
        if ends != sorted(ends):
            raise rows.refusal("expected limits of spawning biomass that rise.")
        blocks = []
        for _ in ends:
            if not any(chances := rows.row(levels, "the probabilities", 1)):
                raise rows.refusal("expected probabilities that sum to 1.")
            blocks.append(resampled | ({"weights": listed(chances)} if levels > 1 else {}))
        return _Stages(blocks, [0, *(end * self._tonnes for end in ends[:-1])])

    def _fixed(self, count: int) -> Block:
        if count < (needed := len(self._years) - 1):
            raise self._rows.refusal(f"found {count} years of recruits; expected {needed}.")
        by_year = schedule(self._years[0] + 1, listed(self._recruits(count)[: needed + 1]))
        return {"curve": "constant", "recruits_millions": by_year}

    def _beverton_holt(self) -> tuple[Block, float]:
        most, half, variance = self._rows.row(3, "alpha, beta and the variance")
        if not (most and half):
            return self._constant(most), variance
        return self._curve("beverton-holt", most / half, 1 / half), variance

    def _ricker(self) -> tuple[Block, float]:
        alpha, beta, variance = self._rows.row(3, "alpha, beta and the variance")
        return self._curve("ricker", alpha, beta), variance

    def _shepherd(self) -> tuple[Block, float]:
        alpha, power, threshold, variance = self._rows.row(4, "alpha, beta, k and the variance")
        curve = self._curve("shepherd", alpha, 1 / self._rows.positive(threshold, "k"))
        return curve | {"gamma": rounded(self._rows.positive(power, "beta"))}, variance

    def _lognormal(self, by_sd: bool = False) -> tuple[Block, float]:
        log_median, spread = self._rows.signed(2, "the mean and spread of log recruits")
        self._rows.within(log_median, "the mean of log recruits", -_MOST_EXPONENT, _MOST_EXPONENT)
        return self._constant(np.exp(log_median)), spread**2 if by_sd else spread

    def _constant(self, recruits: float) -> Block:
        return {"curve": "constant", "recruits_millions": rounded(recruits * self._millions)}

    def _curve(self, name: str, slope: float, crowding: float) -> Block:
        """From a slope in r per S, and a density dependence per S."""
        alpha = rounded(self._rows.positive(slope, "alpha") * self._per_kg)
        if not crowding:
            return {"curve": "proportional", "recruits_per_kg": alpha}
        return {"curve": name, "alpha": alpha, "beta": rounded(crowding * 1e3 / self._tonnes)}

    def _noise(self, variance: float, corrected: bool = False, **more: float) -> Block:
        self._rows.within(variance, "the variance", 0, _MOST_VARIANCE)
        noise = {"distribution": "lognormal", "variance": rounded(variance)}
        keys = noise | {"bias_correction": corrected} | more
        return {"noise": keys} if variance or more.get("first_deviation") else {}

    def _scattered(self, read: Callable[[], tuple[Block, float]]) -> Block:
        curve, variance = read()
        return curve | self._noise(variance)

    def _autocorrelated(self, read: Callable[[], tuple[Block, float]]) -> Block:
        curve, variance = read()
        ar, last = self._rows.signed(2, "the autocorrelation and the last residual")
        if not self._rows.within(ar, "the autocorrelation", -_MOST_CORRELATION, _MOST_CORRELATION):
            return curve | self._noise(variance)
        # The last residual is that of the spawning before the first year; with age 0 it has faded.
        first = rounded(last if self._lag else ar * last)
        return curve | self._noise(variance * (1 - ar**2), ar=ar, first_deviation=first)

    def _regression(self, per_spawner: bool) -> Block:
        rows = self._rows
        count, variance, intercept = rows.signed(3, "the covariates, variance and intercept")
        count = rows.whole(count, "the covariates", 0, limits.RECRUITMENT_PARTS)
        noise, logs = self._noise(variance, corrected=True), np.full(len(self._years), intercept)
        for slope in rows.signed(count, "the slopes") if count else ():
            logs += slope * np.array(rows.signed(len(logs), "a covariate by year"))
        rows.within(logs.max(), "the logarithm that is predicted", -_MOST_EXPONENT, _MOST_EXPONENT)
        if per_spawner:
            slopes = self.by_year_of_entry(np.exp(logs) * self._per_kg)
            return {"curve": "proportional", "recruits_per_kg": slopes} | noise
        recruits = self.by_year_of_entry(np.exp(logs) * self._millions)
        return {"curve": "constant", "recruits_millions": recruits} | noise


def read_recruitment(file: ProjectionFile) -> tuple[Entry, Entry]:
    """The species' hypotheses, and the one that the config runs."""
    rows, size = file.block("RECRUIT"), file.size
    reader = _ModelReader(rows, size)
    models = rows.counts(size.models, "the number of a model", 21)
    for model in set(models) & set(_REFUSED):
        raise rows.refusal(f"model {model} {_REFUSED[model]}")
    chances = _chances(rows, size)
    names = [
        f"model-{model}" + f"-{models[: at + 1].count(model)}" * (models.count(model) > 1)
        for at, model in enumerate(models)
    ]
    hypotheses: dict[str, Block] = {}
    for name, model in zip(names, models, strict=True):
        found = reader.read(model)
        hypotheses |= _switch(name, found) if isinstance(found, _Stages) else {name: found}
        if len(hypotheses) > limits.RECRUITMENT_PARTS:
            raise rows.refusal(f"more than {limits.RECRUITMENT_PARTS} models and stages.")
    chosen, how = names[0], "the file's only model"
    if len(models) > 1:
        probabilities = dict(zip(names, map(reader.by_year_of_entry, chances.T), strict=True))
        hypotheses[_MIXTURE] = {"curve": "mixture", "probabilities": probabilities}
        chosen, how = _MIXTURE, "each replicate picks one of the models afresh every year"
    origin = f"[RECRUIT], model{'s' * (len(models) > 1)} {', '.join(map(str, models))}"
    return (
        Entry("recruitment", hypotheses, f"{origin}, in millions and thousand tonnes"),
        Entry("recruitment", chosen, f"{chosen}: {how}"),
    )


def _chances(rows: Rows, size: Dimensions) -> Array:
    """Shaped (year, model). The first takes what is short of 1, and the last lose a surplus."""
    given = np.array([rows.row(size.models, "the models' probabilities", 1) for _ in size.years])
    totals = given.sum(axis=1)
    for at in np.flatnonzero(abs(totals - 1) > 0.002)[: size.models > 1]:
        fate = "the first model takes the rest" if totals[at] < 1 else "the last models lose"
        warn(
            f"[RECRUIT]: the probabilities of {size.years[at]} sum to {totals[at]:g}, so {fate}, "
            "as in AGEPRO."
        )
    chances: Array = np.diff(np.minimum(given.cumsum(axis=1), 1), prepend=0)
    chances[:, 0] += 1 - chances.sum(axis=1)
    return chances.round(12)


def _switch(name: str, stages: _Stages) -> dict[str, Block]:
    # Of stages that start at one biomass, only the last ever holds.
    by_start = dict(zip(listed(stages.from_t), stages.blocks, strict=True))
    if len(by_start) == 1:
        return {name: by_start[0]}
    starts = {f"{name}-stage-{at}": start for at, start in enumerate(by_start, start=1)}
    parts = {part: by_start[start] for part, start in starts.items()}
    return parts | {name: {"curve": "switch", "from_ssb_t": starts}}
