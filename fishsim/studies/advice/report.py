"""The page of `advice`: what it assumes, the catch options, and any rebuilding and P*."""

from collections.abc import Iterable, Iterator
from contextlib import nullcontext

import numpy as np

from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import amount, spans
from fishsim.studies.advice.forecast import Forecast
from fishsim.studies.advice.options import CatchOptions
from fishsim.studies.advice.pstar import Overfishing
from fishsim.studies.advice.rebuilding import YEARS_BEYOND, Rebuilding
from fishsim.studies.advice.study import AdviceStudy
from fishsim.studies.present_values import MONEY_LABELS
from fishsim.tables import Table, select

MEASURE_NAMES = {"ssb": "Spawning biomass", "biomass": "Biomass", "mean_biomass": "Mean biomass"}
PLAN_NAMES = {"rebuild": "Rebuilding F", "status-quo": "Status quo", "zero": "No fishing"}
POINT_NAMES = {
    "f_msy": "Fmsy",
    "f_lower": "Flower",
    "f_upper": "Fupper",
    "f_pa": "Fpa",
    "f_lim": "Flim",
    "b_trigger_t": "Btrigger",
    "b_pa_t": "Bpa",
    "b_lim_t": "Blim",
}
_SHARED_FACTS = ["Stock", "Recruitment", "Conventions", "Draws", "Files", "Set"]
_MARKET_FACTS = ["Market", "Landing fee", "Discounting"]
_F = Column("fishing_mortality", "F", decimals=3)
_OPTION = key_column("option", "Option")
_MOST_YEARS_SHOWN = 30


def advice_page(study: AdviceStudy) -> Page:
    page = Page(study.scenario.title)
    shown = _SHARED_FACTS + (_MARKET_FACTS if study.config.species.market else [])
    shared = [fact for fact in assumptions(study.scenario) if fact[0] in shown]
    page.facts([*shared[:1], *_facts(study.options), *shared[1:]])
    _assumptions(page, study.options)
    # With no agreed Fmsy there is no advice among the options, and they must not bury an answer.
    is_aside = study.config.reference_points.f_msy is None and {"rebuild", "pstar"} & {*study.asked}
    with nullcontext() if is_aside else page.answer():
        _options(page, study.options)
    with page.answer():
        if "rebuild" in study.asked:
            _rebuilding(page, study.rebuilding)
        if "pstar" in study.asked:
            _pstar(page, study.overfishing)
    return page


def _facts(options: CatchOptions) -> Iterator[tuple[str, str]]:
    forecast = options.forecast
    config, years, asked = forecast.config, forecast.years, forecast.config.advice
    if asked.year is not None:
        reason = "as advice.year says"
    elif years.assessed == years.advice - 2:
        reason = f"since the assessment ends in {years.assessed}; advice.year changes that"
    else:
        reason = f"since the run starts in {years.first}; advice.year changes that"
    yield "Advice for", f"{years.advice}, {reason}"
    fishing = "fished as the config plans"
    if asked.intermediate_catch_t is not None:
        fishing = f"with {amount(asked.intermediate_catch_t)} t of {asked.counts}"
    elif asked.intermediate_fishing_mortality == "last":
        fishing = f"at the F of {years.assessed}"
    elif asked.intermediate_fishing_mortality is not None:
        fishing = "at a given F"
    yield "Intermediate", f"{years.intermediate}, {fishing}. Its F is the status quo"
    yield "F", _meaning_of_f(forecast)
    points = [
        f"{name} {amount(value)}{' t' if key.endswith('_t') else ''}"
        for key, name in POINT_NAMES.items()
        if (value := getattr(config.reference_points, key)) is not None
    ]
    yield "Agreed points", ", ".join(points) or "none"


def _meaning_of_f(forecast: Forecast) -> str:
    config, stock = forecast.config, forecast.fishery.stock
    several = len(config.all_fleets) > 1
    if forecast.is_mean_f:
        ages = [age for age, part in zip(stock.ages, stock.mean_f_weights, strict=True) if part]
        text = f"the mean over {'ages' if len(ages) > 1 else 'age'} {spans(ages)}"
    else:
        text = "the sum of the fleets' F" if several else "the config's fishing_mortality"
        text += ", where selectivity is 1, since the species has no mean_f_ages"
    if config.has_vessels:
        text += ". The fleet is scaled to give each F, and fishes all year"
    return f"{text}. The fleets keep their shares" if several else text


def _tonnes(table: Table) -> list[Column]:
    """Catch alone if it is all landed."""
    names = ["catch", "landings", "discards"] if np.nansum(table["discards_t"]) else ["catch"]
    return [_weight(table, f"{name}_t", name.title()) for name in names]


