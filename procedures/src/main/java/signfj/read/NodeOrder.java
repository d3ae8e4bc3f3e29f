package signfj.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.procedure.TerminationGuard;
import signfj.result.Subgraph;
import signfj.wire.Column;

/**
 * This class ranks nodes by the values of their keys, in the order that graph/ordering.py defines.
 */
final class NodeOrder {
  private static final int BYTES_PER_NODE = 48;

  private NodeOrder() {}

  /** Adds the column of each node's place in that order. */
  static void addRanks(
      Subgraph graph, int size, List<String> keys, Columns columns, TerminationGuard guard) {
    String[] names = keys.toArray(String[]::new);
    long reserved = (long) BYTES_PER_NODE * size;
    columns.memory.allocateHeap(reserved);
    byte[][] encoded = new byte[size][];
    Integer[] order = new Integer[size];
    for (int position = 0; position < size; position++) {
      guard.check();
      try {
        encoded[position] = encode(names, graph.node(position).getProperties(names));
      } catch (NotFoundException deleted) {
        encoded[position] = new byte[0];
      }
      order[position] = position;
      reserved += encoded[position].length;
      columns.memory.allocateHeap(encoded[position].length);
    }
    Arrays.sort(order, (a, b) -> Arrays.compareUnsigned(encoded[a], encoded[b]));
    int[] ranks = new int[size];
    for (int rank = 0; rank < size; rank++) {
      ranks[order[rank]] = rank;
    }
    Column column = columns.get("rank", "I32");
    Arrays.stream(ranks).forEach(rank -> column.next().putInt(rank));
    columns.memory.releaseHeap(reserved);
  }

  /** Writes the values as bytes that sort as the values do. */
  private static byte[] encode(String[] names, Map<String, Object> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String name : names) {
      Object value = values.get(name);
      if (value instanceof Number number && number.doubleValue() % 1 == 0) {
        long unsigned = number.longValue() ^ Long.MIN_VALUE;
        bytes.write(0);
        bytes.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(unsigned).array());
      } else if (value instanceof String || value instanceof Character) {
        bytes.write(1);
        bytes.writeBytes(value.toString().getBytes(UTF_8));
        bytes.write(0);
      } else {
        bytes.write(2);
      }
    }
    return bytes.toByteArray();
  }
}
