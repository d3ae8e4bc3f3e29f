// Written by `make generate` from the table of analyses. Do not edit.
package signfj.generated;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;

public interface Results {
  class OpinionsStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's internal opinion, on [-1, 1].")
    public double internalOpinion;

    @Description("The opinion that the node expresses at equilibrium, on [-1, 1].")
    public double expressedOpinion;

    @Description("A proven bound on the error of `expressedOpinion`.")
    public double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class OpinionsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The overall opinion, which is the sum of the expressed opinions.")
    public double overallOpinion;

    @Description("The distribution of the expressed opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("Bounds on the errors of `overallOpinion` and of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class OpinionsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The overall opinion, which is the sum of the expressed opinions.")
    public double overallOpinion;

    @Description("The distribution of the expressed opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("Bounds on the errors of `overallOpinion` and of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class OpinionsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The overall opinion, which is the sum of the expressed opinions.")
    public double overallOpinion;

    @Description("The distribution of the expressed opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("Bounds on the errors of `overallOpinion` and of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class CentralityStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's structure centrality: how far the sum of the expressed opinions moves if the node's internal opinion rises by 1.")
    public double centrality;

    @Description("A proven bound on the error of `centrality`.")
    public double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class CentralityStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The distribution of the centralities: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class CentralityWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The distribution of the centralities: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class CentralityMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The distribution of the centralities: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class MeasuresStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The sum, over all nodes, of the squared difference between expressed and internal opinion.")
    public double internalConflict;

    @Description("The total strain on relationships: `disagreementWithFriends` plus `agreementWithOpponents`.")
    public double disagreement;

    @Description("How much friends differ: the sum, over positive relationships, of the weight times the squared difference of the two expressed opinions.")
    public double disagreementWithFriends;

    @Description("How much opponents agree: the sum, over negative relationships, of the absolute weight times the squared sum of the two expressed opinions.")
    public double agreementWithOpponents;

    @Description("The mean square of the expressed opinions, which tells how far from neutral they are.")
    public double polarization;

    @Description("The sum of `internalConflict` and `disagreement`.")
    public double socialCost;

    @Description("The overall opinion, which is the sum of the expressed opinions.")
    public double overallOpinion;

    @Description("The mean of the expressed opinions.")
    public double meanOpinion;

    @Description("The variance of the expressed opinions: 0 if all are equal, and 1 if half are -1 and half are 1.")
    public double variance;

    @Description("The overall and the mean opinion, the polarization, the variance and the counts of people if nobody influenced anybody, so that all expressed their internal opinions.")
    public Map<String, Object> withoutTies;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of each measure and count, if the known opinions are dealt out among their nodes at random. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("MORE_DIVIDED or LESS_DIVIDED if the variance clearly differs from what chance gives, and otherwise NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class MeasuresStream {
    @Description("The group's value of `groupProperty`. It is null for the nodes that lack the property.")
    public Object group;

    @Description("The number of nodes in the group.")
    public long nodeCount;

    @Description("The mean of the group's internal opinions.")
    public double meanInternalOpinion;

    @Description("The mean of the group's expressed opinions.")
    public double meanOpinion;

    @Description("The mean square of the group's expressed opinions, which tells how far from neutral they are.")
    public double polarization;

    @Description("The variance of the group's expressed opinions. It is 0 if they are all equal.")
    public double variance;

    @Description("The sum, over the group's nodes, of the squared difference between expressed and internal opinion.")
    public double internalConflict;

    @Description("The disagreement on the relationships between nodes of the group.")
    public double disagreementWithin;

    @Description("The disagreement on the relationships between this group and others. Each such relationship counts in full for both of its groups.")
    public double disagreementAcross;

    @Description("A proven bound on the error of every measure in this row.")
    public double errorBound;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class OptimizeStream {
    @Description("The position of this row in the order of choice, starting at 1.")
    public long rank;

    @Description("The node to persuade.")
    public Node node;

    @Description("The node's present internal opinion, on [-1, 1].")
    public double oldOpinion;

    @Description("The internal opinion that the node should be persuaded to hold, on [-1, 1].")
    public double newOpinion;

    @Description("How far persuading this node moves the overall opinion towards the goal.")
    public double gain;

    @Description("The sum of the expressed opinions, once the nodes of this row and all earlier rows are persuaded.")
    public double overallOpinion;

    @Description("The node's new internal opinion, on the scale of `opinionRange`.")
    public double newValue;

    @Description("A proven bound on the errors of `gain` and `overallOpinion`.")
    public double errorBound;

    @Description("An estimate of how firm this row is: the share of the `stabilityRuns` that make the same choice again. It is null without such runs.")
    public Double stability;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now, once this row and all earlier rows are followed. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The same for the nodes who speak for the goal's side now, and would no longer.")
    public Long lost;

    @Description("Up to 5 other nodes of the audience that this row's change moves most. It is null without `countPeople`.")
    public List<Node> mostMoved;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class OptimizeStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A proven bound on how much more the best possible choice of nodes could gain than this choice.")
    public double optimalityGap;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class OptimizeWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A proven bound on how much more the best possible choice of nodes could gain than this choice.")
    public double optimalityGap;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class OptimizeMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A proven bound on how much more the best possible choice of nodes could gain than this choice.")
    public double optimalityGap;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class EnrichWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that express more than `undecidedWithin`.")
    public long forCount;

    @Description("The number of nodes that express less than minus that.")
    public long againstCount;

    @Description("The number of nodes in between.")
    public long undecidedCount;

    @Description("The sum, over all nodes, of the squared difference between expressed and internal opinion.")
    public double internalConflict;

    @Description("The total strain on relationships: `disagreementWithFriends` plus `agreementWithOpponents`.")
    public double disagreement;

    @Description("How much friends differ: the sum, over positive relationships, of the weight times the squared difference of the two expressed opinions.")
    public double disagreementWithFriends;

    @Description("How much opponents agree: the sum, over negative relationships, of the absolute weight times the squared sum of the two expressed opinions.")
    public double agreementWithOpponents;

    @Description("The mean square of the expressed opinions, which tells how far from neutral they are.")
    public double polarization;

    @Description("The sum of `internalConflict` and `disagreement`.")
    public double socialCost;

    @Description("The overall opinion, which is the sum of the expressed opinions.")
    public double overallOpinion;

    @Description("The mean of the expressed opinions.")
    public double meanOpinion;

    @Description("The variance of the expressed opinions: 0 if all are equal, and 1 if half are -1 and half are 1.")
    public double variance;

    @Description("The overall and the mean opinion, the polarization, the variance and the counts of people if nobody influenced anybody, so that all expressed their internal opinions.")
    public Map<String, Object> withoutTies;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A proven bound on how much more the best possible choice of nodes could gain than this choice.")
    public double optimalityGap;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class ExplainStream {
    @Description("A node whose internal opinion contributes to the explained node's expressed opinion. With OUT, it is a node that the explained node moves.")
    public Node source;

    @Description("The source's share of influence along walks that cross an even number of negative relationships, and so keep its sign.")
    public double positive;

    @Description("The source's share of influence along walks that cross an odd number of negative relationships, and so reverse its sign.")
    public double negative;

    @Description("What the source adds to the explained node's expressed opinion: `positive` minus `negative`, times the source's internal opinion. With OUT, it is how far this row's node moves for each unit of the explained node's internal opinion.")
    public double contribution;

    @Description("A proven bound on the error of `runningTotal` and `expressedOpinion`, and on the errors of each other column, summed over all sources.")
    public double errorBound;

    @Description("The sum of the contributions in this row and all earlier rows.")
    public double runningTotal;

    @Description("The explained node's expressed opinion, which is the sum of the contributions of all sources, listed or not. With OUT, it is null.")
    public Double expressedOpinion;

    @Description("With OUT, how far all nodes together move for each unit of the explained node's internal opinion, which is its structure centrality. Otherwise it is null.")
    public Double totalInfluence;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class ExplainStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of each of these figures.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The explained node's internal opinion, on [-1, 1]. With OUT, it is null.")
    public Double internalOpinion;

    @Description("The explained node's expressed opinion. With OUT, it is null.")
    public Double expressedOpinion;

    @Description("With OUT, how far all nodes together move for each unit of the explained node's internal opinion, which is its structure centrality. Otherwise it is null.")
    public Double totalInfluence;

    @Description("The `contribution` of the explained node itself.")
    public double ownContribution;

    @Description("The sum of `positive` over all nodes.")
    public double positive;

    @Description("The sum of `negative` over all nodes.")
    public double negative;
  }

  class WhatIfStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's expressed opinion before the changes.")
    public double before;

    @Description("The opinion that the node would express after the changes.")
    public double after;

    @Description("A proven bound on the errors of `before` and `after`.")
    public double errorBound;

    @Description("Whether it is one of the nodes who would speak for the goal's side, and do not now.")
    public boolean wonOver;

    @Description("Whether it is one of the nodes who speak for the goal's side now, and would no longer.")
    public boolean lost;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class WhatIfStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes who would speak for the goal's side, and do not now.")
    public long wonOver;

    @Description("The number of nodes who speak for the goal's side now, and would no longer.")
    public long lost;

    @Description("The measures before the changes, under the column names of `measures.stats`.")
    public Map<String, Object> before;

    @Description("The measures after the changes, under the column names of `measures.stats`.")
    public Map<String, Object> after;

    @Description("Proven bounds on the error of each measure in `before` and `after`.")
    public Map<String, Object> errorBounds;
  }

  class DynamicsStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's internal opinion, followed by its expressed opinion after each step.")
    public List<Double> trajectory;

    @Description("A proven bound on the error of every entry of `trajectory`.")
    public double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class DynamicsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The mean of the internal opinions, followed by that of the expressed opinions after each step.")
    public List<Double> meanOpinions;

    @Description("The most that any node's expressed opinion moved in the last step. It is 0 at equilibrium.")
    public double lastChange;

    @Description("A proven bound on the error of each of these figures.")
    public double errorBound;
  }

  class TensionStream {
    @Description("The relationship that this row describes. It is null for a tie from votes.")
    public Relationship relationship;

    @Description("The node at which it starts.")
    public Node source;

    @Description("The node at which it ends.")
    public Node target;

    @Description("The relationship's part of the total disagreement. It is high between friends whose expressed opinions differ, and between opponents who agree.")
    public double tension;

    @Description("A proven bound on the error of `tension`.")
    public double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TensionStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The total disagreement, which is the sum of the tensions of all relationships.")
    public double disagreement;

    @Description("The distribution of the tensions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("Proven bounds on the errors of `disagreement`, of any relationship's `tension`, and of every figure in `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class TensionWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The total disagreement, which is the sum of the tensions of all relationships.")
    public double disagreement;

    @Description("The distribution of the tensions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("Proven bounds on the errors of `disagreement`, of any relationship's `tension`, and of every figure in `distribution`.")
    public Map<String, Object> errorBounds;

    @Description("The number of relationship properties that were set.")
    public long relationshipPropertiesWritten;

    @Description("The number of old values that were removed from relationships that the call left out.")
    public long relationshipPropertiesRemoved;
  }

  class ModerateStream {
    @Description("The position of this row in the order of choice, starting at 1.")
    public long rank;

    @Description("The node whose internal opinion is to be set to 0.")
    public Node node;

    @Description("The node's present internal opinion, on [-1, 1].")
    public double oldOpinion;

    @Description("An estimate of how much this row's change lowers the measure. It has no error bound.")
    public double estimatedReduction;

    @Description("The value of the measure before any change.")
    public double before;

    @Description("The value of the measure once the internal opinions of all chosen nodes are 0.")
    public double after;

    @Description("A proven bound on the errors of `before` and `after`.")
    public double errorBound;

    @Description("The node's new internal opinion on the scale of `opinionRange`, which is the middle of that scale.")
    public double newValue;

    @Description("An estimate of how firm this row is: the share of the `stabilityRuns` that make the same choice again. It is null without such runs.")
    public Double stability;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class ModerateStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The name of the measure that was lowered.")
    public String measure;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The value of the measure before any change.")
    public double before;

    @Description("The value of the measure once the internal opinions of all chosen nodes are 0.")
    public double after;

    @Description("Proven bounds on the errors of `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class ModerateWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The name of the measure that was lowered.")
    public String measure;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The value of the measure before any change.")
    public double before;

    @Description("The value of the measure once the internal opinions of all chosen nodes are 0.")
    public double after;

    @Description("Proven bounds on the errors of `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class ModerateMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The name of the measure that was lowered.")
    public String measure;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The value of the measure before any change.")
    public double before;

    @Description("The value of the measure once the internal opinions of all chosen nodes are 0.")
    public double after;

    @Description("Proven bounds on the errors of `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class CampsStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's camp: 1 or -1, or 0 if it has no relationships. In each connected component, side 1 is the larger camp, unless `seedProperty` is passed.")
    public long side;

    @Description("How well the node's relationships fit its camp: 1 if all of them do, and 0 if half of their weight does.")
    public double loyalty;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class CampsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The total absolute weight of the relationships that do not fit the camps: those between friends in different camps, and between opponents in the same camp.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible split into two camps.")
    public double frustrationLowerBound;

    @Description("How well the relationships fit the camps: 1 if all of them do, and 0 if half of their weight does.")
    public double balance;

    @Description("The number of nodes on side 1, followed by the number on side -1.")
    public List<Long> campSizes;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no split is better.")
    public boolean optimal;

    @Description("Bounds on the rounding errors of `frustration`, `balance` and `loyalty`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` and `balance` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class CampsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The total absolute weight of the relationships that do not fit the camps: those between friends in different camps, and between opponents in the same camp.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible split into two camps.")
    public double frustrationLowerBound;

    @Description("How well the relationships fit the camps: 1 if all of them do, and 0 if half of their weight does.")
    public double balance;

    @Description("The number of nodes on side 1, followed by the number on side -1.")
    public List<Long> campSizes;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no split is better.")
    public boolean optimal;

    @Description("Bounds on the rounding errors of `frustration`, `balance` and `loyalty`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` and `balance` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class CampsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The total absolute weight of the relationships that do not fit the camps: those between friends in different camps, and between opponents in the same camp.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible split into two camps.")
    public double frustrationLowerBound;

    @Description("How well the relationships fit the camps: 1 if all of them do, and 0 if half of their weight does.")
    public double balance;

    @Description("The number of nodes on side 1, followed by the number on side -1.")
    public List<Long> campSizes;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no split is better.")
    public boolean optimal;

    @Description("Bounds on the rounding errors of `frustration`, `balance` and `loyalty`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` and `balance` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class InferStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's known or inferred opinion, on [-1, 1]. It is null if the node reaches no node with a known opinion.")
    public Double opinion;

    @Description("Whether the node's opinion was stored, rather than inferred.")
    public boolean known;

    @Description("The node's known or inferred opinion, on the scale of `opinionRange`.")
    public Double newValue;

    @Description("A proven bound on the numerical error of `opinion`.")
    public double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class InferStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of nodes that have a stored opinion.")
    public long knownCount;

    @Description("The number of nodes whose opinion was inferred.")
    public long inferredCount;

    @Description("The number of nodes that get no opinion, because they reach no node with a known one.")
    public long unreachedCount;

    @Description("The distribution of the known and inferred opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the inference's error: the mean distance, on [-1, 1], between a hidden opinion and what is inferred for it. It is null without `folds`.")
    public Double heldOutError;

    @Description("An estimate of the share of the hidden opinions, other than 0, whose sign is inferred correctly. It is null without `folds`.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right. It is null without `folds`.")
    public Double baselineSignAccuracy;
  }

  class InferWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of nodes that have a stored opinion.")
    public long knownCount;

    @Description("The number of nodes whose opinion was inferred.")
    public long inferredCount;

    @Description("The number of nodes that get no opinion, because they reach no node with a known one.")
    public long unreachedCount;

    @Description("The distribution of the known and inferred opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the inference's error: the mean distance, on [-1, 1], between a hidden opinion and what is inferred for it. It is null without `folds`.")
    public Double heldOutError;

    @Description("An estimate of the share of the hidden opinions, other than 0, whose sign is inferred correctly. It is null without `folds`.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right. It is null without `folds`.")
    public Double baselineSignAccuracy;
  }

  class InferMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of nodes that have a stored opinion.")
    public long knownCount;

    @Description("The number of nodes whose opinion was inferred.")
    public long inferredCount;

    @Description("The number of nodes that get no opinion, because they reach no node with a known one.")
    public long unreachedCount;

    @Description("The distribution of the known and inferred opinions: `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("A bound on the error of every figure in `distribution`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the inference's error: the mean distance, on [-1, 1], between a hidden opinion and what is inferred for it. It is null without `folds`.")
    public Double heldOutError;

    @Description("An estimate of the share of the hidden opinions, other than 0, whose sign is inferred correctly. It is null without `folds`.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right. It is null without `folds`.")
    public Double baselineSignAccuracy;
  }

  class LeadersStream {
    @Description("The position of this row in the order of choice, starting at 1.")
    public long rank;

    @Description("The node to recruit as a leader.")
    public Node node;

    @Description("The opinion that the leader is to express, whatever its neighbours express: 1 or -1.")
    public double opinion;

    @Description("How far recruiting this leader moves the overall opinion towards the goal.")
    public double gain;

    @Description("The sum of the expressed opinions, once the leaders of this row and all earlier rows are recruited.")
    public double overallOpinion;

    @Description("The opinion that the leader is to express, on the scale of `opinionRange`.")
    public double newValue;

    @Description("A proven bound on the errors of `gain` and `overallOpinion`.")
    public double errorBound;

    @Description("An estimate of how firm this row is: the share of the `stabilityRuns` that make the same choice again. It is null without such runs.")
    public Double stability;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now, once this row and all earlier rows are followed. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The same for the nodes who speak for the goal's side now, and would no longer.")
    public Long lost;

    @Description("Up to 5 other nodes of the audience that this row's change moves most. It is null without `countPeople`.")
    public List<Node> mostMoved;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class LeadersStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class LeadersWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class LeadersMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes in the audience who would speak for the goal's side, and do not now. It is null without `countPeople`.")
    public Long wonOver;

    @Description("The number of nodes in the audience who speak for the goal's side now, and would no longer. It is null without `countPeople`.")
    public Long lost;

    @Description("The number of nodes that were chosen.")
    public long chosenCount;

    @Description("The sum of the expressed opinions before any change.")
    public double overallOpinionBefore;

    @Description("The sum of the expressed opinions once all chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A bound on the error of each computed number in this result, by its column name.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class RewireStream {
    @Description("The position of this row in the order of choice, starting at 1.")
    public long rank;

    @Description("The change to make to the pair of nodes: ADD, REMOVE or BEFRIEND.")
    public String action;

    @Description("The first node of the pair whose relationship is to change.")
    public Node source;

    @Description("The second node of the pair whose relationship is to change.")
    public Node target;

    @Description("The weight between the two nodes after the change. It is on the scale of your own weights, so `whatIf` accepts it as it is.")
    public double weight;

    @Description("The value of the measure after the changes of this row and all earlier rows.")
    public double value;

    @Description("A proven bound on the error of `value`.")
    public double errorBound;

    @Description("An estimate of how firm this row is: the share of the `stabilityRuns` that make the same choice again. It is null without such runs.")
    public Double stability;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class RewireStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The name of the measure that was lowered or moved.")
    public String measure;

    @Description("The number of pairs of nodes that were chosen.")
    public long chosenCount;

    @Description("The value of the measure before any change.")
    public double before;

    @Description("The value of the measure after all the chosen changes.")
    public double after;

    @Description("Proven bounds on the errors of `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Whether the choice is heuristic, so that another may be better. It is always true.")
    public boolean heuristic;

    @Description("The mean of the rows' `stability`, which is an estimate. It is null without `stabilityRuns`.")
    public Double meanStability;
  }

  class FitStream {
    @Description("The way of predicting: SUSCEPTIBILITY or STUBBORNNESS, which are fitted, the DEFAULT model, or TOWARDS_MEAN or NO_CHANGE, which use no ties.")
    public String model;

    @Description("The keys that give this model in other analyses. The map is empty for TOWARDS_MEAN, which no keys give.")
    public Map<String, Object> fittedKeys;

    @Description("An estimate, by cross-validation, of the squared error of the predictions. Predicting that nobody changes scores 1, and lower is better.")
    public double relativeError;

    @Description("An estimate of the 95% interval of `relativeError`, by a bootstrap over the nodes.")
    public List<Double> relativeErrorInterval;

    @Description("An estimate, by cross-validation, of the mean distance between a prediction and its observation, on [-1, 1].")
    public double meanAbsoluteError;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class FitStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of nodes that have both an internal and an observed opinion.")
    public long observedCount;

    @Description("The keys of the best fitted model. Add them to the keys of another analysis to use it.")
    public Map<String, Object> fittedKeys;

    @Description("An estimate, by cross-validation, of the squared error of the predictions. Predicting that nobody changes scores 1, and lower is better.")
    public double relativeError;

    @Description("An estimate of the 95% interval of `relativeError`, by a bootstrap over the nodes.")
    public List<Double> relativeErrorInterval;

    @Description("An estimate of the relative error of the default model, in which every stubbornness is 1.")
    public double defaultRelativeError;

    @Description("An estimate of the relative error without ties: that of moving everybody towards the mean, or of no change, whichever is lower.")
    public double baselineRelativeError;

    @Description("TIES_HELP if the fitted model beats both the baseline and a straight line through the opinions before and after by more than chance, and otherwise NO_EVIDENCE.")
    public String verdict;

    @Description("The best fitted model: SUSCEPTIBILITY or STUBBORNNESS.")
    public String model;

    @Description("An estimate, by cross-validation, of the mean distance between a prediction and its observation, on [-1, 1].")
    public double meanAbsoluteError;
  }

  class FactionsStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The node's faction. Factions are numbered from 1 by falling size, unless `seedProperty` is passed. A node that is alone has 0, and two such nodes are not in one faction.")
    public long faction;

    @Description("How well the node's relationships fit the factions: 1 if all of them do, and 0 if half of their weight does.")
    public double loyalty;

    @Description("On votes, the voter's part of their faction, which in a parliament is usually a party. Subfactions are numbered like factions, over all voters. On stored ties it is null.")
    public Long subfaction;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class FactionsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of factions, each of which has at least two nodes.")
    public long factionCount;

    @Description("The number of nodes that are in no faction, including those without relationships.")
    public long lonerCount;

    @Description("The number of nodes in each of the 50 largest factions, the largest first.")
    public List<Long> factionSizes;

    @Description("The same for the subfactions. On stored ties it is null.")
    public List<Long> subfactionSizes;

    @Description("The total absolute weight of the relationships that do not fit the factions: those between friends who are not in one faction, and between opponents who are.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible grouping.")
    public double frustrationLowerBound;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no grouping is better.")
    public boolean optimal;

    @Description("A map for each pair among the 10 largest factions. It gives their numbers as `faction` and `otherFaction`, and the total absolute weights between them as `friendlyWeight` and `hostileWeight`.")
    public List<Map<String, Object>> relations;

    @Description("Bounds on the rounding errors of `frustration`, `loyalty` and the weights in `relations`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class FactionsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The number of factions, each of which has at least two nodes.")
    public long factionCount;

    @Description("The number of nodes that are in no faction, including those without relationships.")
    public long lonerCount;

    @Description("The number of nodes in each of the 50 largest factions, the largest first.")
    public List<Long> factionSizes;

    @Description("The same for the subfactions. On stored ties it is null.")
    public List<Long> subfactionSizes;

    @Description("The total absolute weight of the relationships that do not fit the factions: those between friends who are not in one faction, and between opponents who are.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible grouping.")
    public double frustrationLowerBound;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no grouping is better.")
    public boolean optimal;

    @Description("A map for each pair among the 10 largest factions. It gives their numbers as `faction` and `otherFaction`, and the total absolute weights between them as `friendlyWeight` and `hostileWeight`.")
    public List<Map<String, Object>> relations;

    @Description("Bounds on the rounding errors of `frustration`, `loyalty` and the weights in `relations`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class FactionsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The number of factions, each of which has at least two nodes.")
    public long factionCount;

    @Description("The number of nodes that are in no faction, including those without relationships.")
    public long lonerCount;

    @Description("The number of nodes in each of the 50 largest factions, the largest first.")
    public List<Long> factionSizes;

    @Description("The same for the subfactions. On stored ties it is null.")
    public List<Long> subfactionSizes;

    @Description("The total absolute weight of the relationships that do not fit the factions: those between friends who are not in one faction, and between opponents who are.")
    public double frustration;

    @Description("A proven lower bound on the frustration of every possible grouping.")
    public double frustrationLowerBound;

    @Description("With `seedProperty`, the number of nodes that were in one group and are now in another. Without it, this is null.")
    public Long movedCount;

    @Description("Whether the frustration equals its lower bound, up to rounding, which proves that no grouping is better.")
    public boolean optimal;

    @Description("A map for each pair among the 10 largest factions. It gives their numbers as `faction` and `otherFaction`, and the total absolute weights between them as `friendlyWeight` and `hostileWeight`.")
    public List<Map<String, Object>> relations;

    @Description("Bounds on the rounding errors of `frustration`, `loyalty` and the weights in `relations`.")
    public Map<String, Object> errorBounds;

    @Description("An estimate of the `mean`, `min` and `max` of `frustration` if the weights are shuffled among the ties. It is null without `shuffles`.")
    public Map<String, Object> byChance;

    @Description("What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. It is null without `shuffles`.")
    public String verdict;
  }

  class TriadsStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The number of this node's triangles that have 0 or 2 negative sides.")
    public long balanced;

    @Description("The number of this node's triangles that have 1 or 3 negative sides.")
    public long unbalanced;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TriadsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of triangles with 0 or 2 negative sides.")
    public long balancedTriadCount;

    @Description("The number of triangles with 1 or 3 negative sides.")
    public long unbalancedTriadCount;

    @Description("The numbers of triangles with 0, 1, 2 and 3 negative sides.")
    public List<Long> countsByOpponents;

    @Description("The share of the triangles that are balanced. It is null if there are no triangles.")
    public Double balancedShare;

    @Description("An estimate of that share if the signs were shuffled among the pairs of nodes that have ties or, on votes, if the votes were. It is null if there are no triangles.")
    public Double expectedBalancedShare;
  }

  class TriadsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The number of triangles with 0 or 2 negative sides.")
    public long balancedTriadCount;

    @Description("The number of triangles with 1 or 3 negative sides.")
    public long unbalancedTriadCount;

    @Description("The numbers of triangles with 0, 1, 2 and 3 negative sides.")
    public List<Long> countsByOpponents;

    @Description("The share of the triangles that are balanced. It is null if there are no triangles.")
    public Double balancedShare;

    @Description("An estimate of that share if the signs were shuffled among the pairs of nodes that have ties or, on votes, if the votes were. It is null if there are no triangles.")
    public Double expectedBalancedShare;
  }

  class TriadsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The number of triangles with 0 or 2 negative sides.")
    public long balancedTriadCount;

    @Description("The number of triangles with 1 or 3 negative sides.")
    public long unbalancedTriadCount;

    @Description("The numbers of triangles with 0, 1, 2 and 3 negative sides.")
    public List<Long> countsByOpponents;

    @Description("The share of the triangles that are balanced. It is null if there are no triangles.")
    public Double balancedShare;

    @Description("An estimate of that share if the signs were shuffled among the pairs of nodes that have ties or, on votes, if the votes were. It is null if there are no triangles.")
    public Double expectedBalancedShare;
  }

  class TopicsStream {
    @Description("The node property that holds this topic's internal opinions.")
    public String topic;

    @Description("With `groupProperty`, each topic has a row for each group, and this is the group's value. Otherwise it is null.")
    public Object group;

    @Description("The mean of the internal opinions, on [-1, 1].")
    public double meanInternalOpinion;

    @Description("The mean of the expressed opinions.")
    public double meanOpinion;

    @Description("The variance of the expressed opinions. It is 0 if all are equal.")
    public double variance;

    @Description("The mean square of the expressed opinions, which tells how far from neutral they are.")
    public double polarization;

    @Description("The total strain on relationships: how much friends differ, and opponents agree.")
    public double disagreement;

    @Description("The part of `disagreement` that lies within the group.")
    public double disagreementWithin;

    @Description("The part that lies between this group and others, which counts in full for both groups.")
    public double disagreementAcross;

    @Description("The sum, over all nodes, of the squared difference between expressed and internal opinion.")
    public double internalConflict;

    @Description("A proven bound on the error of every measure in this row, and of any node's expressed opinion.")
    public double errorBound;

    @Description("A proven bound on the error of any node's expressed opinion on this topic.")
    public double nodeErrorBound;

    @Description("The number of nodes that were analysed for this topic. With dropMissing, it can vary.")
    public long nodeCount;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TopicsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of topics.")
    public long topicCount;

    @Description("A map for each row of `stream`.")
    public List<Map<String, Object>> topics;
  }

  class TopicsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of topics.")
    public long topicCount;

    @Description("A map for each row of `stream`.")
    public List<Map<String, Object>> topics;
  }

