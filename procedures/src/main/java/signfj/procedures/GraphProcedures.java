package signfj.procedures;

import static org.neo4j.procedure.Mode.READ;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import signfj.generated.Results;
import signfj.kept.TypedParameters;
import signfj.service.Service;
import signfj.wire.Failure;
import signfj.wire.Json;

/**
 * These procedures manage kept graphs. Each graph belongs to the database and the user that
 * projected it.
 */
public class GraphProcedures extends Procedures {
  /** A plan has the keys for the new read, and those of the old parameters that still apply. */
  private record RefreshPlan(Map<String, Object> keys, Map<String, Object> parameters) {}

  /** Reads a graph, and has the service keep it under a name. */
  @NotThreadSafe
  @Procedure(name = "signfj.graph.project", mode = READ, eager = true)
  @Description("Read a graph once, and keep a snapshot of it for calls that pass its graphName.")
  public Stream<Results.GraphProject> project(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    Map<String, Object> keys = new HashMap<>(Objects.requireNonNullElse(configuration, Map.of()));
    Object inside = keys.put("graphName", Objects.requireNonNullElse(graphName, ""));
    if (inside != null && !inside.equals(graphName)) {
      throw new Failure("A kept graph cannot be made from another. Leave `graphName` out.");
    }
    return call("graph.project", keys).summarise(Results.GraphProject.class);
  }

  /** Reads a kept graph again with its own keys, and has the service swap it in. */
  @NotThreadSafe
  @Procedure(name = "signfj.graph.refresh", mode = READ, eager = true)
  @Description("Read a kept graph again, and swap it in. If that fails, the old one stays.")
  public Stream<Results.GraphProject> refresh(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    Map<String, Object> given = Objects.requireNonNullElse(configuration, Map.of());
    String name = Objects.requireNonNullElse(graphName, "");
    Object request =
        Map.of(
            "caller",
            Caller.identify(this),
            "graphName",
            name,
            "configuration",
            Json.convertConfiguration(given));
    var plan =
        Json.GSON.fromJson(
            new Service(guard).ask("graph/plan-refresh", request), RefreshPlan.class);
    Map<Object, Object> parameters = new HashMap<>();
    plan.parameters.forEach(
        (key, value) -> parameters.put(key, new TypedParameters(tx).restore(value)));
    if (given.get("parameters") instanceof Map<?, ?> changed) {
      parameters.putAll(changed);
    }
    plan.keys.put("parameters", parameters.isEmpty() ? null : parameters);
    return call("graph.refresh", plan.keys).summarise(Results.GraphProject.class);
  }

  /** Lists the caller's kept graphs, or only the one of this name. */
  @NotThreadSafe
  @Procedure(name = "signfj.graph.list", mode = READ)
  @Description("Your kept graphs in this database, or the one of this name.")
  public Stream<Results.GraphList> list(
      @Name(value = "graphName", defaultValue = "") String graphName) {
    return ask("list", graphName, false);
  }

  /** Removes a kept graph, and returns its summary. */
  @NotThreadSafe
  @Procedure(name = "signfj.graph.drop", mode = READ)
  @Description("Free a kept graph. Calls that are using it finish first.")
  public Stream<Results.GraphList> drop(
      @Name("graphName") String graphName,
      @Name(value = "failIfMissing", defaultValue = "true") Boolean failIfMissing) {
    return ask("drop", graphName, !Boolean.FALSE.equals(failIfMissing));
  }

  private Stream<Results.GraphList> ask(String route, String graphName, boolean failIfMissing) {
    String name = Objects.requireNonNullElse(graphName, "");
    Object request =
        Map.of("caller", Caller.identify(this), "graphName", name, "failIfMissing", failIfMissing);
    var rows = new Service(guard).ask("graph/" + route, request);
    return Arrays.stream(Json.GSON.fromJson(rows, Results.GraphList[].class));
  }
}
