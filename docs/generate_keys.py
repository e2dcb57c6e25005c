"""Writes docs/keys.md from the input types. Run it with `make docs`."""

from pathlib import Path
from typing import Any

from fishsim.scenario.schema import SchemaKind, json_schema

Schema = dict[str, Any]

INTRODUCTION = """\
# Input keys

Generated from the input types by `make docs`. [Files](files.md) gives the rules of the format.

Weights are in tonnes (`_t`) or kg (`_kg`), fish in millions, rates per year and money in the
file's `currency`, unless a key says otherwise. A value *by year* or *by age* is a mapping in
which each entry holds until the next. A *list* by age starts at the youngest age.
"""
FILES: dict[SchemaKind, str] = {
    "config": "Config",
    "species": "Species file",
    "vessels": "Vessel file",
    "size-spectrum": "Size-spectrum config",
}
SIMPLE = {"number": "number", "integer": "whole", "boolean": "true, false", "string": "text"}


def forms(schema: Schema, key: str, blocks: dict[str, str]) -> list[str]:
    """The forms that a value may take. Each block that is met is noted, with its key."""
    if "$ref" in schema:
        blocks.setdefault(schema["$ref"].rpartition("/")[2], key)
        return ["block"]
    if "anyOf" in schema:
        return list(dict.fromkeys(f for part in schema["anyOf"] for f in forms(part, key, blocks)))
    if "enum" in schema or "const" in schema:
        values = schema.get("enum") or [schema["const"]]
        return [] if None in values else [f"`{value}`" for value in values]
    if schema["type"] == "object":
        forms(schema["additionalProperties"], f"{key}.NAME", blocks)
        return [schema.get("title", "mapping")]
    return [SIMPLE.get(schema["type"], "list")]


def default(schema: Schema, required: bool) -> str:
    value = schema.get("default")
    if required or value in (None, "", []):
        return "required" if required else ""
    return (
        f"{value:g}"
        if isinstance(value, float)
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )


def table(schema: Schema, prefix: str, blocks: dict[str, str]) -> list[str]:
    required = schema.get("required") or schema.get("anyOf", [{}])[0].get("required", [])
    lines = ["| Key | Takes | Default | Meaning |", "|---|---|---|---|"]
    for name, field in schema["properties"].items():
        takes = ", ".join(forms(field, prefix + name, blocks))
        meaning = field["description"].replace("|", "\\|")
        lines.append(f"| `{name}` | {takes} | {default(field, name in required)} | {meaning} |")
    return lines


def page() -> str:
    lines = [INTRODUCTION.rstrip()]
    for kind, title in FILES.items():
        schema, blocks = json_schema(kind), {}
        lines += ["", f"## {title}", "", *table(schema, "", blocks)]
        done = {"Species", "Vessels"}
        while waiting := [name for name in blocks if name not in done]:
            name = min(waiting, key=lambda name: -blocks[name].count("."))
            done.add(name)
            block = schema["$defs"][name]
            first, field = next(iter(block["properties"].items()))
            variant = f" with `{first}: {field['const']}`" if "const" in field else ""
            lines += [
                "",
                f"### `{blocks[name]}`{variant}",
                "",
                *table(block, f"{blocks[name]}.", blocks),
            ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("keys.md").write_text(page(), encoding="utf-8")
