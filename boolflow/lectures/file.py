"""A lecture as a YAML file. Whatever a release wrote, every later one must open."""

import json
import re
from typing import Any

import yaml

from boolflow.lectures.lecture import Lecture, lecture_from, values_of
from boolflow.sharing.envelope import check_version
from core.errors import InputError
from core.limits import Limit

FILE_MARK, VERSION = "boolflow-lecture", 1
# Twice what a browser keeps of a lecture, since YAML indents it.
FILE = Limit(2**24, "bytes in a lecture file")
_MARKED = re.compile(rb"(?m)^\W{0,3}format: *\W?" + FILE_MARK.encode())


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, words: str) -> yaml.Node:
        # YAML takes these for line breaks, and keeps them only where they are escaped.
        style = '"' if re.search("[\x85\u2028\u2029]", words) else "|" if "\n" in words else None
        return self.represent_scalar("tag:yaml.org,2002:str", words, style)


_Dumper.add_representer(str, _Dumper.represent_text)


class _Loader(yaml.SafeLoader):
    def compose_node(self, parent: Any, index: Any) -> Any:
        # A few lines of aliases can stand for gigabytes.
        if self.check_event(yaml.AliasEvent):
            raise yaml.MarkedYAMLError(
                problem="text that starts with * needs quotes", problem_mark=self.get_mark()
            )
        return super().compose_node(parent, index)


def lecture_text(lecture: Lecture) -> str:
    values = {"format": FILE_MARK, "version": VERSION, **values_of(lecture)}
    return yaml.dump(values, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=2**30)


def is_lecture(content: bytes) -> bool:
    # Without its zero bytes, a file that an editor saved as UTF-16 is recognised too.
    return _MARKED.search(content[:4096].replace(b"\0", b"")) is not None


def read_lecture(content: bytes) -> Lecture:
    if not is_lecture(content):
        raise InputError(f'this is not a lecture, which begins with "format: {FILE_MARK}"')
    FILE.check(len(content))
    values = _values(content)
    check_version(values.get("version"), "lecture", VERSION)
    return lecture_from(values)


def _values(content: bytes) -> dict[str, Any]:
    try:
        written = content.decode(json.detect_encoding(content))
        # Going through JSON leaves only the values that a link could hold.
        values = json.loads(json.dumps(yaml.load(written, _Loader), ensure_ascii=False).encode())
    except UnicodeDecodeError:
        raise InputError("this lecture must be saved as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"this is not valid YAML: {error.problem}", line=line) from None
    except TypeError:
        raise InputError("a value such as a date needs quotes, to be read as text") from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise InputError("this lecture is damaged")
    return values
