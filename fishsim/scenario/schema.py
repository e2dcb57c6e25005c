"""JSON Schemas of the input files, generated from their types and the fields' docstrings."""

import ast
import inspect
import textwrap
from contextlib import suppress
from itertools import pairwise
from typing import Any, Literal

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import PydanticOmit

from fishsim import limits
from fishsim.inputs.deferred import STANDS_FOR, checker
from fishsim.inputs.fields import Section
from fishsim.scenario.layers import LINKED
from fishsim.scenario.loading import config_type

SchemaKind = Literal["config", "species", "vessels", "size-spectrum"]


def field_docs(section: type[Section]) -> dict[str, str]:
    """Pydantic can read these docstrings too, but would do so at every start of the program."""
    docs: dict[str, str] = {}
    for owner in reversed(section.__mro__[: section.__mro__.index(Section)]):
        (definition,) = ast.parse(textwrap.dedent(inspect.getsource(owner))).body
        assert isinstance(definition, ast.ClassDef)
        for field, text in pairwise(definition.body):
            if isinstance(field, ast.AnnAssign) and isinstance(text, ast.Expr):
                docs[ast.unparse(field.target)] = " ".join(ast.literal_eval(text.value).split())
    return docs


def _unnamed(schema: Any) -> Any:
    """A block's own schema without the name, which its stand-in bears."""
    if schema["type"] == "definitions":
        return schema | {"schema": _unnamed(schema["schema"])}
    return {key: value for key, value in schema.items() if key != "ref"}


class _AsUsersWrite(GenerateJsonSchema):
    def model_schema(self, schema: Any) -> dict[str, Any]:
        generated = super().model_schema(schema)
        section = schema["cls"]
        for name, text in field_docs(section).items():
            key = section.model_fields[name].alias or name
            generated["properties"][key]["description"] = text
        return generated

    def function_plain_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(_unnamed(checker(schema["metadata"][STANDS_FOR]).core_schema))

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return {"anyOf": [self.generate_inner(schema["schema"]), {"enum": [None, "none"]}]}

    def tagged_union_schema(self, schema: Any) -> dict[str, Any]:
        forms = []
        for choice in schema["choices"].values():
            with suppress(PydanticOmit):
                forms.append(self.generate_inner(choice))
        return {"anyOf": forms}

    def dict_schema(self, schema: Any) -> dict[str, Any]:
        # Years and ages are whole numbers in YAML but text in JSON, so keys go unchecked.
        return {k: v for k, v in super().dict_schema(schema).items() if k != "propertyNames"}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def input_type(kind: SchemaKind) -> type[Section]:
    if kind == "species" or kind == "vessels":
        return LINKED[kind]
    return config_type("age-structured" if kind == "config" else kind)


def _without_blanket_bounds(node: Any) -> Any:
    """The limit on every number's size tells an editor's user nothing."""
    if isinstance(node, list):
        return [_without_blanket_bounds(item) for item in node]
    if not isinstance(node, dict):
        return node
    blanket = (("maximum", limits.MAGNITUDE), ("minimum", -limits.MAGNITUDE))
    return {k: _without_blanket_bounds(v) for k, v in node.items() if (k, v) not in blanket}


def json_schema(kind: SchemaKind) -> dict[str, Any]:
    schema: dict[str, Any] = _without_blanket_bounds(
        input_type(kind).model_json_schema(schema_generator=_AsUsersWrite)
    )
    schema = {"$schema": _AsUsersWrite.schema_dialect} | schema | {"title": f"fishsim {kind}"}
    if kind in ("species", "vessels"):
        return schema
    # What a config may hold before its files are read in and its overrides applied.
    properties = schema["properties"]
    stock = schema["$defs"].get("StockEntry", {}).get("properties", {})
    for block in (properties, stock):
        for name in {"species", "vessels"} & set(block):
            description = block[name].pop("description")
            block[name] = {"description": description, "anyOf": [{"type": "string"}, block[name]]}
    properties["extends"] = {
        "type": "string",
        "description": "A config whose keys this one replaces.",
    }
    schema["patternProperties"] = {r"[.\[]": {"description": "An override, as for --set."}}
    schema["anyOf"] = [{"required": schema.pop("required")}, {"required": ["extends"]}]
    return schema
