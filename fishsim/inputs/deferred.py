"""Checkers that are built when a file first needs them.

pydantic would build one for every key of every block before reading any. Most files use few of
them, and building all would take a third of a short run.
"""

from collections.abc import Callable
from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, GetCoreSchemaHandler, TypeAdapter
from pydantic_core import CoreSchema, core_schema

# The entry of a stand-in's metadata that gives the type it stands for.
STANDS_FOR = "stands_for"
_MOST_REMEMBERED = 10_000


@cache
def checker(annotation: Any) -> TypeAdapter[Any]:
    adapter: TypeAdapter[Any] = TypeAdapter(annotation)
    adapter.rebuild()
    return adapter


class Checked:
    """A validation context that remembers each block that passed, so that it is checked once.

    The scenarios of a sweep hold whatever they do not change as the very same mappings.
    """

    def __init__(self) -> None:
        self._passed: dict[tuple[int, int], tuple[Any, Any]] = {}

    def read(self, annotation: Any, read: Callable[..., Any], block: dict[Any, Any]) -> Any:
        key = id(annotation), id(block)
        known, result = self._passed.get(key, (None, None))
        if known is not block:
            result = read(block, context=self)
            if len(self._passed) >= _MOST_REMEMBERED:
                self._passed.clear()
            self._passed[key] = block, result
        return result


def stand_in(annotation: Any, read: Callable[..., Any]) -> CoreSchema:
    """A schema that hands its value to `read`, unless that is a block already checked."""

    def validate(value: Any, info: core_schema.ValidationInfo) -> Any:
        if isinstance(value, dict) and isinstance(info.context, Checked):
            return info.context.read(annotation, read, value)
        return value if type(value) is annotation else read(value, context=info.context)

    is_block = isinstance(annotation, type)  # which has a name in JSON Schemas
    return core_schema.with_info_plain_validator_function(
        validate,
        serialization=core_schema.plain_serializer_function_ser_schema(_dumped, info_arg=True),
        ref=f"{annotation.__module__}.{annotation.__name__}" if is_block else None,
        metadata={STANDS_FOR: annotation},
    )


def _dumped(value: Any, info: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(by_alias=info.by_alias, exclude_defaults=info.exclude_defaults)
    if isinstance(value, dict):
        return {key: _dumped(item, info) for key, item in value.items()}
    return value


class Deferred:
    """In Annotated, stands for any annotations given, and puts off the building of the whole."""

    def __init__(self, *annotations: Any) -> None:
        self._annotations = annotations

    def __get_pydantic_core_schema__(self, source: Any, _: GetCoreSchemaHandler) -> CoreSchema:
        whole = Annotated[(source, *self._annotations)] if self._annotations else source
        built: list[TypeAdapter[Any]] = []  # spares hashing the type for every value

        def read(value: Any, context: Any) -> Any:
            if not built:
                built.append(checker(whole))
            return built[0].validate_python(value, context=context)

        return stand_in(whole, read)
