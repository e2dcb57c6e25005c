"""docs/keys.md, from the input types and their fields' docstrings."""

from collections.abc import Iterator
from typing import Any

from docs.pages import anchor
from fishsim.scenario.schema import SchemaKind, json_schema

Schema = dict[str, Any]

INTRODUCTION = """\
# Input keys

Every key of a [config](#config), a [species file](#species-file), a [vessel file](#vessel-file) and
a [size-spectrum config](#size-spectrum-config). `make docs` writes this page from the code.

A key's ending gives its unit: `_t` is tonnes, and `_millions` is millions of fish. Rates are per
year, and money is in plain units of the species' `currency`. [Files](files.md#values) shows how to
write a value *by year* or *by age*. A link leads to the keys of a block. NAME stands for a name of
your choice.
"""
FILES: dict[SchemaKind, str] = {
    "config": "Config",
    "species": "Species file",
    "vessels": "Vessel file",
    "size-spectrum": "Size-spectrum config",
}
# Blocks that have a heading of their own. Any other stands under the first key that takes it.
OWN_FILES = {"Species": FILES["species"], "Vessels": FILES["vessels"]}
SHARED = {"Ogive": "Ogive", "Uncertain": "Uncertain value"}
SIMPLE = {"number": "number", "integer": "integer", "boolean": "true, false", "string": "text"}


def default(field: Schema) -> str:
    value = field.get("default")
    if value in (None, "", []):
        return ""
    if isinstance(value, list):
        return ", ".join(default({"default": item}) for item in value)
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:g}" if isinstance(value, float) else str(value)


def variant(block: Schema) -> str:
    """What tells this block from the others that its key takes, as in `curve: constant`."""
    name, field = next(iter(block["properties"].items()))
    return f"{name}: {field['const']}" if "const" in field else ""


class Reference:
    """Each block is listed once, and every key that takes it links there."""

    def __init__(self) -> None:
        self.schemas = {kind: json_schema(kind) for kind in FILES}
        self.blocks = {k: v for own in self.schemas.values() for k, v in own["$defs"].items()}
        self.headings = OWN_FILES | SHARED
        self.met: list[tuple[str, str]] = []  # blocks not yet listed, each with its key
        self.model = ""

    def link(self, name: str, key: str) -> str:
        kind = variant(self.blocks[name])
        if name not in self.headings:
            self.headings[name] = f"`{key}`" + (f" with `{kind}`" if kind else self.model)
            self.met.append((name, key))
        label = (OWN_FILES | SHARED).get(name, "").lower() or kind.partition(": ")[2] or "block"
        return f"[{label}](#{anchor(self.headings[name])})"

    def forms(self, field: Schema, key: str) -> list[str]:
        """The forms that a value may take."""
        if "$ref" in field:
            return [self.link(field["$ref"].rpartition("/")[2], key)]
        if "anyOf" in field:
            return list(dict.fromkeys(f for part in field["anyOf"] for f in self.forms(part, key)))
        if "enum" in field or "const" in field:
            values = field.get("enum") or [field["const"]]
            return [] if None in values else [f"`{value}`" for value in values]
        if field["type"] != "object":
            return [SIMPLE.get(field["type"], "list")]
        if field.get("title") in ("by year", "by age"):
            return [field["title"]]
        links = [f for f in self.forms(field["additionalProperties"], f"{key}.NAME") if "](" in f]
        return [f"by name: {', '.join(links)}" if links else "mapping"]

    def section(self, heading: str, block: Schema, prefix: str) -> Iterator[str]:
        """A block's table, and then those of the blocks that it is the first to name."""
        required = block.get("required") or block.get("anyOf", [{}])[0].get("required", [])
        yield from ("", heading, "", "| Key | Takes | Default | Meaning |", "|---|---|---|---|")
        for name, field in block["properties"].items():
            takes = ", ".join(self.forms(field, prefix + name))
            usual = "required" if name in required else default(field)
            meaning = field["description"].replace("|", "\\|")
            yield f"| `{name}` | {takes} | {usual} | {meaning} |"
        met, self.met = self.met, []
        for name, key in met:
            yield from self.section(f"### {self.headings[name]}", self.blocks[name], f"{key}.")

    def lines(self) -> Iterator[str]:
        yield INTRODUCTION.rstrip()
        for kind, title in FILES.items():
            self.model = " of a size spectrum" if kind == "size-spectrum" else ""
            yield from self.section(f"## {title}", self.schemas[kind], "")
        for name, title in SHARED.items():
            yield from self.section(f"## {title}", self.blocks[name], "")


def page() -> str:
    return "\n".join(Reference().lines()) + "\n"
