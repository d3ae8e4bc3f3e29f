// Written by `make generate` from the table of analyses. Do not edit.
package signfj;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;

public interface Results {
  class OpinionsStream {
    @Description("A selected node.")
    public Node node;

    @Description("What it believes, on [-1, 1].")
    public double internalOpinion;

    @Description("What it says at equilibrium, on [-1, 1].")
    public double expressedOpinion;

    @Description("The most that this is off.")
    public double errorBound;
  }

  class OpinionsStats {
    @Description("The sum of the expressed opinions.")
    public double overallOpinion;

    @Description("`min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("For `overallOpinion`, and for any of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class OpinionsWrite {
    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("The sum of the expressed opinions.")
    public double overallOpinion;

    @Description("`min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("For `overallOpinion`, and for any of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class CentralityStream {
    @Description("A selected node.")
    public Node node;

    @Description("How far the overall opinion moves as its belief moves by 1.")
    public double centrality;

    @Description("The most that this is off.")
    public double errorBound;
  }

  class CentralityStats {
    @Description("`min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("For any figure of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class CentralityWrite {
    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("`min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("For any figure of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class MeasuresStats {
    @Description("\u03a3 (z - s)\u00b2: how far speech is from belief.")
    public double internalConflict;

    @Description("The next two together: all the strain on ties.")
    public double disagreement;

    @Description("\u03a3 w (z\u1d62 - z\u2c7c)\u00b2 over friends.")
    public double disagreementWithFriends;

    @Description("\u03a3 |w| (z\u1d62 + z\u2c7c)\u00b2 over opponents.")
    public double agreementWithOpponents;

    @Description("The mean of z\u00b2: how far from neutral the nodes speak.")
    public double polarization;

    @Description("Internal conflict plus disagreement.")
    public double socialCost;

    @Description("The sum of the expressed opinions.")
    public double overallOpinion;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The mean of the expressed opinions.")
    public double meanOpinion;

    @Description("Their variance: 0 if all say the same, 1 for two opposite halves.")
    public double variance;
  }

  class MeasuresStream {
    @Description("The value of `groupProperty`; null for the nodes that lack it.")
    public Object group;

    @Description("The nodes of the group.")
    public long nodeCount;

    @Description("What they believe on average.")
    public double meanInternalOpinion;

    @Description("What they say on average.")
    public double meanOpinion;

    @Description("The mean of their z\u00b2: how far from neutral they speak.")
    public double polarization;

    @Description("That of what they say: 0 if they speak with one voice.")
    public double variance;

    @Description("\u03a3 (z - s)\u00b2 over them.")
    public double internalConflict;

    @Description("The strain on the ties among them.")
    public double disagreementWithin;

    @Description("The strain on their ties to others. It counts for both.")
    public double disagreementAcross;

    @Description("None of these is off by more.")
    public double errorBound;
  }

  class OptimizeStream {
    @Description("Its place in the order of choice, from 1.")
    public long rank;

    @Description("A chosen node.")
    public Node node;

    @Description("What it believes, on [-1, 1].")
    public double oldOpinion;

    @Description("What it should believe, on [-1, 1].")
    public double newOpinion;

    @Description("How far that moves the overall opinion towards the goal.")
    public double gain;

    @Description("The overall opinion after this and all earlier rows.")
    public double overallOpinion;

    @Description("The new opinion on the scale of `opinionRange`.")
    public double newValue;

    @Description("Neither `gain` nor `overallOpinion` is off by more.")
    public double errorBound;
  }

  class OptimizeStats {
    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The overall opinion as things are.")
    public double overallOpinionBefore;

    @Description("The overall opinion once the chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("No other choice gains more than this beyond ours.")
    public double optimalityGap;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;
  }

  class OptimizeWrite {
    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The overall opinion as things are.")
    public double overallOpinionBefore;

    @Description("The overall opinion once the chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("No other choice gains more than this beyond ours.")
    public double optimalityGap;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;
  }

  class EnrichWrite {
    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The overall opinion as things are.")
    public double overallOpinionBefore;

    @Description("The overall opinion once the chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("No other choice gains more than this beyond ours.")
    public double optimalityGap;

    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("\u03a3 (z - s)\u00b2: how far speech is from belief.")
    public double internalConflict;

    @Description("The next two together: all the strain on ties.")
    public double disagreement;

    @Description("\u03a3 w (z\u1d62 - z\u2c7c)\u00b2 over friends.")
    public double disagreementWithFriends;

    @Description("\u03a3 |w| (z\u1d62 + z\u2c7c)\u00b2 over opponents.")
    public double agreementWithOpponents;

    @Description("The mean of z\u00b2: how far from neutral the nodes speak.")
    public double polarization;

    @Description("Internal conflict plus disagreement.")
    public double socialCost;

    @Description("The sum of the expressed opinions.")
    public double overallOpinion;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The mean of the expressed opinions.")
    public double meanOpinion;

    @Description("Their variance: 0 if all say the same, 1 for two opposite halves.")
    public double variance;
  }

  class ExplainStream {
    @Description("A node whose belief reaches the one explained.")
    public Node source;

    @Description("Its share by way of an even number of opponents.")
    public double positive;

    @Description("Its share by way of an odd number.")
    public double negative;

    @Description("Their difference, times its belief.")
    public double contribution;

    @Description("The most that a column is off, summed over all sources; for the next two, in any row.")
    public double errorBound;

    @Description("The contributions of this and all earlier rows.")
    public double runningTotal;

    @Description("Those of all sources, listed or not: what the node says.")
    public double expressedOpinion;
  }

  class WhatIfStream {
    @Description("A selected node.")
    public Node node;

    @Description("What it says as things are.")
    public double before;

    @Description("What it would say after the changes.")
    public double after;

    @Description("Neither is off by more.")
    public double errorBound;
  }

  class WhatIfStats {
    @Description("The measures as things are, by Cypher name.")
    public Map<String, Object> before;

    @Description("The same, after the changes.")
    public Map<String, Object> after;

    @Description("For `before` and `after`, each by measure.")
    public Map<String, Object> errorBounds;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;
  }

  class DynamicsStream {
    @Description("A selected node.")
    public Node node;

    @Description("What it says at each step, starting with its belief.")
    public List<Double> trajectory;

    @Description("No entry is off by more.")
    public double errorBound;
  }

  class TensionStream {
    @Description("A selected relationship.")
    public Relationship relationship;

    @Description("Its term of the disagreement.")
    public double tension;

    @Description("The most that this is off.")
    public double errorBound;
  }

  class TensionWrite {
    @Description("The sum of all tensions.")
    public double disagreement;

    @Description("For `disagreement`, and for any `tension`.")
    public Map<String, Object> errorBounds;

    @Description("The properties set on relationships.")
    public long relationshipPropertiesWritten;

    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;
  }

  class ModerateStream {
    @Description("Its place in the order of choice, from 1.")
    public long rank;

    @Description("A chosen node.")
    public Node node;

    @Description("What it believes, on [-1, 1].")
    public double oldOpinion;

    @Description("About how much this row lowers the measure. Not proven.")
    public double estimatedReduction;

    @Description("The measure as things are.")
    public double before;

    @Description("The measure with all the chosen set to 0.")
    public double after;

    @Description("Neither of these two is off by more.")
    public double errorBound;

    @Description("0 on the scale of `opinionRange`: its middle.")
    public double newValue;
  }

  class ModerateStats {
    @Description("What was lowered.")
    public String measure;

    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The measure as things are.")
    public double before;

    @Description("The measure with all the chosen set to 0.")
    public double after;

    @Description("For `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Always true: another choice may do better.")
    public boolean heuristic;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;
  }

  class ModerateWrite {
    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("What was lowered.")
    public String measure;

    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The measure as things are.")
    public double before;

    @Description("The measure with all the chosen set to 0.")
    public double after;

    @Description("For `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Always true: another choice may do better.")
    public boolean heuristic;

    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;
  }

  class CampsStream {
    @Description("A selected node.")
    public Node node;

    @Description("1 or -1, and 0 with no ties. In each component side 1 is the larger.")
    public long side;

    @Description("How well its ties fit its side: 1 if all do, 0 if half do.")
    public double loyalty;
  }

  class CampsStats {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The weight of friends across the split and opponents within a side.")
    public double frustration;

    @Description("No split at all has less.")
    public double frustrationLowerBound;

    @Description("1 if no tie is frustrated, and 0 if half of all weight is.")
    public double balance;

    @Description("The nodes on side 1, and those on side -1.")
    public List<Long> campSizes;

    @Description("Whether the two meet, but for rounding, so that no split is better.")
    public boolean optimal;

    @Description("The rounding of `frustration`, `balance` and `loyalty`.")
    public Map<String, Object> errorBounds;
  }

  class CampsWrite {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("The weight of friends across the split and opponents within a side.")
    public double frustration;

    @Description("No split at all has less.")
    public double frustrationLowerBound;

    @Description("1 if no tie is frustrated, and 0 if half of all weight is.")
    public double balance;

    @Description("The nodes on side 1, and those on side -1.")
    public List<Long> campSizes;

    @Description("Whether the two meet, but for rounding, so that no split is better.")
    public boolean optimal;

    @Description("The rounding of `frustration`, `balance` and `loyalty`.")
    public Map<String, Object> errorBounds;
  }

  class InferStream {
    @Description("A selected node.")
    public Node node;

    @Description("Its opinion, on [-1, 1]. Null if it reaches no known node.")
    public Double opinion;

    @Description("Whether it was stored, and not inferred.")
    public boolean known;

    @Description("The opinion on the scale of `opinionRange`.")
    public Double newValue;

    @Description("The most that `opinion` is off.")
    public double errorBound;
  }

  class InferStats {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The nodes that have an opinion.")
    public long knownCount;

    @Description("Those that were given one.")
    public long inferredCount;

    @Description("Those that reach no known node, and stay without.")
    public long unreachedCount;

    @Description("Of the known and the inferred: `min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("For any figure of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class InferWrite {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("The nodes that have an opinion.")
    public long knownCount;

    @Description("Those that were given one.")
    public long inferredCount;

    @Description("Those that reach no known node, and stay without.")
    public long unreachedCount;

    @Description("Of the known and the inferred: `min`, `max`, `mean`, `stdDev`, and percentiles from `p1` to `p99`.")
    public Map<String, Object> distribution;

    @Description("For any figure of `distribution`.")
    public Map<String, Object> errorBounds;
  }

  class LeadersStream {
    @Description("Its place in the order of choice, from 1.")
    public long rank;

    @Description("A node to recruit.")
    public Node node;

    @Description("What it is to say whatever it hears: 1 or -1.")
    public double opinion;

    @Description("How far that moves the overall opinion towards the goal.")
    public double gain;

    @Description("The overall opinion after this and all earlier rows.")
    public double overallOpinion;

    @Description("The opinion on the scale of `opinionRange`.")
    public double newValue;

    @Description("Neither `gain` nor `overallOpinion` is off by more.")
    public double errorBound;
  }

  class LeadersStats {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The overall opinion as things are.")
    public double overallOpinionBefore;

    @Description("The overall opinion once the chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;

    @Description("Always true: another choice may do better.")
    public boolean heuristic;
  }

  class LeadersWrite {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("The properties set on nodes; not those removed.")
    public long nodePropertiesWritten;

    @Description("The time taken to write.")
    public long writeMillis;

    @Description("How many nodes were chosen.")
    public long chosenCount;

    @Description("The overall opinion as things are.")
    public double overallOpinionBefore;

    @Description("The overall opinion once the chosen nodes have changed.")
    public double overallOpinionAfter;

    @Description("A bound on the error of each number in this row, by its name in Cypher.")
    public Map<String, Object> errorBounds;

    @Description("Always true: another choice may do better.")
    public boolean heuristic;
  }

  class RewireStream {
    @Description("Its place in the order of choice, from 1.")
    public long rank;

    @Description("ADD, REMOVE or BEFRIEND.")
    public String action;

    @Description("One end of the pair.")
    public Node source;

    @Description("The other end.")
    public Node target;

    @Description("What the pair has afterwards, as `whatIf` takes it.")
    public double weight;

    @Description("The measure after this and all earlier rows.")
    public double value;

    @Description("The most that this is off.")
    public double errorBound;
  }

  class RewireStats {
    @Description("The nodes that were read.")
    public long nodeCount;

    @Description("The relationships that were read, loops and zeros included.")
    public long relationshipCount;

    @Description("Those of them between opponents.")
    public long negativeRelationshipCount;

    @Description("The method that did the work.")
    public String solver;

    @Description("Its steps, over all solves.")
    public long iterations;

    @Description("No node's opinion or centrality is off by more.")
    public double errorBound;

    @Description("The time taken to read the graph.")
    public long readMillis;

    @Description("The time taken to prepare it and to solve.")
    public long computeMillis;

    @Description("Why this may not be the answer that was meant.")
    public List<String> warnings;

    @Description("Every key, with the defaults filled in.")
    public Map<String, Object> configuration;

    @Description("What was moved.")
    public String measure;

    @Description("How many pairs were chosen.")
    public long chosenCount;

    @Description("The measure as things are.")
    public double before;

    @Description("The measure after all the changes.")
    public double after;

    @Description("For `before` and `after`.")
    public Map<String, Object> errorBounds;

    @Description("Always true: another choice may do better.")
    public boolean heuristic;
  }

  class ViewStream {
    @Description("Virtual nodes, labelled by what they say or by their camp.")
    public List<Node> nodes;

    @Description("Virtual relationships: FRIEND or OPPONENT.")
    public List<Relationship> relationships;

    @Description("No node's `z`, `h` or `loyalty` is off by more.")
    public double errorBound;

    @Description("The nodes not shown; with `node`, its neighbours not shown.")
    public long omittedNodeCount;

    @Description("The friendships among the nodes shown that are not drawn.")
    public long omittedFriendCount;

    @Description("The same for oppositions.")
    public long omittedOpponentCount;

    @Description("What the colours show: OPINION or CAMP.")
    public String colorBy;

    @Description("The scale of the colours. Null for camps.")
    public Double scale;

    @Description("Why this may not be the picture that was meant.")
    public List<String> warnings;
  }

  class Status {
    @Description("Whether the service answers, and accepts the plugin.")
    public boolean reachable;

    @Description("If not, why.")
    public String message;

    @Description("The plugin's version.")
    public String pluginVersion;

    @Description("The service's version.")
    public String serviceVersion;

    @Description("The version of what the plugin says to the service.")
    public long protocolVersion;

    @Description("Whether the service has an account for jobs.")
    public Boolean jobsEnabled;

    @Description("The service's memory limit.")
    public Long memoryLimitBytes;
  }

  class Estimate {
    @Description("The call that was sized.")
    public String analysis;

    @Description("At most this many nodes would be read.")
    public long nodeCount;

    @Description("At most this many relationships would be read.")
    public long relationshipCount;

    @Description("The memory that the call would need.")
    public long requiredBytes;

    @Description("The same, in words.")
    public String requiredMemory;

    @Description("The memory that is allowed.")
    public long limitBytes;

    @Description("Whether the call would be admitted.")
    public boolean fits;
  }

  class JobsList {
    @Description("What to pass to `list` and `cancel`.")
    public String jobId;

    @Description("The analysis and its mode.")
    public String name;

    @Description("QUEUED, RUNNING, DONE, FAILED, CANCELLED or UNKNOWN.")
    public String status;

    @Description("What it is doing, or was doing when it stopped.")
    public String phase;

    @Description("From 0 to 1.")
    public double progress;

    @Description("Once DONE, the row of its `stats` or `write`.")
    public Map<String, Object> result;

    @Description("Why it did not finish.")
    public String error;
  }

  class GraphProject {
    @Description("What to pass as `graphName`.")
    public String graphName;

    @Description("The nodes that it holds.")
    public long nodeCount;

    @Description("The relationships, or the rows of its query, that it holds.")
    public long relationshipCount;

    @Description("Those between opponents.")
    public long negativeRelationshipCount;

    @Description("The memory that it takes, with what calls have added.")
    public long sizeInBytes;

    @Description("The time that reading and preparing it took.")
    public long projectMillis;

    @Description("What may be wrong with it. Read these.")
    public List<String> warnings;

    @Description("Its keys, with their defaults.")
    public Map<String, Object> configuration;
  }

  class GraphList {
    @Description("What to pass as `graphName`.")
    public String graphName;

    @Description("The nodes that it holds.")
    public long nodeCount;

    @Description("The relationships, or the rows of its query, that it holds.")
    public long relationshipCount;

    @Description("Those between opponents.")
    public long negativeRelationshipCount;

    @Description("The memory that it takes, with what calls have added.")
    public long sizeInBytes;

    @Description("The time that reading and preparing it took.")
    public long projectMillis;

    @Description("What may be wrong with it. Read these.")
    public List<String> warnings;

    @Description("Its keys, with their defaults.")
    public Map<String, Object> configuration;

    @Description("When it was read.")
    public ZonedDateTime creationTime;

    @Description("The nodes and relationships that calls on it have found deleted or replaced.")
    public long passedOverCount;
  }
}
