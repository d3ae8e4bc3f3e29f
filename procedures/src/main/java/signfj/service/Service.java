package signfj.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.neo4j.procedure.TerminationGuard;
import signfj.wire.Failure;
import signfj.wire.Json;

/**
 * This class is the HTTP client of the Python service. Every wait ends if the transaction is
 * terminated or the service stalls.
 */
public final class Service {
  public static final int PROTOCOL = 4;

  private static final String PROTOCOL_HEADER = "SignFJ-Protocol";
  private static final long POLL_MILLIS = 50;
  private static final long PROBE_NANOS = 500_000_000L;

  public final Endpoint endpoint;

  private final HttpClient client;
  private final Duration stallTimeout;
  private final TerminationGuard guard;

  /**
   * This exception says that the service found a bad value. Its node or relationship must be looked
   * up before the service can write the message.
   */
  public static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public final transient JsonObject details;

    Fault(JsonObject details) {
      this.details = details;
    }
  }

  /**
   * Finds or starts the service, and checks {@code guard} whenever it waits. The settings are read
   * anew each time, so a change needs no restart.
   */
  public Service(TerminationGuard guard) {
    Settings settings = new Settings();
    this.guard = guard;
    client = HttpClients.get(settings.certificate());
    stallTimeout = settings.stallTimeout();
    endpoint = new ServiceFinder(settings, client, guard).find();
  }

  /** Posts a message as JSON to a route under /plugin, and returns the JSON reply. */
  public JsonElement ask(String route, Object message) {
    return parse(post(route, BodyPublishers.ofString(Json.GSON.toJson(message))));
  }

  /**
   * Posts a body to a route under /plugin, and returns the body of the reply.
   *
   * @throws Fault if the service found a bad value in the graph
   * @throws Failure if the service refuses the request or cannot be reached
   */
  public byte[] post(String route, BodyPublisher body) {
    HttpRequest request =
        HttpRequest.newBuilder(endpoint.url().resolve("plugin/" + route))
            .header("Authorization", "Bearer " + endpoint.token())
            .header(PROTOCOL_HEADER, String.valueOf(PROTOCOL))
            .POST(body)
            .build();
    HttpResponse<byte[]> response = await(client.sendAsync(request, BodyHandlers.ofByteArray()));
    String version = response.headers().firstValue(PROTOCOL_HEADER).orElse("none");
    if (!String.valueOf(PROTOCOL).equals(version)) {
      throw new Failure(
          "The plugin speaks protocol version %d, and what answers at %s speaks %s.%s"
              .formatted(PROTOCOL, endpoint, version, endpoint.remedy()));
    }
    if (response.statusCode() == 200) {
      return response.body();
    }
    JsonObject refusal = parse(response.body()).getAsJsonObject();
    if (refusal.has("fault")) {
      throw new Fault(refusal.getAsJsonObject("fault"));
    }
    throw new Failure(refusal.get("error").getAsString());
  }

  /**
   * Waits for a response. A solve may take hours, so there is no deadline as long as the service
   * keeps answering health probes.
   */
  private <T> T await(CompletableFuture<T> pending) {
    long lastHeard = System.nanoTime();
    CompletableFuture<?> probe = null;
    try {
      while (true) {
        guard.check();
        try {
          return pending.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException waiting) {
          long silence = System.nanoTime() - lastHeard;
          if (probe != null && probe.isDone()) {
            lastHeard = probe.isCompletedExceptionally() ? lastHeard : System.nanoTime();
            probe = null;
          } else if (silence > stallTimeout.toNanos()) {
            throw explainStall(endpoint, stallTimeout);
          } else if (probe == null && silence > PROBE_NANOS) {
            HttpRequest health = HttpRequest.newBuilder(endpoint.url().resolve("health")).build();
            probe = client.sendAsync(health, BodyHandlers.discarding());
          }
        }
      }
    } catch (ExecutionException e) {
      throw explainUnreachable(endpoint, e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("Neo4j interrupted the call.");
    } finally {
      // This closes the connection, which is what tells the service to stop.
      pending.cancel(true);
      if (probe != null) {
        probe.cancel(true);
      }
    }
  }

  /** Makes the error for a service that has shown no sign of life for this long. */
  static Failure explainStall(Endpoint service, Duration silence) {
    return new Failure(
        "The signfj service at %s has not answered for %d s.%s"
            .formatted(service, silence.toSeconds(), service.remedy()));
  }

  /** Makes the error for a request that failed with this cause before a response came. */
  static Failure explainUnreachable(Endpoint service, Throwable cause) {
    String problem =
        cause instanceof SSLException
            ? "TLS with the signfj service at %s failed. service.certificate must vouch for that name."
            : "The signfj service at %s is down, or broke off.";
    return new Failure(problem.formatted(service) + service.remedy());
  }

  /** Parses JSON from UTF-8 bytes. */
  public static JsonElement parse(byte[] json) {
    return JsonParser.parseString(new String(json, UTF_8));
  }
}
