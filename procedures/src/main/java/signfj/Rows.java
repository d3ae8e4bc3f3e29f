package signfj;

import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** The columns of each {@code stream}. */
public interface Rows {
  class Opinion {
    public Node node;
    public double internalOpinion;
    public double expressedOpinion;
  }

  class Centrality {
    public Node node;
    public double centrality;
  }

  class Chosen {
    public long rank;
    public Node node;
    public double oldOpinion;
    public double newOpinion;
    public double gain;
    public double overallOpinion;
    public double newValue;
  }

  class Explanation {
    public Node source;
    public double positive;
    public double negative;
    public double contribution;
    public double errorBound;
  }

  class Change {
    public Node node;
    public double before;
    public double after;
    public double errorBound;
  }

  class Trajectory {
    public Node node;
    public List<Double> trajectory;
    public double errorBound;
  }

  class Tension {
    public Relationship relationship;
    public double tension;
    public double errorBound;
  }

  class Moderated {
    public long rank;
    public Node node;
    public double oldOpinion;
    public double estimatedReduction;
    public double before;
    public double after;
    public double errorBound;
    public double newValue;
  }
}
