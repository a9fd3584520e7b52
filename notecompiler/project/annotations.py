"""Reading the models' annotations, which the reader and the reference page both follow."""

import types
import typing
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic.fields import FieldInfo

from notecompiler.project.fields import Model

Mark = TypeVar("Mark")


@dataclass(frozen=True)
class Shape:
    """A type without its `Annotated` wrappers and without None. `options` are the members of a union."""

    base: Any
    marks: tuple[Any, ...] = ()
    optional: bool = False
    options: tuple["Shape", ...] = ()
    arguments: tuple["Shape", ...] = ()  # of a mapping or a tuple; one alone for a tuple of any length
    choices: tuple[Any, ...] = ()
    fixed: bool = False  # a tuple with a type for each item

    @property
    def is_model(self) -> bool:
        return isinstance(self.base, type) and issubclass(self.base, Model)

    def mark(self, kind: type[Mark]) -> Mark | None:
        return next((mark for mark in self.marks if isinstance(mark, kind)), None)

    def option(self, is_block: bool, is_word: bool) -> "Shape":
        """The member that a value takes, in a union of a number with a block or with words."""
        number, other = self.options
        return other if (is_block if other.is_model else is_word) else number

    @property
    def kinds(self) -> dict[str, "Shape"]:
        """The members of a union of blocks, by their `type`; none for any other shape."""
        if not all(option.is_model for option in self.options):
            return {}
        return {shapes(option.base)["type"].choices[0]: option for option in self.options}

    def bound(self, name: str) -> Any:
        """`ge`, `le`, `min_length` or `max_length`."""
        return next((getattr(mark, name) for mark in self.marks if hasattr(mark, name)), None)


def shape(annotation: Any, marks: tuple[Any, ...] = (), optional: bool = False) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        added = (
            inner for mark in arguments[1:] for inner in (mark.metadata if isinstance(mark, FieldInfo) else [mark])
        )
        return shape(arguments[0], (*marks, *added), optional)
    if origin in (typing.Union, types.UnionType):
        members = [member for member in arguments if member is not type(None)]
        optional = optional or len(members) < len(arguments)
        if len(members) == 1:
            return shape(members[0], marks, optional)
        return Shape(None, marks, optional, options=tuple(map(shape, members)))
    if origin is typing.Literal:
        return Shape(origin, marks, optional, choices=arguments)
    if origin in (tuple, dict):
        inner = tuple(shape(argument) for argument in arguments if argument is not Ellipsis)
        return Shape(origin, marks, optional, arguments=inner, fixed=origin is tuple and Ellipsis not in arguments)
    return Shape(annotation, marks, optional)


@cache
def shapes(model: type[Model]) -> dict[str, Shape]:
    return {name: shape(field.annotation, tuple(field.metadata)) for name, field in model.model_fields.items()}
