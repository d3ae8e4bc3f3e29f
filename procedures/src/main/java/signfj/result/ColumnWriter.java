package signfj.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.procedure.TerminationGuard;
import signfj.read.CommitFacts;
import signfj.wire.Tensors;
import signfj.wire.Tensors.Tensor;

/** A writer sets the properties that a reply asks for, in the caller's transaction. */
public record ColumnWriter(Subgraph graph, Tensors reply, TerminationGuard guard) {
  /** Committing a change to one existing property takes about this much memory. */
  public static final int CHANGE_BYTES = 650;

  /** A write names the properties to set. calls/writes.py describes its fields. */
  public record Write(
      List<String> properties,
      List<String> integers,
      boolean onRelationships,
      boolean marks,
      double tolerance,
      List<Conflicts.Check> checks,
      List<Conflicts.Check> outsideChecks) {}

  /** These are the numbers of properties that were set and removed, and of entities changed. */
  public record Count(long written, long removed, long entities) {}

  /** Applies the checks of the reply's write of this number to all that it is about. */
  public void check(int number, Write write, Conflicts conflicts) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    conflicts.search(
        write.checks, positions.rows(), row -> findEntity(write, positions.getInt(row)));
  }

  /**
   * Makes the reply's write of this number. It goes by rising id, as every other call does, so that
   * two calls cannot deadlock.
   */
  public Count write(int number, Write write) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    List<Tensor> columns =
        write.properties.stream().map(name -> reply.arrays.get(number + ":" + name)).toList();
    long written = 0;
    long removed = 0;
    long entities = 0;
    for (int row : sortRowsById(write, positions)) {
      guard.check();
      long before = written + removed;
      try {
        Entity entity = findEntity(write, positions.getInt(row));
        for (int c = 0; c < columns.size(); c++) {
          String property = write.properties.get(c);
          double value = columns.get(c).getDouble(row);
          if (Double.isNaN(value)) {
            removed += remove(entity, property) ? 1 : 0;
          } else {
            written += set(entity, write, property, value) ? 1 : 0;
          }
        }
      } catch (NotFoundException deleted) {
        guard.check();
      }
      entities += written + removed > before ? 1 : 0;
    }
    return new Count(written, removed, entities);
  }

  /**
   * Returns the ids of the nodes that the reply's write of this number is about, in rising order.
   */
  public long[] listNodeIds(int number) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    return IntStream.range(0, positions.rows())
        .mapToLong(row -> graph.nodeIds().applyAsLong(positions.getInt(row)))
        .sorted()
        .toArray();
  }

  /** Counts the nodes or relationships that the reply's write of this number is about. */
  public int count(int number) {
    return reply.arrays.get(String.valueOf(number)).rows();
  }

  /** Returns a few of those, evenly spaced. */
  public List<Entity> sample(int number, Write write) {
    Tensor positions = reply.arrays.get(String.valueOf(number));
    List<Entity> sample = new ArrayList<>();
    int step = positions.rows() / CommitFacts.SAMPLE_SIZE + 1;
    for (long row = 0; row < positions.rows(); row += step) {
      try {
        sample.add(findEntity(write, positions.getInt((int) row)));
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    return sample;
  }

  private Entity findEntity(Write write, int position) {
    return write.onRelationships ? graph.relationship(position) : graph.node(position);
  }

  private int[] sortRowsById(Write write, Tensor positions) {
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

  /** Removes a property, and tells if it did. An entity that has none is not locked. */
  static boolean remove(Entity entity, String property) {
    return entity.hasProperty(property) && entity.removeProperty(property) != null;
  }

  /** Sets a property unless the stored value is close, and tells if it did. */
  private static boolean set(Entity entity, Write write, String property, double value) {
    boolean isInteger = write.integers.contains(property);
    if (write.tolerance > 0
        && entity.getProperty(property, null) instanceof Number stored
        && Math.abs(stored.doubleValue() - value) <= (isInteger ? 0 : write.tolerance)) {
      return false;
    }
    if (isInteger) {
      entity.setProperty(property, (long) value);
    } else {
      entity.setProperty(property, value);
    }
    return true;
  }
}
