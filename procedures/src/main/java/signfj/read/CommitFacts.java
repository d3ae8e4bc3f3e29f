package signfj.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The memory of a commit depends on these facts. graph/selection.py describes the fields. */
public record CommitFacts(Map<String, String> settings, List<List<List<Object>>> sample) {
  public static final int SAMPLE_SIZE = 16;

  private static final String SETTINGS =
      """
      SHOW SETTINGS 'db.memory.transaction.max', 'db.memory.transaction.total.max',
        'dbms.memory.transaction.total.max', 'db.format' YIELD name, value
      """;

  /** Collects the facts for the first nodes with one of these labels, or of all. */
  static CommitFacts collect(Transaction tx, List<String> labels) {
    try (Result first =
        tx.execute(Statistics.matchNodes(labels) + " RETURN n LIMIT " + SAMPLE_SIZE)) {
      return of(readSettings(tx), first.<Entity>columnAs("n").stream().toList());
    }
  }

  /** Reads the settings that the user may see. */
  public static Map<String, String> readSettings(Transaction tx) {
    try (Result result = tx.execute(SETTINGS)) {
      return result.stream()
          .collect(
              Collectors.toMap(row -> (String) row.get("name"), row -> (String) row.get("value")));
    }
  }

  /** Collects the facts for these nodes or relationships. */
  public static CommitFacts of(Map<String, String> settings, List<Entity> entities) {
    return new CommitFacts(settings, entities.stream().map(CommitFacts::listBlocks).toList());
  }

  private static List<List<Object>> listBlocks(Entity entity) {
    List<List<Object>> blocks = new ArrayList<>();
    try {
      for (String key : entity.getPropertyKeys()) {
        Object value = entity.getProperty(key, null);
        boolean isSmall = value instanceof Number || value instanceof Boolean;
        blocks.add(List.of(key, value instanceof Double ? 2 : isSmall ? 1 : 3));
      }
    } catch (NotFoundException deleted) {
      blocks.clear();
    }
    return blocks;
  }
}
