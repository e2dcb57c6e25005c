"""Where a fit goes: into a block of its own, onto a species file, or into a copy of a config."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.errors import InputError, choices, shown
from fishsim.files.authorship import sealed
from fishsim.files.text import decode
from fishsim.files.writing import STANDARD_OUTPUT, appended
from fishsim.files.yaml_text import parse_yaml
from fishsim.fitting.species_block import SpeciesBlock
from fishsim.reports.commented_yaml import commented, config_yaml
from fishsim.reports.endings import require_fitting_name
from fishsim.reports.findings import Findings
from fishsim.reports.page import Page
from fishsim.scenario.document import read_document
from fishsim.scenario.layers import linked_kind
from fishsim.scenario.loading import LoadedScenario
from fishsim.shell import command_line


@dataclass(frozen=True)
class Destination:
    output: Path | None
    append: Path | None
    config: ScenarioLike | None
    overrides: Overrides
    stock: str | None

    def __post_init__(self) -> None:
        if self.output:
            require_fitting_name(self.output, "yaml", "--output")
        if self.overrides and self.config is None:
            raise InputError("--set: needs --config, whose values it changes.")
        if self.stock and self.config is None:
            raise InputError(
                f"--stock: needs --config. To pick a table's rows, use --where stock={self.stock}."
            )
        if self.append and (self.output or self.config is not None):
            raise InputError("--append: goes with neither --output nor --config.")

    @property
    def is_wanted(self) -> bool:
        return bool(self.output or self.append) or self.config is not None

    def receiving(self, block: SpeciesBlock, findings: Findings) -> Findings:
        """The findings, with the block on its way here and a word about that in the report."""

        def page() -> Page:
            report = findings.page()
            self._note(report, block)
            return report

        # The empty line lets the block follow a file that does not end in one.
        content = b"\n" + commented(block.data, block.origin)
        noted = replace(findings, page=page)
        if self.append:
            return replace(noted, additions={self.append: _added(self.append, block, content)})
        if self.config is not None:
            prefix = f"stocks.{self.stock}." if self.stock else ""
            settings = {prefix + key: value for key, value in block.settings.items()}
            scenario = _scenario_with(settings, self.config, self.overrides or {}, self.stock)
            config = scenario.config
            block.check(
                config, config.all_stocks[self.stock].species if self.stock else config.species
            )
            copied = f"The fit is {next(iter(settings))}; the rest is from {scenario.name}."
            content = config_yaml(scenario, f"{block.origin} {copied}")
            noted = replace(
                noted,
                sources=[*findings.sources, *scenario.files],
                config=lambda: scenario.inputs(defaults=False),
            )
        elif self.output != STANDARD_OUTPUT:
            content = sealed(content)
        return replace(noted, products={self.output: content} if self.output else {})

    def _note(self, page: Page, block: SpeciesBlock) -> None:
        if self.append:
            page.note(f"Added to {self.append}: {block.description}.")
        elif self.output and self.config is not None:
            page.note(f"Wrote {self.output}, a config with {block.description}. Try:")
            page.line(f"  {command_line('fishsim', 'run', self.output, *block.run_options)}")
        elif self.output:
            page.note(f"Wrote {self.output}, a block for a species file with {block.description}.")


def _scenario_with(
    settings: Mapping[str, Any], config: ScenarioLike, own: Mapping[str, Any], stock: str | None
) -> LoadedScenario:
    """The user's overrides come first, but for those that reach into the fit."""
    inside = tuple(f"{key}." for key in settings)
    later = {key: value for key, value in own.items() if key.startswith(inside)}
    earlier = {key: value for key, value in own.items() if key not in {*later, *settings}}
    try:
        return loaded(config, {**earlier, **settings, **later})
    except InputError:
        _require_place(config, stock)
        raise


def _require_place(config: ScenarioLike, stock: str | None) -> None:
    """Says so if the config has no species where the fit was to go."""
    try:
        scenario = loaded(config)
    except InputError:  # it may be incomplete without the fit
        return
    stocks = scenario.config.stocks or {}
    if stock not in (stocks or [None]):
        found = f"found {shown(stock)}" if stock else "say which stock takes the fit"
        known = choices(stock or "", stocks) if stocks else f"{scenario.name} has no stocks."
        raise InputError(f"--stock: {found}. {known}")


def _added(path: Path, block: SpeciesBlock, content: bytes) -> bytes:
    document = read_document(path, str(path))
    if linked_kind(document) != "species":
        raise InputError(f"--append: {path} is no species file. For a config, use --config.")
    for key in block.data.keys() & document.data.keys():
        raise InputError(
            f"--append: {path} has a {key} block already. Remove it, or write a config that "
            "uses the fit, with --config and --output."
        )
    whole = appended(path, content)
    try:
        parse_yaml(decode(whole, path), str(path))
    except InputError:
        raise InputError(f"--append: no block can follow the way that {path} ends.") from None
    return whole
