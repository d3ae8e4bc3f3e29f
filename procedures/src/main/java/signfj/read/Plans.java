package signfj.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.QueryExecutionType.QueryType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * This class tells from a query's plan whether it would change anything, as stores/bolt/queries.py
 * does.
 */
final class Plans {
  private static final String WRITING_PROCEDURES =
      "SHOW PROCEDURES YIELD name, mode WHERE mode IN ['WRITE', 'SCHEMA'] RETURN name";

  private Plans() {}

  /**
   * Returns why an explained query may not run, as a {@code ProblemKind} of graph/query_results.py,
   * or nothing if it only reads.
   */
  static Optional<String> findProblem(Transaction tx, Result explained, String writingOperators) {
    QueryType type = explained.getQueryExecutionType().queryType();
    if (type != QueryType.READ_ONLY && type != QueryType.DBMS) {
      return Optional.of("writes");
    }
    // A query that calls a procedure of mode DBMS has such a type whatever else it does.
    List<ExecutionPlanDescription> operators = new ArrayList<>();
    operators.add(explained.getExecutionPlanDescription());
    for (int i = 0; i < operators.size(); i++) {
      operators.addAll(operators.get(i).getChildren());
    }
    String details =
        operators.stream()
            .map(operator -> String.valueOf(operator.getArguments().get("Details")))
            .collect(Collectors.joining("\n"));
    if (operators.stream().anyMatch(operator -> operator.getName().matches(writingOperators))) {
      return Optional.of("writes");
    }
    boolean calls = operators.stream().anyMatch(it -> it.getName().startsWith("ProcedureCall"));
    if (calls && callsWritingProcedure(tx, details)) {
      return Optional.of("writes");
    }
    return details.contains("tx.setMetaData(") ? Optional.of("setsMetadata") : Optional.empty();
  }

  private static boolean callsWritingProcedure(Transaction tx, String details) {
    try (Result names = tx.execute(WRITING_PROCEDURES)) {
      return names.stream().anyMatch(row -> details.contains(row.get("name") + "("));
    }
  }
}
