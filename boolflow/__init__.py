"""Everything between the algorithms in `core` and a person: the app and the command line.

The names in `__all__` are public. Each loads on first use, so that importing this is quick.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from boolflow.notebook.showing import show
    from core.custom.checking import check
    from core.custom.functions import method

__all__ = ["check", "method", "show"]


def __getattr__(name: str) -> Any:
    home: Any
    match name:
        case "check":
            from core.custom import checking as home
        case "method":
            from core.custom import functions as home
        case "show":
            from boolflow.notebook import showing as home
        case _:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(home, name)