  class TopicsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("The solver method that produced the result.")
    public String solver;

    @Description("The number of solver iterations, summed over all solves.")
    public long iterations;

    @Description("A proven bound on the error of any node's expressed opinion or centrality.")
    public double errorBound;

    @Description("The number of internal opinions that were stored, over all topics.")
    public Long knownCount;

    @Description("The number of internal opinions that were inferred.")
    public Long inferredCount;

    @Description("The number of missing opinions that count as 0, because their nodes reach no known one.")
    public Long unreachedCount;

    @Description("An estimate of how well opinions are inferred: the share of the known ones, other than 0, whose sign is found when a fifth of them is hidden.")
    public Double heldOutSignAccuracy;

    @Description("The share of those opinions that always guessing the commonest sign gets right.")
    public Double baselineSignAccuracy;

    @Description("The number of topics.")
    public long topicCount;

    @Description("A map for each row of `stream`.")
    public List<Map<String, Object>> topics;
  }

  class TiesStream {
    @Description("One end of the tie. With an orientation, it is the one that listens, and otherwise it is `node` if that is given.")
    public Node source;

    @Description("The other end of the tie.")
    public Node target;

    @Description("The tie's weight, which is negative between opponents. On votes, it runs from -1 to 1.")
    public double weight;

    @Description("The number of items that both voted on. On stored ties it is null.")
    public Long sharedCount;

    @Description("How far the two voters' agreement is from chance, as a z-score. On stored ties it is null.")
    public Double evidence;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TiesStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of ties.")
    public long tieCount;

    @Description("The share of the ties that join opponents. It is null if there are no ties.")
    public Double opponentShare;

    @Description("The mean square of the evidence over all pairs of voters, with or without a tie. Random votes give about 1. On stored ties it is null.")
    public Double agreementRatio;
  }

  class PositionsStream {
    @Description("The voter that this row describes.")
    public Node node;

    @Description("An estimate of where the voter stands on the main line of division, from -1 to 1.")
    public double position;

    @Description("The same for the line that best explains what is left.")
    public double secondPosition;

    @Description("The number of items that the voter voted on.")
    public long voteCount;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class PositionsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("An estimate of the share of votes, other than 0, whose sign `position` predicts if a fifth of the votes is hidden. It is null if none of those was hidden.")
    public Double heldOutAccuracy;

    @Description("The share of those votes that each item's mean vote predicts.")
    public Double baselineAccuracy;
  }

  class PositionsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("An estimate of the share of votes, other than 0, whose sign `position` predicts if a fifth of the votes is hidden. It is null if none of those was hidden.")
    public Double heldOutAccuracy;

    @Description("The share of those votes that each item's mean vote predicts.")
    public Double baselineAccuracy;
  }

  class PositionsMutate {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The milliseconds taken to add the properties to the kept graph.")
    public long mutateMillis;

    @Description("An estimate of the share of votes, other than 0, whose sign `position` predicts if a fifth of the votes is hidden. It is null if none of those was hidden.")
    public Double heldOutAccuracy;

    @Description("The share of those votes that each item's mean vote predicts.")
    public Double baselineAccuracy;
  }

  class ItemsStream {
    @Description("The item that this row describes.")
    public Node item;

    @Description("The number of votes on it.")
    public long voteCount;

    @Description("The mean of those votes, from -1 to 1.")
    public double meanVote;

    @Description("For each group, its votes above 0 plus 1, divided by its votes plus 2.")
    public Map<String, Object> support;

    @Description("The same for the votes below 0.")
    public Map<String, Object> opposition;

    @Description("The least support of the groups that have at least 5% of the voters.")
    public double commonSupport;

    @Description("The least opposition of the groups that have at least 5% of the voters.")
    public double commonOpposition;

    @Description("The largest minus the least support of the groups that have at least 5% of the voters.")
    public double divisiveness;

    @Description("The vote of `node`. It is null without that key, or that vote.")
    public Double vote;

    @Description("How far that vote is from the mean vote of the rest of the voter's group, from 0 to 2.")
    public Double dissent;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class ItemsStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of items that have a vote.")
    public long itemCount;

    @Description("The number of voters in each group.")
    public Map<String, Object> groupSizes;
  }

  class ItemsWrite {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of node properties that were set.")
    public long nodePropertiesWritten;

    @Description("The number of old values that were removed from nodes for which the call has no result.")
    public long nodePropertiesRemoved;

    @Description("The milliseconds taken to write the properties.")
    public long writeMillis;

    @Description("The number of items that have a vote.")
    public long itemCount;

    @Description("The number of voters in each group.")
    public Map<String, Object> groupSizes;
  }

  class TimelineStream {
    @Description("The period, such as '2013', '2013-Q2' or '45'. Rows come in the order of time.")
    public String period;

    @Description("The number of nodes that have a relationship in the window.")
    public long nodeCount;

    @Description("The number of their relationships, or of their votes.")
    public long relationshipCount;

    @Description("The share of the ties that join opponents. It is null if there are no ties.")
    public Double opponentShare;

    @Description("The size of each faction, by its lasting number.")
    public Map<String, Object> factionSizes;

    @Description("The total absolute weight of the ties that do not fit the factions.")
    public double frustration;

    @Description("The number of nodes whose faction is not their most recent one.")
    public long movedCount;

    @Description("The mean expressed opinion. It is null without opinions.")
    public Double meanOpinion;

    @Description("The mean square of the expressed opinions. It is null without opinions.")
    public Double polarization;

    @Description("A proven bound on the error of those two.")
    public Double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TimelineStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of periods that have a graph.")
    public long periodCount;

    @Description("The first of those periods.")
    public String firstPeriod;

    @Description("The last of those periods.")
    public String lastPeriod;

    @Description("The number of factions that existed in any period.")
    public long factionCount;

    @Description("The number of times that a node moved to another faction.")
    public long movedCount;

    @Description("The number of nodes that moved at least once.")
    public long moverCount;
  }

  class TrajectoriesStream {
    @Description("The node that this row describes.")
    public Node node;

    @Description("The period, such as '2013', '2013-Q2' or '45'. Rows come in the order of time.")
    public String period;

    @Description("The node's faction, which keeps its number from period to period. A node that is alone has 0.")
    public long faction;

    @Description("Whether that is not the most recent faction that the node was in. To be alone or absent is no move.")
    public boolean moved;

    @Description("How well the node's ties fit the factions, from -1 to 1.")
    public double loyalty;

    @Description("On votes, an estimate of the voter's position in this period. Its sign agrees best with the earlier periods. On stored ties it is null.")
    public Double position;

    @Description("The opinion that the node expresses on this period's ties. It is null without opinions.")
    public Double expressedOpinion;

    @Description("A proven bound on the error of that opinion.")
    public Double errorBound;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class TrajectoriesStats {
    @Description("The number of nodes that were analysed.")
    public long nodeCount;

    @Description("The number of relationships between those nodes, including loops and those of weight 0.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The milliseconds taken to read the graph.")
    public long readMillis;

    @Description("The milliseconds taken to prepare the graph and run the analysis.")
    public long computeMillis;

    @Description("The full texts of the notices about the input or the result.")
    public List<String> warnings;

    @Description("Every key of the call, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The number of periods that have a graph.")
    public long periodCount;

    @Description("The first of those periods.")
    public String firstPeriod;

    @Description("The last of those periods.")
    public String lastPeriod;

    @Description("The number of factions that existed in any period.")
    public long factionCount;

    @Description("The number of times that a node moved to another faction.")
    public long movedCount;

    @Description("The number of nodes that moved at least once.")
    public long moverCount;
  }

  class ViewStream {
    @Description("The virtual nodes to draw, each labelled by its expressed opinion, camp or faction.")
    public List<Node> nodes;

    @Description("The virtual relationships to draw, each of type FRIEND or OPPONENT.")
    public List<Relationship> relationships;

    @Description("A proven bound on the error of any node's `z` (expressed opinion), `h` (centrality) or `loyalty`.")
    public double errorBound;

    @Description("The number of selected nodes that are not shown. With the key `node`, only that node's neighbours count.")
    public long omittedNodeCount;

    @Description("The number of positive relationships between shown nodes that are not drawn.")
    public long omittedFriendCount;

    @Description("The number of negative relationships between shown nodes that are not drawn.")
    public long omittedOpponentCount;

    @Description("What the nodes' colours show: OPINION, CAMP or FACTION.")
    public String colorBy;

    @Description("The scale of the opinion colours. It is null if the colours show camps or factions.")
    public Double scale;

    @Description("The headlines of the call's notices, which are the same on every row. Only Cypher has this column.")
    public List<String> warnings;
  }

  class Status {
    @Description("Whether the service answers, and accepts the plugin.")
    public boolean reachable;

    @Description("Why the service is not reachable, or else `Ready.`")
    public String message;

    @Description("The plugin's version.")
    public String pluginVersion;

    @Description("The service's version.")
    public String serviceVersion;

    @Description("The version of the protocol that the plugin speaks.")
    public long protocolVersion;

    @Description("Whether the service has an account for jobs.")
    public Boolean jobsEnabled;

    @Description("The service's memory limit.")
    public Long memoryLimitBytes;

    @Description("The address of the service that is in use.")
    public String serviceUrl;

    @Description("Who started that service: PLUGIN or OPERATOR.")
    public String startedBy;

    @Description("The service's process id, if the plugin started it.")
    public Long processId;

    @Description("The path of the service's log, if the plugin started it.")
    public String logFile;

    @Description("What the operator should change about the service.")
    public List<String> warnings;
  }

  class Estimate {
    @Description("The analysis and mode that were estimated, such as `enrich.write`.")
    public String analysis;

    @Description("An upper bound on the number of nodes that would be read.")
    public long nodeCount;

    @Description("An upper bound on the number of relationships that would be read.")
    public long relationshipCount;

    @Description("The memory that the call would need, in bytes.")
    public long requiredBytes;

    @Description("The memory that the call would need, as text such as `1.5 GiB`.")
    public String requiredMemory;

    @Description("The memory that a call may use, in bytes.")
    public long limitBytes;

    @Description("Whether the memory, a write's commit, and on votes the work, are within their limits.")
    public boolean fits;

    @Description("For a write to every node or relationship of a database, the transaction memory that Neo4j would need for one commit.")
    public Long commitBytes;

    @Description("If that exceeds Neo4j's limit, a `batchSize` that fits.")
    public Long batchSize;

    @Description("On votes, an upper bound on the comparisons that the ties take, which is the sum of the squares of the items' vote counts. The limit is 1e+11.")
    public Long voteWork;
  }

  class JobsList {
    @Description("The job's id, to pass to `list` and `cancel`.")
    public String jobId;

    @Description("The analysis and its mode.")
    public String name;

    @Description("QUEUED, RUNNING, DONE, FAILED, CANCELLED or UNKNOWN.")
    public String status;

    @Description("What the job is doing, or was doing when it stopped.")
    public String phase;

    @Description("How much of the job is done, from 0 to 1.")
    public double progress;

    @Description("The `stats` or `write` row, once the job is DONE.")
    public Map<String, Object> result;

    @Description("Why the job did not finish.")
    public String error;
  }

  class GraphProject {
    @Description("The name of the kept graph, which later calls pass as `graphName`.")
    public String graphName;

    @Description("The number of nodes in the kept graph.")
    public long nodeCount;

    @Description("The number of relationships in the kept graph, or of rows that its query returned.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The memory that the kept graph takes, including what calls on it have cached.")
    public long sizeInBytes;

    @Description("The milliseconds taken to read and prepare the graph.")
    public long projectMillis;

    @Description("The full texts of the notices about the graph.")
    public List<String> warnings;

    @Description("The keys with which the graph was projected, with the defaults filled in.")
    public Map<String, Object> configuration;
  }

  class GraphList {
    @Description("The name of the kept graph, which later calls pass as `graphName`.")
    public String graphName;

    @Description("The number of nodes in the kept graph.")
    public long nodeCount;

    @Description("The number of relationships in the kept graph, or of rows that its query returned.")
    public long relationshipCount;

    @Description("The number of relationships with a negative weight, which join opponents.")
    public long negativeRelationshipCount;

    @Description("The memory that the kept graph takes, including what calls on it have cached.")
    public long sizeInBytes;

    @Description("The milliseconds taken to read and prepare the graph.")
    public long projectMillis;

    @Description("The full texts of the notices about the graph.")
    public List<String> warnings;

    @Description("The keys with which the graph was projected, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The time at which the graph was read.")
    public ZonedDateTime creationTime;

    @Description("The number of nodes and relationships that calls have skipped, because the database has deleted or replaced them since the graph was read.")
    public long passedOverCount;

    @Description("The node properties that `mutate` has added.")
    public List<String> mutatedProperties;
  }
}
