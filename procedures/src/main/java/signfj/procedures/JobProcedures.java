package signfj.procedures;

import static org.neo4j.procedure.Mode.READ;
import static org.neo4j.procedure.Mode.WRITE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import signfj.generated.Results;
import signfj.service.Service;
import signfj.wire.Json;

/**
 * These procedures manage background jobs. Jobs act with the service's account, so only
 * administrators may use them.
 */
public class JobProcedures extends Procedures {
  /** Queues an analysis as a job, and returns at once with the job's row. */
  @Admin
  @NotThreadSafe
  @Procedure(name = "signfj.jobs.submit", mode = WRITE, eager = true)
  @Description("Start an analysis, such as 'opinions.write', in the background on this database.")
  public Stream<Results.JobsList> submit(
      @Name("name") String name,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    Object plain = Json.convertJobConfiguration(configuration);
    return ask("submit", Map.of("name", String.valueOf(name), "configuration", plain));
  }

  /** Returns the row of one job or, if the id is empty or null, of all that the caller may see. */
  @Admin
  @NotThreadSafe
  @Procedure(name = "signfj.jobs.list", mode = READ)
  @Description("The status of one background job, or of all your own on this database.")
  public Stream<Results.JobsList> list(@Name(value = "jobId", defaultValue = "") String jobId) {
    return ask("list", jobId == null ? Map.of() : Map.of("jobId", jobId));
  }

  /** Asks a job to stop, and returns its row. */
  @Admin
  @NotThreadSafe
  @Procedure(name = "signfj.jobs.cancel", mode = READ)
  @Description("Stop a background job.")
  public Stream<Results.JobsList> cancel(@Name("jobId") String jobId) {
    return ask("cancel", jobId == null ? Map.of() : Map.of("jobId", jobId));
  }

  private Stream<Results.JobsList> ask(String route, Map<String, Object> arguments) {
    Map<String, Object> request = new HashMap<>(arguments);
    request.put("caller", Caller.identify(this));
    var rows = new Service(guard).ask("jobs/" + route, request);
    return Arrays.stream(Json.GSON.fromJson(rows, Results.JobsList[].class));
  }
}
