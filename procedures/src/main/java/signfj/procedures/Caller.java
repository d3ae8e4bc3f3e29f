package signfj.procedures;

import java.util.HashMap;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import signfj.read.Queries;

/**
 * This class identifies the database and the user of a transaction, which together own jobs and
 * kept graphs.
 */
final class Caller {
  private static final String CURRENT_USER = "CALL dbms.showCurrentUser() YIELD username";
  private static final String NO_USER = "WITH *, '' AS username";

  /**
   * This query also detects the transactions of our Python code, which stores/bolt/connection.py
   * tags with 32 hex digits.
   */
  private static final String QUERY =
      """
      CALL db.info() YIELD name, id
      CALL tx.getMetaData() YIELD metadata
      %s
      RETURN name AS database, id AS databaseId, username AS user,
        coalesce(toStringOrNull(metadata.signfj) =~ '[0-9a-f]{32}', false) AS inQuery,
        coalesce(metadata.job <> '', false) AS ofJob
      """;

  /**
   * This caches whether authentication is on, which changes only with a restart. It is null until
   * it is known.
   */
  private static volatile Boolean authenticating;

  private Caller() {}

  /** Describes the caller with the fields of {@code Caller} in service/catalog.py. */
  static Map<String, Object> identify(Procedures context) {
    if (authenticating == null) {
      authenticating = hasUsers(context.database);
    }
    String query = QUERY.formatted(authenticating ? CURRENT_USER : NO_USER);
    try (Result result = context.tx.execute(query)) {
      Map<String, Object> caller = new HashMap<>(result.next());
      boolean overBolt = (Boolean) caller.get("inQuery");
      caller.put("inQuery", overBolt || Queries.isRunning());
      caller.put("inJob", overBolt && (Boolean) caller.get("ofJob"));
      return caller;
    }
  }

  /**
   * Tells whether authentication is on. It asks in a transaction of its own, because a query that
   * fails would end the caller's.
   */
  private static boolean hasUsers(GraphDatabaseService database) {
    try (Transaction own = database.beginTx()) {
      own.execute("EXPLAIN " + CURRENT_USER).close();
      return true;
    } catch (QueryExecutionException e) {
      if (e.getStatusCode().endsWith(".ProcedureNotFound")) {
        return false;
      }
      throw e;
    }
  }
}
