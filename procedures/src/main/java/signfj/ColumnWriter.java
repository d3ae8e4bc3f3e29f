package signfj;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.procedure.TerminationGuard;
import signfj.Tensors.Tensor;

/** Sets the properties of a reply, in the caller's transaction. */
record ColumnWriter(Subgraph graph, Tensors reply, TerminationGuard guard) {
  static final int CHANGE_BYTES = 650;

  private static final int SAMPLES = 32;

  record Write(
      List<String> properties, List<String> integers, boolean onRelationships, boolean marks) {}

  /** Goes by rising id, as every other call does, so that two calls cannot deadlock. */
  long write(int number, Write write) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    List<Tensor> columns =
        write.properties.stream().map(name -> reply.arrays.get(number + ":" + name)).toList();
    long written = 0;
    for (int row : order(write, positions)) {
      guard.check();
      try {
        Entity entity = entity(write, positions.getInt(row));
        for (int c = 0; c < columns.size(); c++) {
          set(entity, write, write.properties.get(c), columns.get(c).getDouble(row));
        }
        written += columns.size();
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    return written;
  }

  /**
   * About how much memory committing this write will take; to be asked before it is made. Measured
   * on 5.26: changing a property is cheap, and adding one loads all that the node has.
   */
  long commitBytes(int number, Write write) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    int samples = Math.min(SAMPLES, positions.rows());
    int count = write.properties.size();
    long total = 0;
    for (long sample = 0; sample < samples; sample++) {
      int position = positions.getInt((int) (sample * positions.rows() / samples));
      try {
        List<String> keys = new ArrayList<>();
        entity(write, position).getPropertyKeys().forEach(keys::add);
        total +=
            keys.containsAll(write.properties)
                ? CHANGE_BYTES * count
                : 240 * keys.size() + 800 * count - 200;
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    return total * positions.rows() / Math.max(samples, 1);
  }

  private Entity entity(Write write, int position) {
    return write.onRelationships ? graph.relationship(position) : graph.node(position);
  }

  private int[] order(Write write, Tensor positions) {
    IntStream rows = IntStream.range(0, positions.rows());
    if (!write.onRelationships) {
      return rows.toArray();
    }
    long[] ids = new long[positions.rows()];
    Arrays.setAll(ids, row -> graph.relationshipIds().applyAsLong(positions.getInt(row)));
    return rows.boxed()
        .sorted((a, b) -> Long.compare(ids[a], ids[b]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static void set(Entity entity, Write write, String property, double value) {
    if (write.integers.contains(property)) {
      entity.setProperty(property, (long) value);
    } else {
      entity.setProperty(property, value);
    }
  }
}
