package signfj.result;

import com.google.gson.JsonArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.procedure.TerminationGuard;

/**
 * This class finds the stored values that a write may not replace. calls/overwrites.py makes the
 * checks, describes their fields, and words the refusal.
 */
public final class Conflicts {
  /** These are the conflicts so far, each with the fields of {@code Conflict} in that module. */
  public final List<Map<String, Object>> found = new ArrayList<>();

  private final List<String> nameKeys;
  private final TerminationGuard guard;

  /** A check says which values of one property may be replaced. */
  record Check(
      String property,
      boolean integers,
      boolean floats,
      double low,
      double high,
      List<String> beside,
      String problem,
      String advice,
      JsonArray remedies) {
    boolean accepts(Entity entity) {
      Object value = entity.getProperty(property, null);
      return value == null
          || value instanceof Number number
              && (value instanceof Double || value instanceof Float ? floats : integers)
              && number.doubleValue() >= low
              && number.doubleValue() <= high
              && (beside.isEmpty() || beside.stream().anyMatch(entity::hasProperty));
    }
  }

  /** Starts with no conflicts. A message names a node by the properties in {@code nameKeys}. */
  public Conflicts(List<String> nameKeys, TerminationGuard guard) {
    this.nameKeys = nameKeys;
    this.guard = guard;
  }

  /** Applies the checks to {@code size} nodes or relationships, and skips the deleted ones. */
  void search(List<Check> checks, int size, IntFunction<? extends Entity> entities) {
    long[] counts = new long[checks.size()];
    Object[] examples = new Object[checks.size()];
    for (int row = 0; row < size && !checks.isEmpty(); row++) {
      guard.check();
      try {
        Entity entity = entities.apply(row);
        for (int c = 0; c < counts.length; c++) {
          if (!checks.get(c).accepts(entity)) {
            if (counts[c] == 0) {
              examples[c] = Subgraph.describeValue(entity, checks.get(c).property, nameKeys);
            }
            counts[c]++;
          }
        }
      } catch (NotFoundException deleted) {
        guard.check();
      }
    }
    for (int c = 0; c < counts.length; c++) {
      if (counts[c] > 0) {
        found.add(Map.of("check", checks.get(c), "count", counts[c], "facts", examples[c]));
      }
    }
  }
}
