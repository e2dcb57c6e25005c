"""A small model that writes its results as Stock Synthesis does, and knows the answers."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

import numpy as np

FIRST_YEAR = 2001
RECRUITS = 5000.0
UNFISHED_SSB = 40_000.0


@dataclass(frozen=True)
class MadeUpModel:
    version: str = "3.30.19"
    years: int = 6
    ages: int = 7
    sexes: int = 1
    patterns: int = 1
    areas: int = 1
    durations: tuple = (1.0,)
    fleets: int = 1
    pope: bool = False
    spawning_season: int = 1
    spawning_delay: float = 0.0
    eggs_per_kg: float = 1.0
    female_share: float = 1.0
    discards: bool = False
    predator: bool = False
    basis: str = "_abs_F;_with_F=Z-M;_for_ages_unweighted_2_4"


def printed(values):
    return " ".join(["%g"] * len(values)) % tuple(values)


class MadeUpReport:
    """`text` is the report. `truth` holds totals by year, and by age where their name says so."""

    def __init__(self, **settings):
        self.model = model = MadeUpModel(**settings)
        self.is_old = model.version.startswith("3.24")
        self.is_new = model.version >= "3.30.21"
        self.age = np.arange(model.ages)
        self.rows = defaultdict(list)
        self.truth = defaultdict(lambda: defaultdict(float))
        self.morphs = list(product(range(1, model.sexes + 1), range(1, model.patterns + 1)))
        self.groups = list(product(range(1, model.areas + 1), range(1, len(self.morphs) + 1)))
        alive = {g: RECRUITS * np.exp(-0.4 * self.age) / len(self.groups) for g in self.groups}
        for (area, morph), numbers in alive.items():
            self._write_numbers(area, morph, FIRST_YEAR - 2, 1, "B VIRG", numbers)
        for year in range(FIRST_YEAR, FIRST_YEAR + model.years + 1):
            alive = self._live_year(year, alive)
        self.text = self._written()

    def known(self, name):
        return np.array([self.truth[name][FIRST_YEAR + n] for n in range(self.model.years)])

    def weight(self, morph, time):
        return 3 * (1 - np.exp(-0.3 * (self.age + time + 0.5))) ** 3 * (1.1 - 0.1 * morph)

    def mature_weight(self, morph):
        is_female = self.morphs[morph - 1][0] == 1
        return is_female * self.weight(morph, 0) * np.clip((self.age - 1) / 3, 0, 1)

    def natural(self, morph):
        return 0.15 + 0.05 * self.morphs[morph - 1][0] + 0.3 * 0.5**self.age

    def _live_year(self, year, alive):
        model, seasons = self.model, len(self.model.durations)
        for season in range(1, seasons + 1):
            for (area, morph), numbers in alive.items():
                if season == seasons:  # so with several seasons, age 0 is absent on 1 January
                    numbers[0] = RECRUITS * (1 + 0.3 * np.sin(year + area)) / len(self.groups)
                elif season == 1:
                    numbers[0] = 0
                if season == 1:
                    self.truth["numbers_at_age"][year] += numbers
                    self.truth["biomass_at_age"][year] += numbers * self.weight(morph, 0)
            for area in range(1, model.areas + 1):
                self._live_season(year, season, area, alive)
        self.truth["survivors_at_age"][year] = sum(alive.values())
        return {g: np.r_[0, n[:-2], n[-2] + n[-1]] for g, n in alive.items()}

    def _live_season(self, year, season, area, alive):
        model = self.model
        era = "TIME" if year < FIRST_YEAR + model.years else "FORE"
        length, time = model.durations[season - 1], sum(model.durations[: season - 1])
        fleets = [f for f in range(1, model.fleets + 1) if (f - 1) % model.areas + 1 == area]
        totals, biomass, ssb = np.zeros((model.fleets + 1, 3)), 0.0, 0.0
        for morph, (sex, _) in enumerate(self.morphs, start=1):
            numbers, natural = alive[area, morph], self.natural(morph)
            effort = (0.3 + 0.1 * np.cos(year + season)) * sex / max(len(fleets), 1)
            rates = {f: effort / (1 + np.exp(1 + f % 3 - self.age)) for f in fleets}
            total = natural + sum(rates.values())
            if model.pope:
                middle = numbers * np.exp(-natural * length / 2)
                caught = {f: rate * length * middle for f, rate in rates.items()}
                after = (middle - sum(caught.values())) * np.exp(-natural * length / 2)
            else:
                middle, after = (numbers * np.exp(-total * length * part) for part in (0.5, 1))
                caught = {f: rate / total * (numbers - after) for f, rate in rates.items()}
            self._write_numbers(area, morph, year, season, f"B {era}", numbers)
            self._write_numbers(area, morph, year, season, f"M {era}", middle)
            biomass += numbers @ self.weight(morph, time)
            spawners = model.female_share * numbers * np.exp(-total * model.spawning_delay)
            ssb += spawners @ self.mature_weight(morph)
            for fleet, dead in caught.items():
                weight = self.weight(morph, time + length / 2) * (1 + 0.02 * (fleet % 5))
                totals[fleet] += self._write_catch(
                    (area, fleet, sex, morph, year, season, era), dead, weight
                )
            if model.predator:
                self._write_catch_row(
                    "CATCH", (area, 99, sex, morph, year, season, era), "dead", numbers / 20
                )
            if area == 1:
                self._write_biology(year, season, time, sex, morph, era)
            alive[area, morph] = after
        if is_spawning := season == model.spawning_season:
            self.truth["ssb"][year] += ssb
        output = f"{ssb * model.eggs_per_kg:g}" if is_spawning else "_"
        self.rows["TIME_SERIES"].append(
            f"{area} {year} {era} {season} {biomass:g} {output}  {printed(totals[1:].ravel())} NA"
        )

    def _write_numbers(self, area, morph, year, season, moment_and_era, numbers):
        sex, pattern = self.morphs[morph - 1]
        birth = "1 1" if self.is_old else "1 1 1"
        keys = f"{area} {pattern} {sex} {birth} {morph} {year} {season} {year} {moment_and_era}"
        self.rows["NUMBERS"].append(f"{keys}  {printed(numbers)}")
        if moment_and_era == "B TIME":
            self.rows["M"].append(f"{keys} {printed(self.natural(morph))}")

    def _write_catch_row(self, section, place, kind, numbers):
        area, fleet, sex, morph, year, season, era = place
        kind = "" if self.is_old else kind
        self.rows[section].append(
            f"{area} {fleet} {sex} XX XX {kind} {morph} {year} {season} XX {era} {printed(numbers)}"
        )

    def _write_catch(self, place, dead, weight):
        _, fleet, sex, morph, year, season, _ = place
        kept = dead
        self._write_catch_row("CATCH", place, "dead", dead)
        if self.model.discards and fleet == 1:
            kept = dead * np.clip(self.age / 4, 0, 1)
            for kind, numbers in (("dead", dead), ("sel", 2 * dead - kept), ("ret", kept)):
                self._write_catch_row("DISCARD", place, kind, numbers)
        for factor, values in (("Asel2", dead / dead.max()), ("bodywt", weight)):
            keys = f"{factor} {fleet} {year} {season} {sex} {morph} {year}_{fleet}_{factor}"
            self.rows["AGE_SELEX"].append(f"{keys} {printed(values)}")
        for name, value in (
            ("caught_at_age", dead),
            ("landed_at_age", kept),
            ("catch_at_age", dead * weight),
            ("landings_at_age", kept * weight),
        ):
            self.truth[name][year] += value
        return dead @ weight, kept @ weight, dead.sum()

    def _write_biology(self, year, season, time, sex, morph, era):
        # Old versions give biology only in the years in which it changes.
        is_given = year == FIRST_YEAR or not self.is_old
        if is_given:
            self.rows["WEIGHT"].append(
                f"{morph} {year} {season}  {printed(self.weight(morph, time))}"
            )
        mature = self.mature_weight(morph)
        output = mature * self.model.eggs_per_kg
        if sex == 1 and season == self.model.spawning_season:
            keys = f"Fecund  NA  {year} {season} 1 {morph} {year}_Fecund"
            self.rows["AGE_SELEX"].append(f"{keys} {printed(output * is_given)}")
        if era == "FORE":
            self.rows["BIOLOGY"] += [  # the last two columns run together, as in version 3.30.19
                f"{season} {morph} {age} {output[age]:g} {mature[age]:g} 0.250.5"
                for age in self.age
            ]

    def _written(self):
        model, rows, ages = self.model, self.rows, printed(self.age)
        old, new = self.is_old, self.is_new
        sex, ssb = ("Gender", "SPB") if old else ("Sex", "SSB")
        birth = "BirthSeas SubMorph" if old else "BirthSeas Settlement Platoon"
        numbers = f"Area Bio_Pattern {sex} {birth} Morph Yr Seas Time Beg/Mid Era {ages}"
        catch = f"Area Fleet {sex}  XX XX {'' if old else 'Type'} Morph Yr Seas XX Era {ages}"
        selex = "factor fleet year seas gender morph label"
        fleets = " ".join(
            f"dead(B):_{f} retain(B):_{f} dead(N):_{f}" for f in range(1, model.fleets + 1)
        )
        timing = "spawntiming as frac. of year" if new else "Spawn_timing_in_season"
        output = {year: value * model.eggs_per_kg for year, value in self.truth["ssb"].items()}
        fishing = {
            year: np.log(self.truth["numbers_at_age"][year][2:5] / survivors[2:5])
            - self.natural(1)[2:5]
            for year, survivors in self.truth["survivors_at_age"].items()
        }
        sections = {
            "DEFINITIONS": [
                f"Season_Durations{'' if old else ':'}  {printed(model.durations)}",
                *([] if old else [f"{timing}: {model.spawning_delay:g}"]),
            ],
            "PARAMETERS": [
                "Num Label Value Active_Cnt  Phase",
                "1 FracFemale_GP_1 0.5 _ -99",
                f"2 SR_LN(R0) {np.log(RECRUITS):g} 1 1",
                "3 SR_BH_steep 0.7 _ -4",
                "4 SR_sigmaR 0.6 _ -4",
            ],
            "DERIVED_QUANTITIES": [
                f"F_{'std_' * new}report_basis: {model.basis}",
                " LABEL Value  StdDev (Val-1.0)/Stddev  CumNorm",
                f" {ssb}_Virgin {UNFISHED_SSB * model.eggs_per_kg:g} 100",
                *(f" {ssb}_{y} {v:g} {v * (y - 2000) / 100:g}" for y, v in output.items()),
                *(f" F_{year} {rates.mean():g} 0 -1.#IND" for year, rates in fishing.items()),
            ],
            "TIME_SERIES  " + ("Pope's_approx" if model.pope else "Continuous_F"): [
                f"Area Yr Era Seas Bio_all SpawnBio {fleets} ABC_buffer",
                *rows["TIME_SERIES"],
            ],
            "SPAWN_RECRUIT" + ("" if new else "  Function: 3"): [
                *(["3 # SR_Function", *["#"] * 45] if new else ["0.7 steep"]),
                f"{'year' if old else 'Yr'} SpawnBio pred_recr era mature_bio",
                f"Virg 0 0 Virg {UNFISHED_SSB:g}",
                *(f"{year} 0 0 Main {value:g}" for year, value in self.truth["ssb"].items()),
            ],
            "AGE_SELEX": [
                "Asel_is_age_selectivity_alone",
                f"{selex if old else selex.title().replace('Year', 'Yr')} {ages}",
                *rows["AGE_SELEX"],
            ],
            "NUMBERS_AT_AGE": [numbers, *rows["NUMBERS"]],
            "CATCH_AT_AGE": [catch, *rows["CATCH"]],
            **({} if old else {"DISCARD_AT_AGE": [catch, *rows["DISCARD"]]}),
            "Natural_Mortality": [numbers, *rows["M"]] if new else self._steady_mortality(sex),
            "Biology_at_age_in_endyr" + "_with_CV=f(LAA)" * old: [
                "Seas Morph "
                + ("Age Mat*Fecund Mat_Bio" if old else "int_Age Mat*Fecund Mat_F_wtatage")
                + " Mat_F_Natage sex_ratio",
                *rows["BIOLOGY"],
            ],
            f"MEAN_BODY_WT({'begin' if old else 'Begin'})": [
                f"Morph Yr Seas {ages}",
                *rows["WEIGHT"],
            ],
            "NUMBERS_AT_AGE_Annual_2": ["Bio_Pattern Sex Yr 0 1", "1 1 2001 1 1"],
        }
        lines = [f"#V{model.version};_safe", "Convergence_Level: 1e-05 is_final_gradient", ""]
        lines += [f"X {title.split()[0]}" for title in sections]
        for title, body in sections.items():
            lines += ["", title + " report:1" * (not old), *body]
        return "\n".join(lines) + "\n"

    def _steady_mortality(self, sex_column):
        return [f"Bio_Pattern {sex_column} BirthSeas Seas {printed(self.age)}"] + [
            f"{pattern} {sex} 1 {season + 1} {printed(self.natural(morph))}"
            for morph, (sex, pattern) in enumerate(self.morphs, start=1)
            for season in range(len(self.model.durations))
        ]
