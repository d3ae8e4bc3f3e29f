package signfj;

import java.util.List;
import java.util.Map;

/** The columns of each {@code stats} and {@code write}. */
public interface Summaries {
  class Summary {
    public long nodeCount;
    public long relationshipCount;
    public long negativeRelationshipCount;
    public String solver;
    public long iterations;
    public double errorBound;
    public long readMillis;
    public long computeMillis;
    public List<String> warnings;
    public Map<String, Object> configuration;
  }

  class Opinions extends Summary {
    public double overallOpinion;
    public Map<String, Object> distribution;
  }

  class OpinionsWritten extends Opinions {
    public long nodePropertiesWritten;
    public long writeMillis;
  }

  class Centrality extends Summary {
    public Map<String, Object> distribution;
  }

  class CentralityWritten extends Centrality {
    public long nodePropertiesWritten;
    public long writeMillis;
  }

  class Measures extends Summary {
    public double internalConflict;
    public double disagreement;
    public double disagreementWithFriends;
    public double agreementWithOpponents;
    public double polarization;
    public double socialCost;
    public double overallOpinion;
    public Map<String, Object> errorBounds;
  }

  class Optimize extends Summary {
    public long chosenCount;
    public double overallOpinionBefore;
    public double overallOpinionAfter;
    public double optimalityGap;
  }

  class OptimizeWritten extends Optimize {
    public long nodePropertiesWritten;
    public long writeMillis;
  }

  class Enriched extends Measures {
    public long chosenCount;
    public double overallOpinionBefore;
    public double overallOpinionAfter;
    public double optimalityGap;
    public long nodePropertiesWritten;
    public long writeMillis;
  }

  class WhatIf extends Summary {
    public Map<String, Object> before;
    public Map<String, Object> after;
    public Map<String, Object> errorBounds;
  }

  class TensionWritten extends Summary {
    public double disagreement;
    public Map<String, Object> errorBounds;
    public long relationshipPropertiesWritten;
    public long nodePropertiesWritten;
    public long writeMillis;
  }

  class Moderate extends Summary {
    public String measure;
    public long chosenCount;
    public double before;
    public double after;
    public Map<String, Object> errorBounds;
    public boolean heuristic;
  }

  class ModerateWritten extends Moderate {
    public long nodePropertiesWritten;
    public long writeMillis;
  }
}
