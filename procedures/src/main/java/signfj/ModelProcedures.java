package signfj;

import static org.neo4j.procedure.Mode.READ;
import static org.neo4j.procedure.Mode.WRITE;

import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** The equilibrium, its measures, and whom to persuade. */
public class ModelProcedures extends Procedures {
  @NotThreadSafe
  @Procedure(name = "signfj.opinions.stream", mode = READ)
  @Description("The opinion that each node expresses at equilibrium.")
  public Stream<Rows.Opinion> opinionsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.stream", configuration).rows(Rows.Opinion.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.opinions.stats", mode = READ)
  @Description("The opinion that each node expresses at equilibrium.")
  public Stream<Summaries.Opinions> opinionsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.stats", configuration).summary(Summaries.Opinions.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.opinions.write", mode = WRITE, eager = true)
  @Description("The opinion that each node expresses at equilibrium.")
  public Stream<Summaries.OpinionsWritten> opinionsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.write", configuration).summary(Summaries.OpinionsWritten.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.stream", mode = READ)
  @Description("How far each node's internal opinion moves the overall opinion.")
  public Stream<Rows.Centrality> centralityStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.stream", configuration).rows(Rows.Centrality.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.stats", mode = READ)
  @Description("How far each node's internal opinion moves the overall opinion.")
  public Stream<Summaries.Centrality> centralityStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.stats", configuration).summary(Summaries.Centrality.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.write", mode = WRITE, eager = true)
  @Description("How far each node's internal opinion moves the overall opinion.")
  public Stream<Summaries.CentralityWritten> centralityWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.write", configuration).summary(Summaries.CentralityWritten.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.measures.stats", mode = READ)
  @Description("Conflict, disagreement and polarization, with error bounds.")
  public Stream<Summaries.Measures> measuresStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("measures.stats", configuration).summary(Summaries.Measures.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.stream", mode = READ)
  @Description("Whom to persuade to move the overall opinion most.")
  public Stream<Rows.Chosen> optimizeStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.stream", configuration).rows(Rows.Chosen.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.stats", mode = READ)
  @Description("Whom to persuade to move the overall opinion most.")
  public Stream<Summaries.Optimize> optimizeStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.stats", configuration).summary(Summaries.Optimize.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.write", mode = WRITE, eager = true)
  @Description("Whom to persuade to move the overall opinion most.")
  public Stream<Summaries.OptimizeWritten> optimizeWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.write", configuration).summary(Summaries.OptimizeWritten.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.enrich.write", mode = WRITE, eager = true)
  @Description("Write expressed opinions, centrality and the chosen nodes at once.")
  public Stream<Summaries.Enriched> enrichWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("enrich.write", configuration).summary(Summaries.Enriched.class);
  }
}