def _weight(table: Table, name: str, label: str) -> Column:
    is_large = np.nan_to_num(table[name]).max() >= 1000
    return Column(name, label, "t", decimals=0 if is_large else None)


def _money(table: Table, config: Config) -> list[Column]:
    names = [name for name in MONEY_LABELS if name in table]
    scale, unit = scale_for((table[name] for name in names), config.currency, most=1e4)
    unit = unit.replace("thousand", "thous.").replace("million", "mill.")
    return [
        Column(name, MONEY_LABELS[name].replace(" ", "\n"), unit, scale=scale) for name in names
    ]


def _assumptions(page: Page, options: CatchOptions) -> None:
    table = options.assumptions
    page.heading("Assumptions")
    recruits = Column("recruits_millions", "Recruits", "million")
    ssb = _weight(table, "ssb_t", "SSB")
    page.table(table, [key_column("year", "Year"), recruits, _F, *_tonnes(table), ssb])
    page.note(_recruits(options.forecast, table["year"].tolist()))


def _recruits(forecast: Forecast, years: Iterable[int]) -> str:
    """Where the recruits of these years come from."""
    assumed, by_origin = forecast.recruits, dict[str, list[int]]()
    for year in years:
        if year in assumed.stated:
            origin = "are as stated"
        elif year in assumed.typical:
            origin = f"are the geometric mean of {spans(list(assumed.averaged))}"
        elif year == forecast.years.first:
            origin = "are among the starting numbers"
        else:
            origin = f"follow the hypothesis {forecast.config.hypothesis_name}"
        by_origin.setdefault(origin, []).append(year)
    parts = (f"{spans(own)} {origin}" for origin, own in by_origin.items())
    return f"The recruits of {'; those of '.join(parts)}."


def _options(page: Page, options: CatchOptions) -> None:
    table, config, years = options.table, options.forecast.config, options.forecast.years
    page.heading(f"Catch options for {years.advice}")
    ssb = [
        _weight(table, name, f"SSB\n{year}")
        for name, year in (("ssb_t", years.advice), ("next_ssb_t", years.after))
        # One that no option changes is given once, in the note.
        if year != years.trigger or np.nanmin(table[name]) < np.nanmax(table[name])
    ]
    risk = Column("risk_below_b_lim", "Risk\n< Blim", decimals=3)
    changes = [
        Column(f"{name}_change_percent", f"{label}\nchange", "%", decimals=1)
        for name, label in (("ssb", "SSB"), ("quota", "Quota"), ("advice", "Advice"))
    ]
    parts = [
        Column(f"{part}_fishing_mortality", f"F\n{part}", decimals=3)
        for part in ("landed", "discarded")
        if np.nansum(table["discards_t"])
    ]
    page.table(table, [_OPTION, _F, *_tonnes(table), *ssb, risk, *changes, *parts])
    if notes := [(n, note) for n, note in zip(table["option"], table["note"], strict=True) if note]:
        page.facts(notes)
    page.note(" ".join(_options_notes(options)))
    if config.species.market or config.has_vessels:
        page.heading(f"The fishery in {years.advice}")
        reached = select(table, np.isfinite(table["catch_t"]))
        page.table(reached, [_OPTION, Column("vessels", "Vessels"), *_money(reached, config)])


def _options_notes(options: CatchOptions) -> Iterator[str]:
    years, table = options.forecast.years, options.table
    yield f"Each option keeps its F in {years.after}."
    yield (
        f"It is judged by the SSB of {years.result}, whose change is from the "
        f"{number(options.trigger_ssb)} t of {years.trigger}."
    )
    if "rule" in table["option"]:
        yield "The rule is Fmsy × min(1, that SSB / Btrigger)."
    else:
        yield (
            "For the advice rule, give reference_points.f_msy, b_trigger_t and b_lim_t. If none is "
            "agreed, equilibrium --stochastic estimates Fmsy."
        )
    if "risk_below_b_lim" in table:
        yield (
            f"Risk is the share of replicates below Blim in {years.result} when the option's catch "
            "is taken. The other figures have no noise."
        )


def _percent(share: float) -> str:
    return f"{100 * share:.4g}%"


