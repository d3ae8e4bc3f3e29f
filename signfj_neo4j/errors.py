"""The exceptions and the warning that signfj raises. Every message names a cause and a remedy."""


class SignFJWarning(UserWarning):
    """Tells something about a right result that its reader should know.

    A call issues each entry of its result's `warnings` in this category. Python's `warnings` module
    can silence them, or turn them into errors.

    Examples
    --------
    >>> import warnings
    >>> from signfj_neo4j import SignedGraph, SignFJWarning
    >>> with warnings.catch_warnings(action="error", category=SignFJWarning):
    ...     SignedGraph.from_scipy([[1, -1], [-1, 0]], [1, 0]).opinions.stats()
    Traceback (most recent call last):
    signfj_neo4j.errors.SignFJWarning: Left out 1 loop.
    """


class SignFJError(Exception):
    """The base class of every error that signfj raises on purpose.

    Examples
    --------
    >>> from signfj_neo4j import SignedGraph, SignFJError
    >>> try:
    ...     SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1]])
    ... except SignFJError as error:
    ...     print(error)
    An adjacency matrix is square, and this one is (2, 3).
    """


class ConfigurationError(SignFJError):
    """Raised if a key is unknown, has a bad value, or names something that the graph lacks.

    Examples
    --------
    >>> from signfj_neo4j import SignedGraph
    >>> SignedGraph.from_scipy([[0, -1], [-1, 0]], [1, 0]).optimize.stream(kk=1)
    Traceback (most recent call last):
    signfj_neo4j.errors.ConfigurationError: Unknown key `kk`: did you mean `k`?
    """


class DataError(SignFJError):
    """Raised if the graph or a file holds a value that the model cannot use, or lacks one.

    It is also raised for a doubt about what the data means, and then gives the keys that settle it.

    Examples
    --------
    >>> from signfj_neo4j import DataError, SignedGraph
    >>> try:
    ...     SignedGraph.from_scipy([[0, -1], [-1, 0]], [5, 0]).opinions.stream()
    ... except DataError:
    ...     print("An opinion is outside [-1, 1].")
    An opinion is outside [-1, 1].
    """


class AccuracyError(SignFJError):
    """Raised if the solver cannot prove the `tolerance` or `epsilon` that was asked for.

    The message gives the accuracy that was reached.

    Examples
    --------
    >>> from signfj_neo4j import AccuracyError, SignedGraph
    >>> try:
    ...     SignedGraph.from_scipy([[0, -1], [-1, 0]], [1, 0]).opinions.stream(tolerance=1e-30)
    ... except AccuracyError:
    ...     print("Floating-point numbers are not that accurate.")
    Floating-point numbers are not that accurate.
    """


class LimitError(SignFJError):
    """Raised if a call exceeds a stated limit, such as that on memory or on a solver's nodes.

    Examples
    --------
    >>> import numpy as np
    >>> from signfj_neo4j import LimitError, SignedGraph
    >>> graph = SignedGraph.from_scipy(-np.eye(300, k=1), np.zeros(300))
    >>> try:
    ...     graph.dynamics.stream(steps=100_000)
    ... except LimitError:
    ...     print("The trajectories would be too long.")
    The trajectories would be too long.
    """


class DatabaseError(SignFJError):
    """Raised if Neo4j cannot be reached, or refuses the login, a read or a write.

    Examples
    --------
    Ask for a database that does not exist::

        import os
        import neo4j
        from signfj_neo4j import DatabaseError, SignFJ

        auth = "neo4j", os.environ["NEO4J_PASSWORD"]
        with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
            try:
                SignFJ(driver, "missing").camps.stats(relationship_weight_property="weight")
            except DatabaseError as error:
                print(error)
    """


class SetupError(SignFJError):
    """Raised if something that signfj needs on this machine is missing or in use.

    In Python, this means that the `plots` or the `dask` extra is not installed.

    Examples
    --------
    >>> from signfj_neo4j import SetupError, SignedGraph
    >>> try:
    ...     report = SignedGraph.from_scipy([[0, -1], [-1, 0]], [1, 0]).report()
    ... except SetupError as error:
    ...     print(error)  # The message names the extra to install.
    """


class ClusterError(SignFJError):
    """Raised if the Dask cluster cannot be reached, has no suitable workers, or loses one.

    Examples
    --------
    Compute in this process if the cluster fails::

        import os
        import neo4j
        from distributed import Client
        from signfj_neo4j import ClusterError, SignFJ

        auth = "neo4j", os.environ["NEO4J_PASSWORD"]
        with (
            neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver,
            Client(os.environ["DASK_SCHEDULER_ADDRESS"]) as client,
        ):
            opinions = SignFJ(driver, dask_client=client).opinions
            try:
                print(opinions.stats(relationship_weight_property="weight"))
            except ClusterError:
                print(opinions.stats(relationship_weight_property="weight", engine="LOCAL"))
    """


class CancelledError(SignFJError):
    """Raised inside a run that was stopped on request, such as a job that was cancelled.

    Ctrl-C also cancels a call in Python, but its caller gets the usual `KeyboardInterrupt`.

    Examples
    --------
    >>> from signfj_neo4j import CancelledError, SignFJError
    >>> issubclass(CancelledError, SignFJError)
    True
    """
