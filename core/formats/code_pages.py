"""Guessing the code page of text that is not Unicode."""


def decode_legacy(content: bytes) -> tuple[bytes, tuple[str, ...]]:
    return content.decode("cp1252", "replace").encode(), ()
