package signfj;

import org.neo4j.kernel.api.exceptions.Status;

/** An error whose message is meant for the user. Neo4j shows it without a class name or a trace. */
final class Failure extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  Failure(String message) {
    super(message, null, false, false);
  }

  /** Neo4j 5 passes this through String.format, and it may quote a user's names and values. */
  @Override
  public String getMessage() {
    String neo4j = String.valueOf(Status.class.getPackage().getImplementationVersion());
    return neo4j.startsWith("5.") ? text().replace("%", "%%") : text();
  }

  String text() {
    return super.getMessage();
  }

  @Override
  public Status status() {
    return Status.Procedure.ProcedureCallFailed;
  }
}
