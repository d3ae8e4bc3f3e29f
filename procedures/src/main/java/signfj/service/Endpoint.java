package signfj.service;

import java.net.URI;
import java.nio.file.Path;

/**
 * An endpoint is a running service and the token that it expects. Only a service that the plugin
 * started has a process id and a log.
 */
public record Endpoint(URI url, String token, Long processId, Path log) {
  /** Describes the service that an operator started. */
  public Endpoint(URI url, String token) {
    this(url, token, null, null);
  }

  /** Tells whether the plugin started this service. */
  public boolean isChild() {
    return processId != null;
  }

  /** Returns the sentence that follows an error in reaching this service. */
  String remedy() {
    return isChild()
        ? " Its log is %s. Once its process (%d) has ended, the next call starts another."
            .formatted(log, processId)
        : " Check `signfj serve`; `signfj doctor` finds the cause.";
  }

  /** Returns only the URL, so that no message can show the token. */
  @Override
  public String toString() {
    return url.toString();
  }
}
