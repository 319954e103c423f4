"""The editions of one code, found by id, alias, date, or the year in which they came into force."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from twseismic.engine.declarations.editions import Amendment, Edition
from twseismic.engine.errors import DeclarationError, InputError
from twseismic.engine.text import Text, plain


class Registry:
    def __init__(self) -> None:
        self._editions: list[Edition] = []
        self._by_name: dict[str, Edition] = {}
        self._overlays: dict[str, Amendment] = {}

    def register(self, *editions: Edition) -> None:
        """Oldest first: that is the order in which they are shown."""
        for edition in editions:
            names = [name.lower() for name in (edition.id, *edition.aliases)]
            if taken := self._by_name.keys() & names:
                raise DeclarationError(f"{sorted(taken)} already names an edition")
            self._by_name |= dict.fromkeys(names, edition)
            self._editions.append(edition)

    def register_overlay(self, name: str, amendment: Amendment) -> None:
        """Let `EDITION+name` mean that edition with the amendment laid on it."""
        if name.lower() in self._overlays:
            raise DeclarationError(f"{name} already names an overlay")
        self._overlays[name.lower()] = amendment

    def __iter__(self) -> Iterator[Edition]:
        return iter(self._editions)

    def __getitem__(self, id: str | int) -> Edition:
        name = plain(str(id)).lower()
        if name in self._by_name:
            return self._by_name[name]
        if begun := [each for each in self if each.in_force and str(each.in_force.year) == name]:
            return begun[0]
        base, _, overlay = name.rpartition("+")
        if not base or overlay not in self._overlays:
            known = [edition.id for edition in self] + [f"EDITION+{overlay}" for overlay in self._overlays]
            text = Text('there is no edition "{id}". Give one of {known}.', "沒有「{id}」這個版本。請填 {known}。")
            raise InputError.of(text.fill(id=id, known=known), "edition")
        return self._lay(overlay, self[base])

    def _lay(self, overlay: str, base: Edition) -> Edition:
        id = f"{base.id}+{overlay}"
        if id.lower() not in self._by_name:
            title = Text("{base}, with the proposal {overlay}", "{base}，套用 {overlay} 建議案")
            try:
                laid = self._overlays[overlay].applied_to(base, id, title=title.fill(base=base.title, overlay=overlay))
            except DeclarationError as error:
                text = Text(
                    "{overlay} does not fit the {base} edition. Lay it on another.",
                    "{overlay} 無法套用於 {title}，請改用其他版本。",
                )
                raise InputError.of(text.fill(overlay=overlay, base=base.id, title=base.title), "edition") from error
            self._by_name.setdefault(id.lower(), laid)  # Where two threads lay it at once, both get the first.
        return self._by_name[id.lower()]

    def lineage(self, edition: Edition) -> list[Edition]:
        """The registered edition that this one is, or is laid on; then each overlaid one down to itself."""
        if edition in self._editions or not edition.parent:
            return [edition]
        return [*self.lineage(edition.parent), edition]

    def position(self, edition: Edition) -> tuple[int, int]:
        """Sorts editions oldest first, an overlaid one after its base."""
        lineage = self.lineage(edition)
        return self._editions.index(lineage[0]), len(lineage)

    def in_force_on(self, day: date) -> Edition | None:
        begun = {edition.in_force: edition for edition in self if edition.in_force and edition.in_force <= day}
        return begun[max(begun)] if begun else None
