package signfj.wire;

import org.neo4j.kernel.api.exceptions.Status;

/** A failure is an error meant for the user. Neo4j shows it without a class name or a trace. */
public final class Failure extends RuntimeException implements Status.HasStatus {
  private static final long serialVersionUID = 1L;

  /** Makes a failure whose message should name the cause and the way out. */
  public Failure(String message) {
    super(message, null, false, false);
  }

  /**
   * Returns the message, escaped for Neo4j 5, which passes it through String.format. It may quote a
   * user's names and values, and so contain a percent sign.
   */
  @Override
  public String getMessage() {
    String neo4j = String.valueOf(Status.class.getPackage().getImplementationVersion());
    return neo4j.startsWith("5.") ? text().replace("%", "%%") : text();
  }

  /** Returns the message without escapes. */
  public String text() {
    return super.getMessage();
  }

  @Override
  public Status status() {
    return Status.Procedure.ProcedureCallFailed;
  }
}