def _rebuilding(page: Page, rebuilding: Rebuilding) -> None:
    asked, forecast = rebuilding.asked, rebuilding.forecast
    row = {name: values[0] for name, values in rebuilding.table.items()}
    is_random = forecast.replicates > 1

    def outcome(chance: float) -> str:
        if is_random:
            return f"a chance of {_percent(chance)}"
        return "meets the target" if chance else "misses the target"

    target = f"{MEASURE_NAMES[asked.measure].lower()} of {amount(asked.target_t)} t in {asked.year}"
    if is_random:
        target += f", with a chance of {_percent(asked.probability)}"
    answers = {
        "found": f"{number(row['fishing_mortality'])} in {spans(rebuilding.free)}",
        "out-of-reach": "none: the target is out of reach, even without fishing",
        "met-at-any-f": "none: the target is met at any F",
    }
    earliest = row["earliest_year"]
    if np.isnan(earliest):
        earliest = f"none up to {rebuilding.last + YEARS_BEYOND}"
    kept = f"kept in {spans(rebuilding.kept)} by every plan, even that of no fishing"
    facts = [
        ("Target", target),
        ("Rebuilding F", answers[row["status"]]),
        ("Agreed catches", kept if rebuilding.kept else ""),
        (
            "Status quo",
            f"F = {number(forecast.status_quo)}: {outcome(row['probability_at_status_quo'])}",
        ),
        ("No fishing", outcome(row["probability_at_zero"])),
        ("Earliest year", f"{earliest}, without fishing from {rebuilding.first}"),
    ]
    page.heading("Rebuilding")
    page.facts((label, text) for label, text in facts if text)
    page.note(_recruits(forecast, range(forecast.years.intermediate, asked.year + 1)))
    _recovery(page, rebuilding)
    if "rebuild" in rebuilding.plans:
        _costs(page, rebuilding)


def _recovery(page: Page, rebuilding: Rebuilding) -> None:
    asked, plans = rebuilding.asked, rebuilding.plans
    name = "zero" if rebuilding.fishing_mortality < 0 else next(iter(plans))
    own = plans[name]
    chances = {plan: table["probability"] for plan, table in plans.items()}
    rows = np.flatnonzero(own["year"] <= asked.year)
    rows = rows[:: -(1 + len(rows) // _MOST_YEARS_SHOWN)][::-1]
    page.heading("Chance of recovery by year")
    page.table(
        select(own | chances, rows),
        [
            key_column("year", "Year"),
            *(Column(plan, PLAN_NAMES[plan].replace(" ", "\n"), decimals=3) for plan in plans),
            _weight(own, f"{asked.measure}_t", MEASURE_NAMES[asked.measure].replace(" ", "\n")),
            _weight(own, "catch_t", "Catch"),
        ],
    )
    page.note(f"Biomass and catch are the means under '{PLAN_NAMES[name]}'.")


def _costs(page: Page, rebuilding: Rebuilding) -> None:
    table, config = rebuilding.table, rebuilding.forecast.config
    ends = {rebuilding.asked.year: "rebuilding_"} | {rebuilding.last: ""}
    labels = {"fisherman": "Fishermen", "consumer": "Consumers", "social": "Society"}
    money = {f"pv_{who}_change": label for who, label in labels.items() if config.species.market}
    changes: Table = {"years": np.array([f"{rebuilding.first}-{end}" for end in ends])}
    for name in ("catch_change_t", *money):
        changes[name] = np.concatenate([table[prefix + name] for prefix in ends.values()])
    scale, unit = scale_for((changes[name] for name in money), config.currency, most=1e4)
    page.heading("Gain from rebuilding, against the status quo")
    page.table(
        changes,
        [
            key_column("years", "Years"),
            Column("catch_change_t", "Catch", "t"),
            *(Column(name, label, unit, scale=scale) for name, label in money.items()),
        ],
    )
    note = "Below zero is a cost."
    if money:
        note += f" Money is the present value of surplus in {config.years.first}."
    if len(ends) > 1:
        note += f" After {rebuilding.asked.year}, both are fished as the config plans."
    page.note(note)


def _pstar(page: Page, overfishing: Overfishing) -> None:
    table, asked, forecast = overfishing.table, overfishing.asked, overfishing.forecast
    page.heading(f"Catch in {asked.year} at each chance of overfishing (P*)")
    columns = [key_column("probability", "P*"), *_tonnes(table)]
    columns += [
        Column("fishing_mortality", "Expected\nF", decimals=3),
        *_money(table, forecast.config),
    ]
    page.table(table, columns)
    what = "a catch" if overfishing.counts_catch else "landings"
    years = range(min(forecast.years.intermediate, asked.year), asked.year + 1)
    apart = ", apart from the intermediate year" if forecast.intermediate else ""
    page.note(
        f"P* is the share of replicates in which {what} of that size would need an F above "
        f"{asked.fishing_mortality:g}. Earlier years are fished as the config plans"
        f"{apart}. {_recruits(forecast, years)}"
    )
