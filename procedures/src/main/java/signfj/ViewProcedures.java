package signfj;

import static org.neo4j.procedure.Mode.READ;

import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Pictures. */
public class ViewProcedures extends Procedures {
  @NotThreadSafe
  @Procedure(name = "signfj.view.stream", mode = READ)
  @Description("A picture for Neo4j Browser, of virtual nodes and relationships.")
  public Stream<Picture> view(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("view.stream", configuration)
        .run((graph, reply) -> Stream.of(Picture.draw(graph, reply)));
  }
}
