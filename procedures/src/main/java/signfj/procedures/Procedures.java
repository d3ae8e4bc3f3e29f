package signfj.procedures;

import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/**
 * This base class receives what Neo4j injects into every procedure of this plugin. The parallel
 * runtime would inject a transaction that cannot run queries, so each procedure is
 * {@code @NotThreadSafe}.
 */
public class Procedures {
  @Context public GraphDatabaseService database;
  @Context public Transaction tx;
  @Context public TerminationGuard guard;
  @Context public ProcedureMemory memory;

  /** Starts the call of this name, such as "opinions.write". */
  protected final Call call(String name, Map<String, Object> configuration) {
    return new Call(this, name, configuration);
  }
}
