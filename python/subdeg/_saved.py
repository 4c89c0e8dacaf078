"""An instance as the JSON text that `Instance.save` writes. Pickles and copies go through it."""

from typing import Any

from ._calls import make, make_instance, new_options, run_cancellably
from ._library import NULL, lib, text


def to_saved(handle: Any) -> str:
    options = new_options({})
    saved = run_cancellably(options, make, "subdeg_strings", lib.subdeg_result_free,
                            lib.subdeg_to_text, handle, options)
    return text(saved.at)


def from_saved(saved: str) -> Any:
    """The handle of a new instance."""
    return run_cancellably(NULL, make_instance, lib.subdeg_from_text, saved.encode())
