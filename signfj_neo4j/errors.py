"""The exception tree. Every message names the cause and the way out."""


class SignFJWarning(UserWarning):
    """One of a result's `warnings`: the answer is proven, but perhaps not for the graph meant."""


class SignFJError(Exception):
    """The base of every error that signfj raises on purpose."""


class ConfigurationError(SignFJError):
    """A key is unknown or out of range, or names something that does not exist."""


class DataError(SignFJError):
    """The graph or a file holds a value that the model cannot use."""


class AccuracyError(SignFJError):
    """The accuracy asked for could not be proven."""


class LimitError(SignFJError):
    """The work is larger than a stated limit."""


class DatabaseError(SignFJError):
    """Neo4j could not be reached, or refused a read or a write."""


class SetupError(SignFJError):
    """Something that signfj needs on this machine is missing or taken."""


class ClusterError(SignFJError):
    """The Dask cluster could not be reached, or lost a worker."""


class CancelledError(SignFJError):
    """The run was stopped on request."""
