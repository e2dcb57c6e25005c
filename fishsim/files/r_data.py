"""R's data files (.RData, .rda, .rds), read without R. Code in them is skipped, never run."""

import gc
import re
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.r_objects import NULL, Packed, RObject, Steps

_SIGNATURE = re.compile(
    rb"(RD[XAB][23]\r?\n)?(X\n\0\0\0[\x02\x03]|A\r?\n[23]\r?\n|B\n[\x02\x03]\0\0\0)"
)
_INTEGER = struct.Struct(">i")
_LONGEST = 2**52  # of a vector in R
_LONGEST_TEXT = 1_000  # no name or label is longer
_COST_OF_CONTENT = 3  # an item that holds anything takes as long as this many more that do not
_HAS_ATTRIBUTES, _HAS_TAG = 0x200, 0x400

# R's codes for the types of item.
_SYMBOL, _ENVIRONMENT, _STRING, _BYTE_CODE, _POINTER, _WEAK_REFERENCE, _S4 = 1, 4, 9, 21, 22, 23, 25
_COMPACT, _REFERENCE = 238, 255
_CONSTANTS = frozenset((241, 242, 250, 251, 252, 253, 254))
_PAIRLISTS = frozenset((2, 3, 5, 6, 17))
_LISTS = frozenset((16, 19, 20))
_NAMESPACES = frozenset((247, 248, 249))
_NUMBERS = {10: (">i4", 4), 13: (">i4", 4), 14: (">f8", 8)}
_SKIPPED_WIDTHS = {7: 1, 8: 1, 15: 16, 24: 1}
# And for the cells of calls in byte code.
_SHARED_CELL, _FIRST_SHARED_CELL = 243, 244
_CELLS_WITH_ATTRIBUTES = frozenset((239, 240))
_CELLS = frozenset((2, 6, *_CELLS_WITH_ATTRIBUTES))


def is_r_data(start: bytes) -> bool:
    return bool(_SIGNATURE.match(start))


def read_r_data(content: bytes, path: Path) -> dict[str, RObject]:
    """The objects of an unpacked file by name. The one object of an .rds file is named ""."""
    signature = _SIGNATURE.match(content)
    if not signature or not signature[2].startswith(b"X"):
        raise InputError(
            f"{path}: R data in text or native form. In R, load it and save it again with the "
            "default options."
        )
    parser = _Parser(content, signature.end(), path)
    parser.take(8)  # the versions of R that wrote it and that can read it
    if signature[2].endswith(b"\x03"):
        parser.take(parser.integer())  # the name of an encoding
    with _without_collection():
        top = parser.item()
    return top.members() if signature[1] else {"": top}


