package signfj.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import signfj.wire.Failure;
import signfj.wire.Json;

/**
 * This class runs the service as a child of Neo4j, as described in service/child.py.
 *
 * <p>The plugin writes one line of settings to the child's standard input and keeps that open. The
 * child ends when it closes, which the operating system sees to however Neo4j ends. The child
 * answers with its address and a new token on standard output, which no one else can read.
 */
final class ServiceProcess {
  private static final String READY = "signfj-ready ";
  private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final String FAILED = "The plugin could not start the signfj service: ";
  private static final String REMEDY =
      " Correct that in signfj.conf or, if the Python environment has changed, run"
          + " `signfj install --start-service` from one that works.";

  final ServiceCommand command;

  /** This completes when the service is ready, or with a {@link Failure} if it never will be. */
  final CompletableFuture<Endpoint> ready = new CompletableFuture<>();

  private final CompletableFuture<Void> stopRequested = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final ServiceLog log;

  /** Prepares a process, which {@link #startAfter} starts. */
  ServiceProcess(ServiceCommand command) {
    this.command = command;
    log = new ServiceLog(command.log());
  }

  /**
   * Starts the process once its predecessor, if any, has ended. This happens on a thread of its
   * own, so that the start does not depend on any one caller.
   */
  void startAfter(ServiceProcess previous) {
    if (previous == null) {
      startThread(this::run);
    } else {
      previous.stop();
      previous.ended.thenRun(() -> startThread(this::run));
    }
  }

  /** Asks the process to end, without waiting. It is killed if it does not. */
  void stop() {
    stopRequested.complete(null);
  }

  private void run() {
    try {
      Process process = command.prepareProcess().start();
      process.onExit().thenRun(() -> ended.complete(null));
      stopRequested.thenRun(() -> startThread(() -> end(process)));
      CompletableFuture.delayedExecutor(START_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
          .execute(
              () -> fail("it was not ready in %d minutes".formatted(START_TIMEOUT.toMinutes())));
      Thread logger = startThread(() -> log.copy(process.getErrorStream()));
      sendSettings(process);
      if (!awaitEndpoint(process)) {
        int status = process.waitFor();
        logger.join(1000);
        fail("%s ended with exit status %d".formatted(command, status));
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      String cause = (e.getCause() == null ? e : e.getCause()).getMessage();
      // Java starts a process through a helper among its own files, which an upgrade replaces.
      if (String.valueOf(cause).contains("spawn helper")
          || Files.notExists(Path.of(System.getProperty("java.home"), "lib", "modules"))) {
        fail(
            "Java cannot start a process, as happens when it is upgraded while Neo4j runs",
            " Restart Neo4j.");
      } else {
        fail(
            "Neo4j's user (%s) cannot run %s (%s)"
                .formatted(System.getProperty("user.name"), command, cause));
      }
      ended.complete(null);
    }
  }

  private void sendSettings(Process process) {
    Map<String, Object> settings =
        Map.of(
            "flags", command.flags(),
            "processId", ProcessHandle.current().pid(),
            "heapBytes", Runtime.getRuntime().maxMemory());
    try {
      process.getOutputStream().write((Json.GSON.toJson(settings) + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException endedAlready) {
      // Its exit status and its log will say why.
      stop();
    }
  }

  /** Reads standard output until the service says that it is ready, and tells whether it did. */
  private boolean awaitEndpoint(Process process) throws IOException {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.contains(READY)) {
          JsonObject said = JsonParser.parseString(line.split(READY, 2)[1]).getAsJsonObject();
          URI url = URI.create(said.get("url").getAsString() + "/");
          long id = said.get("processId").getAsLong();
          ready.complete(new Endpoint(url, said.get("token").getAsString(), id, command.log()));
          return true;
        }
        log.append(line + "\n");
      }
    }
    return false;
  }

  private void fail(String reason) {
    fail(reason, log.quoteEnd() + REMEDY);
  }

  private void fail(String reason, String remedy) {
    if (ready.completeExceptionally(new Failure(FAILED + reason + "." + remedy))) {
      log.append(FAILED + reason + ".\n");
      stop();
    }
  }

  private static void end(Process process) {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        kill(process);
      }
    } catch (IOException | InterruptedException e) {
      kill(process);
    }
  }

  private static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    // Unlike the process's own method, this leaves its streams open for the last lines of the log.
    process.toHandle().destroyForcibly();
  }

  private static Thread startThread(Runnable task) {
    Thread thread = new Thread(task, "signfj-service");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
