import difflib
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice

_MAX_BYTES = 256
_MAX_COMPARED = 100_000
_MAX_LISTED = 12


def near_names(unknown: Hashable, known: Iterable[Hashable]) -> str:
    """The end of a message, with up to three of `known` that look like `unknown`. May be empty."""
    by_text = {str(each): each for each in islice(known, _MAX_COMPARED)}
    near = [repr(by_text[text]) for text in difflib.get_close_matches(str(unknown), by_text)]
    if len(near) > 1:
        near[-2:] = [" or ".join(near[-2:])]
    return f"; did you mean {', '.join(near)}?" if near else ""


def first_names(known: Iterable[Hashable]) -> str:
    """A list as Python prints it, cut short if it is long."""
    shown = [repr(each) for each in islice(known, _MAX_LISTED + 1)]
    if len(shown) > _MAX_LISTED:
        shown[-1] = "..."
    return f"[{', '.join(shown)}]"


class Names:
    """Gives any objects distinct names that the API accepts, and finds them again."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}
        self._objects: dict[str, Hashable] = {}

    def add(self, value: Hashable) -> str:
        if value not in self._names:
            name = text = str(value)
            number = len(self._names)
            while name in self._objects or not 0 < len(name.encode()) <= _MAX_BYTES:
                name, number = f"{text[:50]} #{number}", number + 1
            self._names[value], self._objects[name] = name, value
        return self._names[value]

    def name(self, value: Hashable) -> str:
        return self._names.get(value) or str(value)

    def object(self, name: str) -> Hashable:
        return self._objects.get(name, name)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._names)

    def __contains__(self, value: Hashable) -> bool:
        return value in self._names
