"""Annotations for a choice by name: of a word, of a class, or of an object defined elsewhere."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from numbers import Integral
from typing import Annotated, Any, get_args

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from fem_rc.inputs.context import current
from fem_rc.inputs.errors import blame, suggest
from fem_rc.inputs.spec import Spec


def fold(name: str) -> str:
    """Names match in any letter case, and with spaces or hyphens for underscores."""
    return re.sub(r"(?<=\w)[\s-]+(?=\w)", "_", name.strip().lower())


class AnyCase:
    """`Annotated[Literal["pin", "roller"], AnyCase]` also takes "Pin"."""

    @staticmethod
    def __get_pydantic_core_schema__(source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        words = {fold(word): word for word in get_args(source)}

        def choose(value: object) -> str:
            if isinstance(value, str) and (word := words.get(value) or words.get(fold(value))):
                return word
            raise ValueError(f"is not known; {suggest(value, words.values())}")

        return core_schema.no_info_before_validator_function(choose, handler(source))


class OneOf:
    """Marks a union of Spec classes. A subclass says which of them a table of keys describes."""

    def choose(self, data: Mapping[str, Any], classes: tuple[type[Spec], ...]) -> type[Spec]:
        raise NotImplementedError

    def as_table(self, value: object) -> Mapping[str, Any]:
        if isinstance(value, Mapping):
            return value
        raise ValueError("must be a table of keys and values")

    def build(self, value: object, classes: tuple[type[Spec], ...]) -> Spec:
        if isinstance(value, classes):
            return value
        data = self.as_table(value)
        return self.choose(data, classes)(**data)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        options = get_args(source) or (source,)
        classes = tuple(c for c in options if isinstance(c, type) and issubclass(c, Spec))
        # A plain validator, so that only the classes in use pay for building their schemas.
        return core_schema.no_info_plain_validator_function(
            lambda value: self.build(value, classes), metadata={"classes": classes}
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        classes = schema["metadata"]["classes"]
        for spec in classes:
            spec.model_rebuild()
        return {"anyOf": [handler(spec.__pydantic_core_schema__) for spec in classes]}


@dataclass(frozen=True)
class Tagged(OneOf):
    """`Annotated[Concrete | Steel, Tagged("type")]`: each class has the field, with a default.

    With `bare`, a name alone stands for a table that holds only the tag.
    """

    key: str
    bare: bool = False
    default: str | None = None

    def as_table(self, value: object) -> Mapping[str, Any]:
        if self.bare and isinstance(value, str):
            return {self.key: value}
        return super().as_table(value)

    def build(self, value: object, classes: tuple[type[Spec], ...]) -> Spec:
        if isinstance(value, classes):
            return value
        data = self.as_table(value)
        tags = _tags(classes, self.key)
        name = data.get(self.key, self.default)
        if name is None:
            raise blame(self.key, f"is missing; {suggest('', tags)}")
        tag = name if isinstance(name, str) and name in tags else fold(str(name))
        if tag not in tags:
            key = () if isinstance(value, str) else self.key
            raise blame(key, f"is not known; {suggest(name, tags)}", name)
        return tags[tag](**{**data, self.key: tag})

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        choices = super().__get_pydantic_json_schema__(schema, handler)["anyOf"]
        tags = list(_tags(schema["metadata"]["classes"], self.key))
        return {"anyOf": [*choices, {"enum": tags}] if self.bare else choices}


class ByKeys(OneOf):
    """A table describes the class that knows most of its keys, and then misses fewest."""

    def choose(self, data: Mapping[str, Any], classes: tuple[type[Spec], ...]) -> type[Spec]:
        return _best_fit(frozenset(data), classes)


@lru_cache  # Loads come by the hundred, and in a few forms.
def _best_fit(keys: frozenset[str], classes: tuple[type[Spec], ...]) -> type[Spec]:
    def misfit(spec: type[Spec]) -> tuple[int, int]:
        required = {name for name, field in spec.model_fields.items() if field.is_required()}
        return len(keys.difference(spec.model_fields)), len(required - keys)

    return min(classes, key=misfit)


@dataclass(frozen=True)
class OrBare(OneOf):
    """A value alone stands for a table that holds only this key, such as a support's type."""

    key: str

    def as_table(self, value: object) -> Mapping[str, Any]:
        return value if isinstance(value, Mapping) else {self.key: value}

    def choose(self, data: Mapping[str, Any], classes: tuple[type[Spec], ...]) -> type[Spec]:
        return classes[0]

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        (table,) = super().__get_pydantic_json_schema__(schema, handler)["anyOf"]
        return {"anyOf": [table, table["properties"][self.key]]}


@cache
def _tags(classes: tuple[type[Spec], ...], key: str) -> dict[str, type[Spec]]:
    return {spec.model_fields[key].default: spec for spec in classes}


@dataclass(frozen=True)
class Named:
    """`Annotated[Material, Named("materials")]`: a script passes the object, a file its name."""

    table: str

    def look_up(self, value: object) -> object:
        if not isinstance(value, str):
            return value
        known = current().named.get(self.table)
        if known is None:
            raise ValueError("pass the object itself: names stand for objects only in a file")
        if value not in known:
            raise ValueError(f"is not among the {self.table}; {suggest(value, known)}")
        return known[value]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_before_validator_function(self.look_up, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return {"type": ["string", "object"], "description": f"A name from [{self.table}]"}


def _name(value: object) -> object:
    is_number = not isinstance(value, (str, bool)) and isinstance(value, Integral)
    return str(value) if is_number else value


Name = Annotated[
    str,
    Field(min_length=1, max_length=200),
    BeforeValidator(_name, json_schema_input_type=str | int),
]
"""Of a node, a member or a load case. A whole number is read as its digits."""
