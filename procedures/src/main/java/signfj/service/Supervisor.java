package signfj.service;

import signfj.wire.Failure;

/**
 * This class keeps at most one service running as a child of Neo4j, for all calls to share. After
 * repeated failures to start one, it waits longer and longer before it tries again.
 */
final class Supervisor {
  static final Supervisor INSTANCE = new Supervisor();

  private static final long MAX_DELAY_SECONDS = 30;
  private static final long NANOS = 1_000_000_000L;

  private ServiceProcess current;
  private boolean stopped;
  private int failures;
  private long lastFailure;
  private String lastError;

  private Supervisor() {}

  /**
   * Returns the process that runs this command or is starting to, and starts one if there is none.
   * A process with other settings is replaced.
   */
  synchronized ServiceProcess obtain(ServiceCommand command) {
    if (current == null || !current.command.equals(command)) {
      failures = 0;
    } else if (!stopped) {
      return current;
    }
    long delay = failures < 2 ? 0 : Math.min(1L << Math.min(failures - 1, 8), MAX_DELAY_SECONDS);
    long remaining = delay - (System.nanoTime() - lastFailure) / NANOS;
    if (delay > 0 && remaining > 0) {
      throw new Failure(
          "After %d failed starts, the plugin waits %d s before the next. %s"
              .formatted(failures, remaining, lastError));
    }
    ServiceProcess started = new ServiceProcess(command);
    started.ready.whenComplete((endpoint, error) -> recordStart(started, error));
    started.startAfter(current);
    current = started;
    stopped = false;
    return started;
  }

  /** Stops a process that no longer answers, unless another call has replaced it already. */
  synchronized void discard(ServiceProcess process) {
    process.stop();
    stopped |= process.equals(current);
  }

  /** Stops the process, if there is one. */
  synchronized void stop() {
    if (current != null) {
      discard(current);
    }
  }

  private synchronized void recordStart(ServiceProcess process, Throwable error) {
    if (!process.equals(current)) {
      return;
    }
    failures = error == null ? 0 : failures + 1;
    if (error instanceof Failure failure) {
      stopped = true;
      lastFailure = System.nanoTime();
      lastError = failure.text();
    }
  }
}
