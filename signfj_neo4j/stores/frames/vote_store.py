"""Makes a `Store` of votes whose voters and items are in two tables, each with its own keys."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from signfj_neo4j.calls.writes import Write, WriteCounts
from signfj_neo4j.common.notices import Doubt
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Indices, Integers
from signfj_neo4j.stores.frames.frame_store import FrameStore, rank_keys
from signfj_neo4j.stores.frames.last_graph import LastGraph
from signfj_neo4j.stores.frames.tables import Frames


class VoteStore(FrameStore):
    """A store whose nodes are the voters, followed by the items."""

    def __init__(self, frames: Frames, last: LastGraph, edge_options: EdgeOptions) -> None:
        assert frames.items is not None
        self._voters, self._items = frames.nodes, frames.items
        # Objects keep integers and booleans as they are beside the other table's gaps.
        sides = (
            side.astype(
                {name: object for name, dtype in side.dtypes.items() if dtype.kind != "f"}
            ).set_axis(side.index.astype(object))
            for side in (self._voters, self._items)
        )
        target = (frames.target + len(self._voters)).astype(np.int32)
        joined = replace(frames, nodes=pd.concat(sides), target=target, items=None)
        super().__init__(joined, last, edge_options)

    def _rank(self, rows: Integers) -> Indices:
        voters, items = rank_keys(self._voters.index), rank_keys(self._items.index)
        return np.append(voters, items + len(voters)).astype(np.int32)

    def _select_rows(self, ids: Integers) -> pd.DataFrame:
        if len(ids) and ids.min() < len(self._voters) <= ids.max():
            return super()._select_rows(ids)
        side, rows = self._find_side(ids)
        return side.take(ids - rows.start)

    def _find_side(self, ids: Integers | Indices) -> tuple[pd.DataFrame, slice]:
        """Return the table that these nodes are in, and where its rows are among all nodes."""
        count = len(self._voters)
        if len(ids) and ids[0] >= count:
            return self._items, slice(count, None)
        return self._voters, slice(0, count)

    def _match_references(self, selection: Selection, rows: Integers) -> dict[str, list[int]]:
        voters, items = np.split(rows, [len(self._voters)])
        matches = super()._match_references(selection, voters)
        for reference, found in super()._match_references(selection, items).items():
            matches[reference] += items[found].tolist()
        return matches

    def write(
        self,
        columns: Columns,
        writes: Sequence[Write],
        batch_size: int | None,
        doubts: Sequence[Doubt],
    ) -> WriteCounts:
        counts = super().write(columns, writes, batch_size, doubts)
        side, rows = self._find_side(writes[0].positions)
        for name in (name for write in writes for name in write.values):
            side[name] = self._frames.nodes[name].iloc[rows].infer_objects().array
        return counts
