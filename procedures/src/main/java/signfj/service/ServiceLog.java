package signfj.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * This class writes the log of a service that the plugin started, and remembers its end for error
 * messages. A full file replaces the previous one, whose name ends in ".1".
 */
final class ServiceLog {
  private static final long MAX_FILE_BYTES = 5 << 20;
  private static final int REMEMBERED_CHARACTERS = 1200;
  private static final int QUOTED_LINES = 5;

  private final Path file;
  private final StringBuilder end = new StringBuilder();
  private boolean written = true;

  /** Makes a log that appends to {@code file}. */
  ServiceLog(Path file) {
    this.file = file;
  }

  /** Appends everything from a stream, until it ends. */
  void copy(InputStream stream) {
    try (Reader reader = new InputStreamReader(stream, UTF_8)) {
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        append(new String(buffer, 0, count));
      }
    } catch (IOException closed) {
      append("The plugin can no longer read this log.\n");
    }
  }

  /** Appends text. A file that cannot be written must not stop the service. */
  synchronized void append(String text) {
    end.append(text).delete(0, Math.max(0, end.length() - REMEMBERED_CHARACTERS));
    try {
      if (Files.exists(file) && Files.size(file) > MAX_FILE_BYTES) {
        Files.move(file, Path.of(file + ".1"), REPLACE_EXISTING);
      }
      Files.write(file, text.getBytes(UTF_8), CREATE, APPEND);
      written = true;
    } catch (IOException e) {
      written = false;
    }
  }

  /** Returns a sentence that quotes the last lines, to follow an error message. */
  synchronized String quoteEnd() {
    List<String> lines = end.toString().strip().lines().toList();
    if (lines.isEmpty()) {
      return "";
    }
    String last =
        String.join("\n", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
    return " Its log (%s%s) ends:\n%s\n"
        .formatted(file, written ? "" : ", which cannot be written", last);
  }
}
