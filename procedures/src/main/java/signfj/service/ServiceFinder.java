package signfj.service;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;
import org.neo4j.procedure.TerminationGuard;
import signfj.wire.Failure;

/**
 * A finder chooses the service for one call. That is the one at service.url, unless there is a
 * service.command and no service with our token answers there. Then it is a child of Neo4j.
 */
record ServiceFinder(Settings settings, HttpClient client, TerminationGuard guard) {
  private static final long POLL_MILLIS = 50;
  private static final Duration STRANGER_TIMEOUT = Duration.ofSeconds(2);

  /** This is the service at service.url, if it proved itself at the last call. */
  private static volatile URI proven;

  /** Returns a running service, and waits for it to start if need be. */
  Endpoint find() {
    URI url = settings.url();
    Optional<ServiceCommand> command = ServiceCommand.read(settings);
    if (command.isEmpty()) {
      Supervisor.INSTANCE.stop();
      return requireProof(new Endpoint(url, settings.requireToken()));
    }
    return settings
        .findToken()
        .map(token -> new Endpoint(url, token))
        .filter(this::provesItself)
        .orElseGet(() -> findChild(command.get()));
  }

  /** Returns the service once it has proved itself, since every later request holds the token. */
  private Endpoint requireProof(Endpoint service) {
    try {
      if (challenge(service, settings.stallTimeout())) {
        return service;
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof TimeoutException
          ? Service.explainStall(service, settings.stallTimeout())
          : Service.explainUnreachable(service, e.getCause());
    }
    throw new Failure(
        ("What answers at %s did not prove that it has the plugin's token, so nothing was sent to "
                + "it. Check service.url, and give `signfj serve` and `signfj install` the same "
                + "token; `signfj doctor` checks it.")
            .formatted(service));
  }

  private boolean provesItself(Endpoint service) {
    // A service that is merely busy must not lose its calls, and their kept graphs, to a child.
    Duration timeout = service.url().equals(proven) ? settings.stallTimeout() : STRANGER_TIMEOUT;
    boolean accepted;
    try {
      accepted = challenge(service, timeout);
    } catch (ExecutionException unreachable) {
      accepted = false;
    }
    proven = accepted ? service.url() : null;
    return accepted;
  }

  private Endpoint findChild(ServiceCommand command) {
    ServiceProcess process = Supervisor.INSTANCE.obtain(command);
    boolean wasReady = process.ready.isDone();
    Endpoint child = awaitStart(process);
    if (wasReady && hasEnded(child)) {
      Supervisor.INSTANCE.discard(process);
      return awaitStart(Supervisor.INSTANCE.obtain(command));
    }
    return child;
  }

  private Endpoint awaitStart(ServiceProcess process) {
    try {
      return await(process.ready);
    } catch (ExecutionException e) {
      throw (Failure) e.getCause();
    }
  }

  /** Asks the child itself, because a process that was just killed still seems alive to Java. */
  private boolean hasEnded(Endpoint child) {
    try {
      return !challenge(child, settings.stallTimeout());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw Service.explainStall(child, settings.stallTimeout());
      }
      // The call itself will report a certificate that the plugin does not trust.
      return !(e.getCause() instanceof SSLHandshakeException);
    }
  }

  /** Tells whether what answers at an endpoint's address knows its token. */
  private boolean challenge(Endpoint service, Duration timeout) throws ExecutionException {
    TokenProof proof = new TokenProof(service.token());
    HttpRequest request =
        HttpRequest.newBuilder(service.url().resolve("health"))
            .header("SignFJ-Challenge", proof.challenge())
            .build();
    var pending = client.sendAsync(request, BodyHandlers.discarding());
    try {
      var response = await(pending.copy().orTimeout(timeout.toSeconds(), TimeUnit.SECONDS));
      return response.headers().firstValue("SignFJ-Proof").filter(proof::accepts).isPresent();
    } finally {
      pending.cancel(true);
    }
  }

  private <T> T await(CompletableFuture<T> pending) throws ExecutionException {
    while (true) {
      try {
        return pending.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException waiting) {
        guard.check();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Failure("Neo4j interrupted the call.");
      }
    }
  }
}
