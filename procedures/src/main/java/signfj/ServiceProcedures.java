package signfj;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.neo4j.procedure.Mode.READ;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** These procedures report on the service, and run no analysis. */
public class ServiceProcedures extends Procedures {
  /** Returns the status. A failure to reach the service is reported in the row, and not thrown. */
  @NotThreadSafe
  @Procedure(name = "signfj.status", mode = READ)
  @Description("The versions of the plugin and the service, and whether the service is ready.")
  public Stream<Results.Status> status() throws IOException {
    Results.Status status = new Results.Status();
    try {
      status = Json.GSON.fromJson(new Service(guard).ask("status", Map.of()), Results.Status.class);
      status.reachable = true;
      status.message = "Ready.";
    } catch (Failure failure) {
      status.message = failure.text();
    }
    try (InputStream version = Service.class.getResourceAsStream("version.txt")) {
      status.pluginVersion = new String(version.readAllBytes(), UTF_8).strip();
    }
    status.protocolVersion = Service.PROTOCOL;
    return Stream.of(status);
  }

  /** Estimates the memory of the call that the configuration describes. */
  @NotThreadSafe
  @Procedure(name = "signfj.estimate", mode = READ)
  @Description("The memory that a call would need in the service, against the memory allowed.")
  public Stream<Results.Estimate> estimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("estimate", configuration).estimate(Results.Estimate.class);
  }
}
