"""The items analysis says what each group of voters believes, and what divides and unites them."""

from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from signfj_neo4j.analyses.equilibrium.measures import GroupKeys, read_groups
from signfj_neo4j.analyses.structure.grouping import find_grouping
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import UnusedOpinionKeys
from signfj_neo4j.calls.keys.types import (
    Integer,
    OptionalInputProperty,
    OptionalNodeReference,
    OutputProperty,
    WrittenValues,
)
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import Item, Summary, WriteSummary
from signfj_neo4j.calls.spec import OpinionUse, Outcome, RowOrder, Spec
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import DataError, LimitError
from signfj_neo4j.graph.grouping import Groups
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.votes.items import MIN_GROUP_SHARE, measure_dissent, measure_support

MAX_GROUPS = 200
EVERYBODY = "all"
_Share = Annotated[OutputProperty, WrittenValues(floats=True, low=0, high=1)]
_COUNTED = f"of the groups that have at least {MIN_GROUP_SHARE:.0%} of the voters"


class ItemsConfig(GroupKeys, UnusedOpinionKeys, GraphConfig):
    group_property: OptionalInputProperty = Field(
        None,
        description="The node property that sorts the voters into groups. It may hold a list. By "
        "default, the groups are the subfactions.",
    )
    random_seed: Integer = Field(0, ge=0, description="The seed of the search for subfactions.")


class ItemsStreamConfig(ItemsConfig):
    node: OptionalNodeReference = Field(
        None, description="A voter whose own votes are to be compared with their group's."
    )


class ItemsWriteConfig(WriteToleranceKeys, ItemsConfig):
    support_property: _Share = Field(
        "commonSupport", description="The property of each item that gets its common support."
    )
    opposition_property: _Share = Field(
        "commonOpposition", description="The property of each item that gets its common opposition."
    )
    divisiveness_property: _Share = Field(
        "divisiveness", description="The property of each item that gets its divisiveness."
    )


class ItemRow(Record):
    item: Item = column("The item that this row describes.")
    vote_count: int = column("The number of votes on it.")
    mean_vote: float = column("The mean of those votes, from -1 to 1.")
    support: dict[str, float] = column(
        "For each group, its votes above 0 plus 1, divided by its votes plus 2."
    )
    opposition: dict[str, float] = column("The same for the votes below 0.")
    common_support: float = column(f"The least support {_COUNTED}.")
    common_opposition: float = column(f"The least opposition {_COUNTED}.")
    divisiveness: float = column(f"The largest minus the least support {_COUNTED}.")
    vote: float | None = column("The vote of `node`. It is null without that key, or that vote.")
    dissent: float | None = column(
        "How far that vote is from the mean vote of the rest of the voter's group, from 0 to 2."
    )


class ItemsStats(Summary):
    """The result of `items.stats`."""

    _headline = ("item_count",)

    item_count: int = column("The number of items that have a vote.")
    group_sizes: dict[str, int] = column("The number of voters in each group.")


class ItemsWritten(ItemsStats, WriteSummary):
    """The result of `items.write`."""


def find_voter_groups(group_property: str | None, seed: int, context: Context) -> Groups:
    """Group the voters by a property or by subfaction, and name each group by text.

    Voters without a value, and loners, are in no group. If there is none, all form one.
    """
    if group_property:
        groups = read_groups(group_property, context)
    else:
        subfaction = find_grouping(context, seed).finest
        groups = Groups.of([None, *range(1, subfaction.max() + 1)], subfaction)
    if not (named := [at for at, value in enumerate(groups.values) if value is not None]):
        headline = f"The voters form no groups, so they count as one, named '{EVERYBODY}'."
        context.notices.add(Notice("oneGroup", headline))
        return Groups.of([EVERYBODY], np.zeros(context.size, np.int64))
    if group_property and len(named) > MAX_GROUPS:
        raise LimitError(
            f"items compares up to {MAX_GROUPS} groups, and {quote_names([group_property])} makes "
            f"{len(named):,}. Name a property with fewer values."
        )
    values = [groups.values[at] for at in named[:MAX_GROUPS]]
    names = [str(value).lower() if isinstance(value, bool) else str(value) for value in values]
    if len(set(names)) < len(names):
        raise DataError(
            f"{quote_names([group_property or ''])} holds a value both as a number and as text. "
            "Store it in one form."
        )
    return Groups(names, groups.members[:, named[:MAX_GROUPS]])


def run(config: ItemsConfig, context: Context) -> Outcome:
    """Count, for each item, the votes for and against in each group."""
    voting = context.voting
    votes, groups = (
        voting.votes,
        find_voter_groups(config.group_property, config.random_seed, context),
    )
    members = groups.members[voting.nodes]
    found = measure_support(votes, members)
    vote = dissent = np.full(votes.item_count, np.nan)
    if isinstance(config, ItemsStreamConfig) and config.node is not None:
        voter = voting.find_voter(context.find_node("node", config.node))
        vote, dissent = measure_dissent(votes, voter, members @ members[[voter]].toarray()[0] > 0)

    def to_maps(shares: Vector) -> NDArray[Any]:
        maps = (dict(zip(groups.values, row, strict=True)) for row in shares.tolist())
        return np.fromiter(maps if context.mode == "stream" else (), object)

    rows = {
        "item": voting.items,
        "voteCount": votes.item_sizes,
        "meanVote": votes.compute_means(),
        "support": to_maps(found.support),
        "opposition": to_maps(found.opposition),
        "commonSupport": found.common_support,
        "commonOpposition": found.common_opposition,
        "divisiveness": found.divisiveness,
        "vote": vote,
        "dissent": dissent,
    }
    has_votes = votes.item_sizes > 0
    sizes = dict(zip(groups.values, groups.sizes.tolist(), strict=True))
    written = {
        "supportProperty": found.common_support,
        "oppositionProperty": found.common_opposition,
        "divisivenessProperty": found.divisiveness,
    }
    return Outcome(
        {name: cells[has_votes] for name, cells in rows.items()}
        if context.mode == "stream"
        else {},
        {"itemCount": int(has_votes.sum()), "groupSizes": sizes},
        {key: np.where(has_votes, values, np.nan) for key, values in written.items()},
    )


SPEC = Spec(
    run,
    ItemsConfig,
    ItemsWriteConfig,
    ItemsStreamConfig,
    row=ItemRow,
    row_order=RowOrder(
        "the most dissent, or else the most divisive",
        lambda rows: 2 * rows["dissent"].fillna(0) + rows["divisiveness"] / 1000,
    ),
    stats=ItemsStats,
    written=ItemsWritten,
    node_bytes=700,
    relationship_bytes=100,
    needs=Need.LOCAL_EDGES | Need.VOTES,
    opinions=OpinionUse.UNUSED,
    examples="""
    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> votes.items.stream()["support"][0]
    {'1': 0.8, '2': 0.25}

    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> votes.items.stats().group_sizes
    {'1': 3, '2': 2}

    >>> import pandas as pd
    >>> table = pd.DataFrame([[1] * 8, [1] * 8, [1] * 8, [-1] * 8, [-1] * 8])
    >>> votes = SignedGraph.from_vote_table(table)
    >>> summary = votes.items.write()
    >>> float(votes.item_table["commonSupport"][0])
    0.25
    """,
)
