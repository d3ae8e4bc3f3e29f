package signfj.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import signfj.wire.Column;

/**
 * This class maps between the ids of the selected nodes and their positions. A node's position is
 * its index among those ids in rising order.
 */
public final class Nodes {
  /** This value stands in a column of ids where there is no node. */
  static final long NONE = -1;

  private static final int SLOTS_PER_NODE = 8;

  public final int size;
  private final long[] ids;

  /**
   * This table gives the position of each id, counted from the first. It is empty if the ids are so
   * scattered that a binary search is worth the memory it saves.
   */
  private final int[] positions;

  /** Indexes the first {@code size} of these ids, which must be distinct and in rising order. */
  public Nodes(long[] ids, int size, ProcedureMemoryTracker memory) {
    this.ids = ids;
    this.size = size;
    long span = size == 0 ? 0 : ids[size - 1] - ids[0] + 1;
    int slots = span <= Math.min((long) SLOTS_PER_NODE * size, 1 << 30) ? (int) span : 0;
    memory.allocateHeap((long) slots * Integer.BYTES);
    positions = new int[slots];
    Arrays.fill(positions, -1);
    for (int i = 0; slots > 0 && i < size; i++) {
      positions[(int) (ids[i] - ids[0])] = i;
    }
  }

  /** Returns the ids in these columns in rising order, perhaps with repeats. */
  static long[] sortIds(List<Column> columns, ProcedureMemoryTracker memory) {
    var range = streamIds(columns).summaryStatistics();
    long first = range.getMin();
    long span = range.getMax() - first;
    if (range.getCount() > 0 && span < Math.min(Long.SIZE * range.getCount(), Integer.MAX_VALUE)) {
      memory.allocateHeap(span / Byte.SIZE);
      BitSet found = new BitSet((int) span + 1);
      streamIds(columns).forEach(id -> found.set((int) (id - first)));
      memory.allocateHeap((long) found.cardinality() * Long.BYTES);
      return found.stream().mapToLong(offset -> first + offset).toArray();
    }
    memory.allocateHeap(range.getCount() * Long.BYTES);
    return streamIds(columns).sorted().toArray();
  }

  private static LongStream streamIds(List<Column> columns) {
    return columns.stream()
        .flatMapToLong(it -> LongStream.range(0, it.size()).map(it::getLong))
        .filter(id -> id != NONE);
  }

  /** Returns the id of the node at a position. */
  long id(int position) {
    return ids[position];
  }

  /** Returns the position of a node, or a negative number if it is not selected. */
  public int position(long id) {
    if (positions.length == 0) {
      return Arrays.binarySearch(ids, 0, size, id);
    }
    long slot = id - ids[0];
    return slot >= 0 && slot < positions.length ? positions[(int) slot] : -1;
  }
}
