"""Where the compiler's warnings and notes go."""

import inspect
import logging
import warnings


class Warning(UserWarning):
    """What polarc's programs would print as a warning."""


def warn(text: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text.replace("warning: ", "", 1), Warning, stacklevel=level)


def inform(text: str) -> None:
    # Below this level, Python would show nothing until logging is set up.
    logging.getLogger(__package__).warning("%s", text)
