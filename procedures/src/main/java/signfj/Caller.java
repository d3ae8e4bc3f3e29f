package signfj;

import java.util.Map;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** The database and the user of a transaction, who own its jobs and its kept graphs. */
final class Caller {
  private static final String QUERY =
      """
      CALL db.info() YIELD name, id
      CALL dbms.showCurrentUser() YIELD username
      RETURN name AS database, id AS databaseId, username AS user
      """;

  private Caller() {}

  static Map<String, Object> of(Transaction tx) {
    try (Result result = tx.execute(QUERY)) {
      return result.next();
    }
  }
}
