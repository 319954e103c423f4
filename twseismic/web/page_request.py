"""What the page sends: a JSON field, and the files that it names."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeVar

from attrs import frozen
from flask import abort, request

from twseismic.documents.style import FORCE_UNITS, Style
from twseismic.web.documents import data_of
from twseismic.web.labels import FormWording
from twseismic.web.uploads import UploadedBuilding, Uploads, saved_uploads

T = TypeVar("T")


@frozen
class PageRequest:
    fields: Mapping[str, Any]
    uploads: Uploads

    def get(self, name: str, kind: type[T]) -> T:
        """A field of the given type, which is empty if it is left out. Any other type is a malformed request."""
        value = kind() if self.fields.get(name) is None else self.fields[name]
        return value if isinstance(value, kind) else abort(400)

    def one_of(self, name: str, *allowed: T) -> T:
        """A field that must have one of the allowed values. The first is the default."""
        value = self.fields.get(name, allowed[0])
        return allowed[allowed.index(value)] if value in allowed else abort(400)

    @property
    def style(self) -> Style:
        return Style("zh" if self.one_of("lang", "en", "zh") == "zh" else "en", self.one_of("units", *FORCE_UNITS))

    @cached_property
    def wording(self) -> FormWording:
        return FormWording(self.style, self.get("entries", dict))

    def building(self) -> UploadedBuilding:
        return UploadedBuilding(data_of(self.get("text", str), self.get("entries", dict)), uploads=self.uploads)


@contextmanager
def read_request() -> Iterator[PageRequest]:
    try:
        fields = json.loads(request.form["fields"])
        json.dumps(fields, ensure_ascii=False).encode()  # Half a surrogate pair could not be written back.
        names = [str(name) for name in fields.get("files", [])]
        files = {name: part.read() for name, part in zip(names, request.files.getlist("file"), strict=True)}
    except (ValueError, TypeError, AttributeError, RecursionError):
        abort(400)
    with saved_uploads(files) as uploads:
        yield PageRequest(fields, uploads)
