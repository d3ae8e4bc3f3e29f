package signfj.procedures;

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
import signfj.generated.Results;
import signfj.service.Endpoint;
import signfj.service.Service;
import signfj.wire.Failure;
import signfj.wire.Json;

/** These procedures report on the service, and run no analysis. */
public class ServiceProcedures extends Procedures {
  /** Returns the status. A failure to reach the service is reported in the row, and not thrown. */
  @NotThreadSafe
  @Procedure(name = "signfj.status", mode = READ)
  @Description("Which service is in use, who started it, whether it is ready, and the versions.")
  public Stream<Results.Status> status() throws IOException {
    Results.Status status = new Results.Status();
    try {
      Service service = new Service(guard);
      status = Json.GSON.fromJson(service.ask("status", Map.of()), Results.Status.class);
      Endpoint endpoint = service.endpoint;
      status.serviceUrl = endpoint.url().toString().replaceAll("/$", "");
      status.startedBy = endpoint.isChild() ? "PLUGIN" : "OPERATOR";
      status.processId = endpoint.processId();
      status.logFile = endpoint.isChild() ? endpoint.log().toString() : null;
      status.reachable = true;
      status.message = "Ready.";
    } catch (Failure failure) {
      status.message = failure.text();
    }
    try (InputStream version = Service.class.getResourceAsStream("/signfj/version.txt")) {
      status.pluginVersion = new String(version.readAllBytes(), UTF_8).strip();
    }
    status.protocolVersion = Service.PROTOCOL;
    return Stream.of(status);
  }

  /** Estimates the memory of the call that the configuration describes. */
  @NotThreadSafe
  @Procedure(name = "signfj.estimate", mode = READ, eager = true)
  @Description("The memory that a call would need in the service, against the memory allowed.")
  public Stream<Results.Estimate> estimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return call("estimate", configuration).estimate(Results.Estimate.class);
  }
}
