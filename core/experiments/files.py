"""The files of a sweep. A table knows each by its name and the digest of its bytes."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path

from core import limits
from core.errors import InputError, one_line
from core.formats.text.decoding import read_within_limit


@dataclass(frozen=True)
class File:
    """`content` is the bytes, or where to read them; None for a file that only a table names."""

    name: str
    digest: str
    content: bytes | Path | None = field(default=None, compare=False, repr=False)

    @classmethod
    def of_bytes(cls, name: str, content: bytes) -> "File":
        return cls(one_line(name), _short(hashlib.sha256(content).hexdigest()), content)

    @classmethod
    def at(cls, path: Path) -> "File":
        try:
            with path.open("rb") as opened:
                if not path.is_file():
                    # A pipe can be read only once.
                    return cls.of_bytes(str(path), read_within_limit(opened))
                digest = hashlib.file_digest(opened, "sha256").hexdigest()
        except OSError as error:
            raise InputError(f"cannot read {one_line(str(path))}: {error.strerror}") from None
        return cls(one_line(str(path)), _short(digest), path)

    def loaded(self) -> "File":
        """Return the file with its bytes in hand, for a worker that may not share our disk."""
        if not isinstance(self.content, Path):
            return self
        try:
            limits.FILE_BYTES.check(self.content.stat().st_size)
            now = File.of_bytes(self.name, self.content.read_bytes())
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}") from None
        if now != self:
            raise InputError("the file changed while the sweep was running")
        return now


def _short(digest: str) -> str:
    # The prefix keeps a spreadsheet from taking it for a number.
    return f"sha256:{digest[:16]}"
