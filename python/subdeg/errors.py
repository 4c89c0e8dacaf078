"""What a call raises, by cause. A file that cannot be opened or written is an OSError."""


class Error(Exception):
    """The base of subdeg's exceptions."""


class InputError(Error, ValueError):
    """A file or an argument is wrong."""


class CheckError(Error):
    """A certificate or a solver's answer is not valid."""


class LimitError(Error):
    """A limit on time or size left the question open."""


class CancelledError(Error):
    """The event that the call was given as `cancel` has been set."""


class SolverError(Error):
    """CaDiCaL or GLPK failed."""


class ReadWarning(UserWarning):
    """The input was taken, but may not mean what was intended."""
