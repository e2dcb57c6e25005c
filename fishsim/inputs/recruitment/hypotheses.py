"""The named hypotheses of a species, taken together."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Tag

from fishsim import limits
from fishsim.errors import choices
from fishsim.inputs.faults import Refusal
from fishsim.inputs.recruitment.bootstrap import BootstrapRecruitment
from fishsim.inputs.recruitment.composite import MixedRecruitment, SwitchedRecruitment
from fishsim.inputs.recruitment.curves import (
    ConstantRecruitment,
    NurseryRecruitment,
    ProportionalRecruitment,
    SpawnerRecruitment,
)
from fishsim.inputs.recruitment.noise import selected_by
from fishsim.inputs.recruitment.resampled import ResampledRecruitment
from fishsim.model import recruit

_OTHERS = ("constant", "proportional", "nursery", "resampled", "bootstrap", "mixture", "switch")
_TAGS = dict.fromkeys(recruit.CURVES, "<spawners>") | {name: f"<{name}>" for name in _OTHERS}

Hypothesis = Annotated[
    Annotated[SpawnerRecruitment, Tag("<spawners>")]
    | Annotated[ConstantRecruitment, Tag("<constant>")]
    | Annotated[ProportionalRecruitment, Tag("<proportional>")]
    | Annotated[NurseryRecruitment, Tag("<nursery>")]
    | Annotated[ResampledRecruitment, Tag("<resampled>")]
    | Annotated[BootstrapRecruitment, Tag("<bootstrap>")]
    | Annotated[MixedRecruitment, Tag("<mixture>")]
    | Annotated[SwitchedRecruitment, Tag("<switch>")],
    *selected_by("curve", _TAGS),
]


def hypotheses_used(named: Mapping[str, Hypothesis], name: str) -> dict[str, Hypothesis]:
    """The hypothesis of this name, and all that it chooses among. It refuses unsound references."""
    paths: list[tuple[str, ...]] = [(name,)]
    for path in paths:
        key, own = ("recruitment", path[-1]), named[path[-1]]
        for part in own.parts if isinstance(own, MixedRecruitment | SwitchedRecruitment) else ():
            if part not in named:
                raise Refusal(
                    key, f"the species has no hypothesis '{part}'. {choices(part, named)}"
                )
            if part in path:
                raise Refusal(key, f"'{part}' is a part of itself.")
            paths.append((*path, part))
        if len(paths) - 1 > (most := limits.RECRUITMENT_PARTS):
            raise Refusal(("recruitment", name), f"it chooses among more than {most} parts.")
    return {path[-1]: named[path[-1]] for path in paths}


def follows_spawners(hypothesis: Hypothesis) -> bool:
    """Whether the spawning biomass matters to it, whatever its parts do."""
    if isinstance(hypothesis, ResampledRecruitment):
        return bool(hypothesis.recruits_per_kg or hypothesis.declines_below_t)
    return isinstance(
        hypothesis,
        SpawnerRecruitment | ProportionalRecruitment | BootstrapRecruitment | SwitchedRecruitment,
    )


def is_random(hypothesis: Hypothesis) -> bool:
    """Whether it draws, whatever its parts do."""
    drawn = isinstance(hypothesis, ResampledRecruitment | BootstrapRecruitment | MixedRecruitment)
    return drawn or getattr(hypothesis, "noise", None) is not None


def build_recruitment(
    named: Mapping[str, Hypothesis], name: str, years: Sequence[int], at_mean: bool = False
) -> recruit.Recruitment:
    """`at_mean` makes a run without draws take the mean of lognormal noise, and not the curve."""
    hypothesis = named[name]
    if isinstance(hypothesis, MixedRecruitment | SwitchedRecruitment):
        parts = tuple(build_recruitment(named, part, years, at_mean) for part in hypothesis.parts)
        return recruit.Recruitment(recruit.Composite(parts, hypothesis.choice(years)))
    built = hypothesis.build(years)
    if at_mean and isinstance(built.noise, recruit.Lognormal):
        return replace(built, steady_factor=built.noise.mean)
    return built
