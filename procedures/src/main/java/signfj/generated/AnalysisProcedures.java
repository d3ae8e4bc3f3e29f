// Written by `make generate` from the table of analyses. Do not edit.
package signfj.generated;

import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import signfj.procedures.Procedures;

public class AnalysisProcedures extends Procedures {
  @NotThreadSafe
  @Procedure(name = "signfj.opinions.stream", mode = Mode.READ, eager = true)
  @Description("Compute the opinion that each node expresses at equilibrium.")
  public Stream<Results.OpinionsStream> opinionsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.stream", configuration).streamRows(Results.OpinionsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.opinions.stats", mode = Mode.READ, eager = true)
  @Description("Compute the opinion that each node expresses at equilibrium.")
  public Stream<Results.OpinionsStats> opinionsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.stats", configuration).summarise(Results.OpinionsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.opinions.write", mode = Mode.WRITE, eager = true)
  @Description("Compute the opinion that each node expresses at equilibrium.")
  public Stream<Results.OpinionsWrite> opinionsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.write", configuration).summarise(Results.OpinionsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.opinions.mutate", mode = Mode.READ, eager = true)
  @Description("Compute the opinion that each node expresses at equilibrium.")
  public Stream<Results.OpinionsMutate> opinionsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("opinions.mutate", configuration).summarise(Results.OpinionsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.stream", mode = Mode.READ, eager = true)
  @Description("Compute how far each node's internal opinion moves the overall opinion.")
  public Stream<Results.CentralityStream> centralityStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.stream", configuration).streamRows(Results.CentralityStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.stats", mode = Mode.READ, eager = true)
  @Description("Compute how far each node's internal opinion moves the overall opinion.")
  public Stream<Results.CentralityStats> centralityStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.stats", configuration).summarise(Results.CentralityStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.write", mode = Mode.WRITE, eager = true)
  @Description("Compute how far each node's internal opinion moves the overall opinion.")
  public Stream<Results.CentralityWrite> centralityWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.write", configuration).summarise(Results.CentralityWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.centrality.mutate", mode = Mode.READ, eager = true)
  @Description("Compute how far each node's internal opinion moves the overall opinion.")
  public Stream<Results.CentralityMutate> centralityMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("centrality.mutate", configuration).summarise(Results.CentralityMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.measures.stats", mode = Mode.READ, eager = true)
  @Description("Measure conflict, disagreement and polarization, with error bounds.")
  public Stream<Results.MeasuresStats> measuresStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("measures.stats", configuration).summarise(Results.MeasuresStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.measures.stream", mode = Mode.READ, eager = true)
  @Description("Measure conflict, disagreement and polarization, with error bounds.")
  public Stream<Results.MeasuresStream> measuresStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("measures.stream", configuration).streamRows(Results.MeasuresStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.stream", mode = Mode.READ, eager = true)
  @Description("Whom to persuade: choose the nodes that can move the overall opinion most.")
  public Stream<Results.OptimizeStream> optimizeStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.stream", configuration).streamRows(Results.OptimizeStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.stats", mode = Mode.READ, eager = true)
  @Description("Whom to persuade: choose the nodes that can move the overall opinion most.")
  public Stream<Results.OptimizeStats> optimizeStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.stats", configuration).summarise(Results.OptimizeStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.write", mode = Mode.WRITE, eager = true)
  @Description("Whom to persuade: choose the nodes that can move the overall opinion most.")
  public Stream<Results.OptimizeWrite> optimizeWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.write", configuration).summarise(Results.OptimizeWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.optimize.mutate", mode = Mode.READ, eager = true)
  @Description("Whom to persuade: choose the nodes that can move the overall opinion most.")
  public Stream<Results.OptimizeMutate> optimizeMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("optimize.mutate", configuration).summarise(Results.OptimizeMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.enrich.write", mode = Mode.WRITE, eager = true)
  @Description("Write expressed opinions, centrality and the nodes to persuade in one call.")
  public Stream<Results.EnrichWrite> enrichWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("enrich.write", configuration).summarise(Results.EnrichWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.explain.stream", mode = Mode.READ, eager = true)
  @Description("List the nodes that make up one node's expressed opinion, or those that it moves.")
  public Stream<Results.ExplainStream> explainStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("explain.stream", configuration).streamRows(Results.ExplainStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.explain.stats", mode = Mode.READ, eager = true)
  @Description("List the nodes that make up one node's expressed opinion, or those that it moves.")
  public Stream<Results.ExplainStats> explainStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("explain.stats", configuration).summarise(Results.ExplainStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.whatIf.stream", mode = Mode.READ, eager = true)
  @Description("Compare the equilibrium before and after trial changes. Nothing is written.")
  public Stream<Results.WhatIfStream> whatIfStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("whatIf.stream", configuration).streamRows(Results.WhatIfStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.whatIf.stats", mode = Mode.READ, eager = true)
  @Description("Compare the equilibrium before and after trial changes. Nothing is written.")
  public Stream<Results.WhatIfStats> whatIfStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("whatIf.stats", configuration).summarise(Results.WhatIfStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.dynamics.stream", mode = Mode.READ, eager = true)
  @Description("Trace each node's expressed opinion, step by step, towards equilibrium.")
  public Stream<Results.DynamicsStream> dynamicsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("dynamics.stream", configuration).streamRows(Results.DynamicsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.dynamics.stats", mode = Mode.READ, eager = true)
  @Description("Trace each node's expressed opinion, step by step, towards equilibrium.")
  public Stream<Results.DynamicsStats> dynamicsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("dynamics.stats", configuration).summarise(Results.DynamicsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.tension.stream", mode = Mode.READ, eager = true)
  @Description("Compute each relationship's share of the disagreement.")
  public Stream<Results.TensionStream> tensionStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("tension.stream", configuration).streamRows(Results.TensionStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.tension.stats", mode = Mode.READ, eager = true)
  @Description("Compute each relationship's share of the disagreement.")
  public Stream<Results.TensionStats> tensionStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("tension.stats", configuration).summarise(Results.TensionStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.tension.write", mode = Mode.WRITE, eager = true)
  @Description("Compute each relationship's share of the disagreement.")
  public Stream<Results.TensionWrite> tensionWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("tension.write", configuration).summarise(Results.TensionWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.stream", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, internal opinions to set to 0 to calm the network.")
  public Stream<Results.ModerateStream> moderateStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.stream", configuration).streamRows(Results.ModerateStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.stats", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, internal opinions to set to 0 to calm the network.")
  public Stream<Results.ModerateStats> moderateStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.stats", configuration).summarise(Results.ModerateStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.write", mode = Mode.WRITE, eager = true)
  @Description("Choose, by a heuristic, internal opinions to set to 0 to calm the network.")
  public Stream<Results.ModerateWrite> moderateWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.write", configuration).summarise(Results.ModerateWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.moderate.mutate", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, internal opinions to set to 0 to calm the network.")
  public Stream<Results.ModerateMutate> moderateMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("moderate.mutate", configuration).summarise(Results.ModerateMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.camps.stream", mode = Mode.READ, eager = true)
  @Description("Split the nodes into two opposing camps, and measure how well the split fits.")
  public Stream<Results.CampsStream> campsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("camps.stream", configuration).streamRows(Results.CampsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.camps.stats", mode = Mode.READ, eager = true)
  @Description("Split the nodes into two opposing camps, and measure how well the split fits.")
  public Stream<Results.CampsStats> campsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("camps.stats", configuration).summarise(Results.CampsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.camps.write", mode = Mode.WRITE, eager = true)
  @Description("Split the nodes into two opposing camps, and measure how well the split fits.")
  public Stream<Results.CampsWrite> campsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("camps.write", configuration).summarise(Results.CampsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.camps.mutate", mode = Mode.READ, eager = true)
  @Description("Split the nodes into two opposing camps, and measure how well the split fits.")
  public Stream<Results.CampsMutate> campsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("camps.mutate", configuration).summarise(Results.CampsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.infer.stream", mode = Mode.READ, eager = true)
  @Description("Infer every node's opinion from the few opinions that are known.")
  public Stream<Results.InferStream> inferStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("infer.stream", configuration).streamRows(Results.InferStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.infer.stats", mode = Mode.READ, eager = true)
  @Description("Infer every node's opinion from the few opinions that are known.")
  public Stream<Results.InferStats> inferStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("infer.stats", configuration).summarise(Results.InferStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.infer.write", mode = Mode.WRITE, eager = true)
  @Description("Infer every node's opinion from the few opinions that are known.")
  public Stream<Results.InferWrite> inferWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("infer.write", configuration).summarise(Results.InferWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.infer.mutate", mode = Mode.READ, eager = true)
  @Description("Infer every node's opinion from the few opinions that are known.")
  public Stream<Results.InferMutate> inferMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("infer.mutate", configuration).summarise(Results.InferMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.leaders.stream", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, nodes to recruit to express a fixed opinion.")
  public Stream<Results.LeadersStream> leadersStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("leaders.stream", configuration).streamRows(Results.LeadersStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.leaders.stats", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, nodes to recruit to express a fixed opinion.")
  public Stream<Results.LeadersStats> leadersStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("leaders.stats", configuration).summarise(Results.LeadersStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.leaders.write", mode = Mode.WRITE, eager = true)
  @Description("Choose, by a heuristic, nodes to recruit to express a fixed opinion.")
  public Stream<Results.LeadersWrite> leadersWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("leaders.write", configuration).summarise(Results.LeadersWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.leaders.mutate", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, nodes to recruit to express a fixed opinion.")
  public Stream<Results.LeadersMutate> leadersMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("leaders.mutate", configuration).summarise(Results.LeadersMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.rewire.stream", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, relationships to add, remove or mend. Nothing is written.")
  public Stream<Results.RewireStream> rewireStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("rewire.stream", configuration).streamRows(Results.RewireStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.rewire.stats", mode = Mode.READ, eager = true)
  @Description("Choose, by a heuristic, relationships to add, remove or mend. Nothing is written.")
  public Stream<Results.RewireStats> rewireStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("rewire.stats", configuration).summarise(Results.RewireStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.fit.stream", mode = Mode.READ, eager = true)
  @Description("Fit the model to opinions that were observed later, and test whether the ties help.")
  public Stream<Results.FitStream> fitStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("fit.stream", configuration).streamRows(Results.FitStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.fit.stats", mode = Mode.READ, eager = true)
  @Description("Fit the model to opinions that were observed later, and test whether the ties help.")
  public Stream<Results.FitStats> fitStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("fit.stats", configuration).summarise(Results.FitStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.factions.stream", mode = Mode.READ, eager = true)
  @Description("Group the nodes into any number of factions, and prove how well they fit.")
  public Stream<Results.FactionsStream> factionsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("factions.stream", configuration).streamRows(Results.FactionsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.factions.stats", mode = Mode.READ, eager = true)
  @Description("Group the nodes into any number of factions, and prove how well they fit.")
  public Stream<Results.FactionsStats> factionsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("factions.stats", configuration).summarise(Results.FactionsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.factions.write", mode = Mode.WRITE, eager = true)
  @Description("Group the nodes into any number of factions, and prove how well they fit.")
  public Stream<Results.FactionsWrite> factionsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("factions.write", configuration).summarise(Results.FactionsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.factions.mutate", mode = Mode.READ, eager = true)
  @Description("Group the nodes into any number of factions, and prove how well they fit.")
  public Stream<Results.FactionsMutate> factionsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("factions.mutate", configuration).summarise(Results.FactionsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.triads.stream", mode = Mode.READ, eager = true)
  @Description("Count the balanced and the unbalanced triangles at each node.")
  public Stream<Results.TriadsStream> triadsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("triads.stream", configuration).streamRows(Results.TriadsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.triads.stats", mode = Mode.READ, eager = true)
  @Description("Count the balanced and the unbalanced triangles at each node.")
  public Stream<Results.TriadsStats> triadsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("triads.stats", configuration).summarise(Results.TriadsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.triads.write", mode = Mode.WRITE, eager = true)
  @Description("Count the balanced and the unbalanced triangles at each node.")
  public Stream<Results.TriadsWrite> triadsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("triads.write", configuration).summarise(Results.TriadsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.triads.mutate", mode = Mode.READ, eager = true)
  @Description("Count the balanced and the unbalanced triangles at each node.")
  public Stream<Results.TriadsMutate> triadsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("triads.mutate", configuration).summarise(Results.TriadsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.topics.stream", mode = Mode.READ, eager = true)
  @Description("Compute the expressed opinions and the measures of many topics at once.")
  public Stream<Results.TopicsStream> topicsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("topics.stream", configuration).streamRows(Results.TopicsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.topics.stats", mode = Mode.READ, eager = true)
  @Description("Compute the expressed opinions and the measures of many topics at once.")
  public Stream<Results.TopicsStats> topicsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("topics.stats", configuration).summarise(Results.TopicsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.topics.write", mode = Mode.WRITE, eager = true)
  @Description("Compute the expressed opinions and the measures of many topics at once.")
  public Stream<Results.TopicsWrite> topicsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("topics.write", configuration).summarise(Results.TopicsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.topics.mutate", mode = Mode.READ, eager = true)
  @Description("Compute the expressed opinions and the measures of many topics at once.")
  public Stream<Results.TopicsMutate> topicsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("topics.mutate", configuration).summarise(Results.TopicsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.ties.stream", mode = Mode.READ, eager = true)
  @Description("List the signed ties, such as those that votes give.")
  public Stream<Results.TiesStream> tiesStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("ties.stream", configuration).streamRows(Results.TiesStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.ties.stats", mode = Mode.READ, eager = true)
  @Description("List the signed ties, such as those that votes give.")
  public Stream<Results.TiesStats> tiesStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("ties.stats", configuration).summarise(Results.TiesStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.positions.stream", mode = Mode.READ, eager = true)
  @Description("Place each voter on the line that best explains the votes.")
  public Stream<Results.PositionsStream> positionsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("positions.stream", configuration).streamRows(Results.PositionsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.positions.stats", mode = Mode.READ, eager = true)
  @Description("Place each voter on the line that best explains the votes.")
  public Stream<Results.PositionsStats> positionsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("positions.stats", configuration).summarise(Results.PositionsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.positions.write", mode = Mode.WRITE, eager = true)
  @Description("Place each voter on the line that best explains the votes.")
  public Stream<Results.PositionsWrite> positionsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("positions.write", configuration).summarise(Results.PositionsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.positions.mutate", mode = Mode.READ, eager = true)
  @Description("Place each voter on the line that best explains the votes.")
  public Stream<Results.PositionsMutate> positionsMutate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("positions.mutate", configuration).summarise(Results.PositionsMutate.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.items.stream", mode = Mode.READ, eager = true)
  @Description("Say how each group of voters voted on each item, and what divides and unites them.")
  public Stream<Results.ItemsStream> itemsStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("items.stream", configuration).streamRows(Results.ItemsStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.items.stats", mode = Mode.READ, eager = true)
  @Description("Say how each group of voters voted on each item, and what divides and unites them.")
  public Stream<Results.ItemsStats> itemsStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("items.stats", configuration).summarise(Results.ItemsStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.items.write", mode = Mode.WRITE, eager = true)
  @Description("Say how each group of voters voted on each item, and what divides and unites them.")
  public Stream<Results.ItemsWrite> itemsWrite(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("items.write", configuration).summarise(Results.ItemsWrite.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.timeline.stream", mode = Mode.READ, eager = true)
  @Description("Show how the factions and the opinions changed from period to period.")
  public Stream<Results.TimelineStream> timelineStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("timeline.stream", configuration).streamRows(Results.TimelineStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.timeline.stats", mode = Mode.READ, eager = true)
  @Description("Show how the factions and the opinions changed from period to period.")
  public Stream<Results.TimelineStats> timelineStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("timeline.stats", configuration).summarise(Results.TimelineStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.trajectories.stream", mode = Mode.READ, eager = true)
  @Description("Follow each node through the periods, and find who changed sides.")
  public Stream<Results.TrajectoriesStream> trajectoriesStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("trajectories.stream", configuration).streamRows(Results.TrajectoriesStream.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.trajectories.stats", mode = Mode.READ, eager = true)
  @Description("Follow each node through the periods, and find who changed sides.")
  public Stream<Results.TrajectoriesStats> trajectoriesStats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("trajectories.stats", configuration).summarise(Results.TrajectoriesStats.class);
  }

  @NotThreadSafe
  @Procedure(name = "signfj.view.stream", mode = Mode.READ, eager = true)
  @Description("Draw part of the graph in Neo4j Browser, as virtual nodes and relationships.")
  public Stream<Results.ViewStream> viewStream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("view.stream", configuration).drawPicture();
  }
}
