package signfj;

import org.neo4j.graphdb.Node;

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
  }
}
