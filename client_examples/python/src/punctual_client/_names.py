from collections.abc import Hashable

_MAX_BYTES = 256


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

    def __contains__(self, value: Hashable) -> bool:
        return value in self._names
