package signfj;

import static org.neo4j.procedure.Mode.READ;
import static org.neo4j.procedure.Mode.WRITE;

import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Explanations, changes, trajectories, tension and moderation. */
public class FurtherProcedures extends Procedures {
  @NotThreadSafe
  @Procedure(name = "signfj.explain.stream", mode = READ)
  @Description("Whose internal opinions make up one node's expressed opinion.")
  public Stream<Rows.Explanation> explainStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("explain.stream", configuration).rows(Rows.Explanation.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.whatIf.stream", mode = READ)
  @Description("Before and after changed opinions or relationships. Writes nothing.")
  public Stream<Rows.Change> whatIfStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("whatIf.stream", configuration).rows(Rows.Change.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.whatIf.stats", mode = READ)
  @Description("Before and after changed opinions or relationships. Writes nothing.")
  public Stream<Summaries.WhatIf> whatIfStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("whatIf.stats", configuration).summary(Summaries.WhatIf.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.dynamics.stream", mode = READ)
  @Description("Each node's opinion at every step.")
  public Stream<Rows.Trajectory> dynamicsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("dynamics.stream", configuration).rows(Rows.Trajectory.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.tension.stream", mode = READ)
  @Description("Each relationship's share of the disagreement.")
  public Stream<Rows.Tension> tensionStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("tension.stream", configuration).rows(Rows.Tension.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.tension.write", mode = WRITE, eager = true)
  @Description("Each relationship's share of the disagreement.")
  public Stream<Summaries.TensionWritten> tensionWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("tension.write", configuration).summary(Summaries.TensionWritten.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.stream", mode = READ)
  @Description("A heuristic choice of opinions to set to 0 to calm the network.")
  public Stream<Rows.Moderated> moderateStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.stream", configuration).rows(Rows.Moderated.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.stats", mode = READ)
  @Description("A heuristic choice of opinions to set to 0 to calm the network.")
  public Stream<Summaries.Moderate> moderateStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.stats", configuration).summary(Summaries.Moderate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.write", mode = WRITE, eager = true)
  @Description("A heuristic choice of opinions to set to 0 to calm the network.")
  public Stream<Summaries.ModerateWritten> moderateWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.write", configuration).summary(Summaries.ModerateWritten.class);
  }
}