@contextmanager
def _without_collection() -> Iterator[None]:
    """The objects form no cycles, and looking for some would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Parser:
    def __init__(self, content: bytes, position: int, path: Path) -> None:
        self._content, self._position, self._path = content, position, path
        self._remembered: list[RObject] = []
        self._depth = 0
        self._items = 0

    def take(self, size: int) -> bytes:
        start = self._position
        self._position += size
        if size < 0 or self._position > len(self._content):
            raise self._damaged()
        return self._content[start : self._position]

    def integer(self) -> int:
        try:
            value: int = _INTEGER.unpack_from(self._content, self._position)[0]
        except struct.error:
            raise self._damaged() from None
        self._position += 4
        return value

    def item(self) -> RObject:
        return self._item(self._opening())

    def _opening(self) -> int:
        """The integer that starts an item or a cell. Counting these bounds time and memory."""
        self._items += 1
        if self._items > limits.R_ITEMS:
            raise self._too_much("items in an R file")
        return self.integer()

    def _item(self, flags: int) -> RObject:
        kind = flags & 0xFF
        if kind in _CONSTANTS:
            return NULL
        if kind == _REFERENCE:
            place = flags >> 8 or self.integer()
            if not 0 < place <= len(self._remembered):
                raise self._damaged()
            return self._remembered[place - 1]
        self._items += _COST_OF_CONTENT
        if kind == _STRING:
            size = self.integer()
            return NULL if size == -1 else RObject(_decoded(self.take(size)[:_LONGEST_TEXT]))
        self._descend()
        if kind in _PAIRLISTS:
            found = self._pairlist(flags)
        elif kind == _COMPACT:
            found = self._compact()
        elif kind == _SYMBOL:
            self._remembered.append(found := self.item())
        else:
            found = self._vector(kind)
            if flags & _HAS_ATTRIBUTES and kind != _ENVIRONMENT:
                found = RObject(found.value, self.item().members())
        self._depth -= 1
        return found

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > limits.R_NESTING:
            raise self._too_much("levels of nesting")

    def _vector(self, kind: int) -> RObject:
        if kind in _NUMBERS:
            form, width = _NUMBERS[kind]
            return RObject(Packed(form, self.take(width * self.integer())))
        if kind in _LISTS:
            return RObject([self.item() for _ in self._count()])
        self._skip(kind)
        return NULL

    def _count(self) -> range:
        count = self.integer()
        if not 0 <= 4 * count <= len(self._content) - self._position:
            raise self._damaged()
        return range(count)

    def _pairlist(self, flags: int) -> RObject:
        """Its values by their tags. A loop, since each holds the rest and they can be many."""
        values: dict[str, RObject] = {}
        while flags & 0xFF in _PAIRLISTS:
            if flags & _HAS_ATTRIBUTES:
                self.item()
            tag = self.item().value if flags & _HAS_TAG else None
            values.setdefault(tag if isinstance(tag, str) else "", self.item())
            flags = self._opening()
        self._item(flags)
        return RObject(values)

    def _compact(self) -> RObject:
        about, state, attributes = self.item(), self.item(), self.item()
        kind = about[""].text()
        if kind in ("compact_intseq", "compact_realseq"):
            steps = state.numbers(4).tolist()
            if len(steps) != 3 or steps[0] < 0 or not all(abs(n) < _LONGEST for n in steps):
                raise self._damaged()
            return RObject(Steps(int(steps[0]), *steps[1:]), attributes.members())
        if kind.startswith("wrap_") or kind == "deferred_string":
            first = next(iter(state.values()), NULL)
            return RObject(first.value, attributes.members())
        raise InputError(
            f"{self._path}: holds a vector of the unknown kind {shown(kind)}. In R, save the "
            "assessment with saveRDS(..., version = 2)."
        )

    def _skip(self, kind: int) -> None:
        """Passes over what holds no data. Later references still count what it remembers."""
        if kind in (_ENVIRONMENT, _POINTER, _WEAK_REFERENCE, *_NAMESPACES):
            self._remembered.append(NULL)
        if kind in _SKIPPED_WIDTHS:
            self.take(_SKIPPED_WIDTHS[kind] * self.integer())
        elif kind == _BYTE_CODE:
            self.integer()
            self._skip_block()
        elif kind == _POINTER:
            self.item(), self.item()
        elif kind == _ENVIRONMENT or kind in _NAMESPACES:
            self.integer()
            for _ in range(4) if kind == _ENVIRONMENT else self._count():
                self.item()
        elif kind not in (_S4, _WEAK_REFERENCE):
            raise self._damaged()

    def _skip_block(self) -> None:
        self._descend()
        self.item()
        for _ in self._count():
            if (kind := self._opening()) == _BYTE_CODE:
                self._skip_block()
            else:
                self._skip_cell(kind)
        self._depth -= 1

    def _skip_cell(self, kind: int) -> None:
        self._descend()
        while kind in _CELLS or kind == _FIRST_SHARED_CELL:
            if kind == _FIRST_SHARED_CELL:
                _, kind = self.integer(), self.integer()
            if kind in _CELLS_WITH_ATTRIBUTES:
                self.item()
            self.item()
            self._skip_cell(self._opening())
            kind = self._opening()
        if kind == _SHARED_CELL:
            self.integer()
        else:
            self.item()
        self._depth -= 1

    def _damaged(self) -> InputError:
        return InputError(f"{self._path}: an R data file that is cut short or damaged.")

    def _too_much(self, what: str) -> InputError:
        return InputError(
            f"{self._path}: too many {what}. In R, save the assessment alone, with saveRDS."
        )


def _decoded(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("latin-1")
