package signfj.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Result.ResultRow;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.TerminationGuard;
import signfj.service.Service;
import signfj.wire.Failure;
import signfj.wire.Json;

/**
 * This class runs the user's queries in the user's transaction, once their plans show that they
 * only read. A query is named by its key, {@link #NODES} or {@link #RELATIONSHIPS}.
 */
public final class Queries {
  static final String RELATIONSHIPS = "relationshipQuery";
  static final String NODES = "nodeQuery";

  /** These status codes mean that the query itself is at fault. */
  private static final String QUERY_ERRORS = ".*(\\.(Statement|Procedure|Schema)\\.|Forbidden).*";

  /**
   * This tells whether the thread is running a user's query, which may itself call our procedures.
   */
  private static final ThreadLocal<Boolean> RUNNING = ThreadLocal.withInitial(() -> false);

  /** These are the names of the columns that each query returns, by its key. */
  public final Map<String, List<String>> columnNames = new HashMap<>();

  /** This counts the rows that each query has returned, by its key. */
  public final Map<String, Long> rowCounts = new HashMap<>();

  /** This counts the rows of the relationship query that lacked a source or a target. */
  public long nullEnds;

  private final Transaction tx;
  private final String writingOperators;
  private final TerminationGuard guard;
  private final Map<String, String> texts;
  private final Map<String, Object> parameters = new HashMap<>();
  private final Map<String, Object> problem = new HashMap<>();
  private long count;

  /** Explains each of the selection's queries, and fails if one is invalid or would write. */
  public Queries(Transaction tx, TerminationGuard guard, Selection selection, Object parameters) {
    this.tx = tx;
    this.guard = guard;
    texts = selection.queries();
    writingOperators = selection.writingOperators();
    if (parameters instanceof Map<?, ?> given) {
      given.forEach((name, value) -> this.parameters.put(name.toString(), value));
    }
    texts.forEach((key, text) -> execute(key, "EXPLAIN " + text, plan -> explain(key, plan)));
  }

  /** Tells whether this thread is inside a user's query. */
  public static boolean isRunning() {
    return RUNNING.get();
  }

  /**
   * Runs a query, and passes each row to {@code reader}. It fails if there are more than {@code
   * maxRows}, or if the reader calls {@link #reportMistyped}.
   */
  void forEachRow(String key, long maxRows, Consumer<ResultRow> reader) {
    count = 0;
    execute(key, texts.get(key), result -> result.accept(row -> visit(row, maxRows, reader)));
    rowCounts.put(key, count);
  }

  /** Records that a value of the current row has the wrong type, which stops the query. */
  void reportMistyped(String column, Object value) {
    if (!problem.isEmpty()) {
      return;
    }
    problem.putAll(Map.of("trouble", "mistyped", "column", column));
    if (value instanceof Node) {
      problem.put("kind", "a node");
    } else if (value instanceof Relationship) {
      problem.put("kind", "a relationship");
    } else if (value instanceof Path) {
      problem.put("kind", "a path");
    } else {
      problem.put("value", Json.sample(value));
    }
  }

  private void explain(String key, Result plan) {
    columnNames.put(key, plan.columns());
    Plans.findProblem(tx, plan, writingOperators).ifPresent(found -> problem.put("trouble", found));
  }

  private boolean visit(ResultRow row, long maxRows, Consumer<ResultRow> reader) {
    if (count % 1024 == 0) {
      guard.check();
    }
    if (count == maxRows) {
      problem.put("trouble", "tooMany");
    } else {
      reader.accept(row);
    }
    if (problem.isEmpty()) {
      count++;
    }
    return problem.isEmpty();
  }

  private void execute(String key, String text, Consumer<Result> use) {
    boolean nested = isRunning();
    RUNNING.set(true);
    try (Result result = tx.execute(text, parameters)) {
      use.accept(result);
    } catch (QueryExecutionException e) {
      if (!e.getStatusCode().matches(QUERY_ERRORS)) {
        throw e;
      }
      problem.putAll(Map.of("trouble", "failed", "value", String.valueOf(e.getMessage())));
    } finally {
      RUNNING.set(nested);
    }
    if (!problem.isEmpty()) {
      problem.putAll(Map.of("key", key, "row", count));
      // A query that fails ends the transaction, and the guard would report only that.
      throw new Failure(new Service(() -> {}).ask("describe-query-problem", problem).getAsString());
    }
  }
}
