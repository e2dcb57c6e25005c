"""The questions from which `new` builds a species."""

from pathlib import Path
from typing import Any

from fishsim.cli.questions import ask, ask_one_of
from fishsim.errors import InputError
from fishsim.inputs.checks.doubts.life_history import odd_sizes
from fishsim.inputs.species import Species
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.document import Document, join_key, split_key
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_value

# Stands in for whatever has not been asked yet, so that each answer is checked as it is given.
_DRAFT = {
    "name": "My stock",
    "ages": {"first": 1, "last": 99, "plus_group": True},
    "natural_mortality": 0.2,
    "von_bertalanffy": {"asymptote_cm": 80, "rate": 0.2},
    "length_weight": {"a": 0.01, "b": 3, "length_unit": "cm", "weight_unit": "g"},
    "initial_stock": {"shape": "equilibrium"},
    "recruitment": {"own": {"curve": "constant", "recruits_millions": 1}},
}
_CM_AND_G_IN = {"cm": 1.0, "mm": 0.1, "g": 1.0, "kg": 1e3, "t": 1e6}


class SpeciesInterview:
    def __init__(self) -> None:
        self._data: dict[str, Any] = _DRAFT

    def conduct(self) -> tuple[dict[str, Any], Species]:
        """The species, as data and as checked."""
        self._set({"name": ask("Name of the stock", _DRAFT["name"], str)})
        self._ask("Age at recruitment", 1, "ages.first")
        self._ask("Oldest age, a plus group", self._data["ages"]["first"] + 19, "ages.last")
        self._ask("Natural mortality M, a year", 0.2, "natural_mortality")
        unit = self._growth()
        self._ogive("maturity", "mature", unit)
        self._ogive("selectivity", "selected by the gear", unit)
        self._recruitment()
        self._start()
        self._set({"currency": ask("Currency", "USD", str)})
        self._ask("Price of a tonne", 1000, "market.price_per_t")
        self._ask("Cost of a year's fishing at F = 1", 0, "costs.per_fishing_mortality")
        return self._data, self._set({})

    def _growth(self) -> str:
        """Returns the unit of length."""
        unit = ask_one_of("Unit of length", ("cm", "mm"), "cm")
        asymptote = f"von_bertalanffy.asymptote_{unit}"
        self._set({"von_bertalanffy": {f"asymptote_{unit}": 80, "rate": 0.2}})
        self._ask(f"Asymptotic length Linf in {unit}", f"{80 / _CM_AND_G_IN[unit]:g}", asymptote)
        self._ask("Growth rate K, a year", 0.2, "von_bertalanffy.rate")
        self._ask("Age at length zero t0", 0, "von_bertalanffy.age_zero")
        print("Weight is a * length^b.")
        length = ask_one_of("Unit of length in that formula", ("cm", "mm"), unit)
        weight = ask_one_of("Unit of weight in that formula", ("g", "kg", "t"), "g")
        self._set({"length_weight.length_unit": length, "length_weight.weight_unit": weight})
        usual = 0.01 * _CM_AND_G_IN[length] ** 3 / _CM_AND_G_IN[weight]
        self._ask("a", f"{usual:g}", "length_weight.a")
        species = self._ask("b", 3, "length_weight.b")
        print(f"The oldest fish weigh {species.stock_weight[-1]:,.4g} kg.")
        for doubt in odd_sizes(species):
            print(f"  {join_key(doubt.key)} {doubt.problem}")
        return unit

    def _ogive(self, key: str, state: str, unit: str) -> None:
        if ask_one_of(f"{key.capitalize()} by", ("length", "age"), "length") == "age":
            noun, name, usual = "Age", "age_{}", self._data["ages"]["first"] + 2
        else:
            noun, name = f"Length in {unit}", f"length_{{}}_{unit}"
            usual = self._data["von_bertalanffy"][f"asymptote_{unit}"] / 2
        half, most = name.format(50), name.format(95)
        self._set({key: {half: usual, "slope": 1}})
        self._ask(f"{noun} at which half are {state}", f"{usual:g}", f"{key}.{half}")
        given = self._data[key][half]
        self._set({key: {half: given, most: given + 1}})
        self._ask(f"{noun} at which 95% are", f"{given + abs(given) / 4:g}", f"{key}.{most}")

    def _recruitment(self) -> None:
        curve = ask_one_of("Recruitment curve", ("beverton-holt", "ricker"), "beverton-holt")
        self._set({"recruitment": {curve: {"curve": curve, "steepness": 0.7, "r0_millions": 10}}})
        self._ask("Steepness", 0.7, f"recruitment.{curve}.steepness")
        self._ask("Unfished recruits R0, in millions", 10, f"recruitment.{curve}.r0_millions")
        noise = f"recruitment.{curve}.noise"
        self._set({noise: {"distribution": "lognormal", "sigma": 0, "bias_correction": True}})
        self._ask("Standard deviation of ln recruits", 0.6, f"{noise}.sigma")

    def _start(self) -> None:
        start = ask_one_of("Start", ("unfished", "depletion", "past-f"), "unfished")
        if start == "depletion":
            self._ask("Spawning biomass as a share of B0", 0.4, "initial_stock.depletion")
        elif start == "past-f":
            self._ask("Past fishing mortality a year", 0.1, "initial_stock.fishing_mortality")

    def _ask(self, question: str, default: object, key: str) -> Species:
        def accept(text: str) -> Species:
            if (value := parse_value(text, "answer")) is None:
                raise InputError("Answer with a number.")
            return self._set({key: value})

        return ask(question, default, accept)

    def _set(self, values: dict[str, Any]) -> Species:
        """Keep these values, if a stock that has them can be set up."""
        document = Document.of(self._data, "answer")
        for key, value in values.items():
            document = document.with_value(split_key(key), value, "answer")
        config = {"species": document.data, "years": {"first": 2000, "last": 2000}, "quota": 0}
        checked = LoadedScenario.unsaved(config, Path("answer")).config
        build_fishery(checked)
        self._data = document.data
        return checked.species
