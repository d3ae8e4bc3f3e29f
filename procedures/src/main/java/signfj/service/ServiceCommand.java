package signfj.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command holds all the settings with which the plugin starts the service.
 *
 * @param words the program and its arguments
 * @param flags the values for flags of {@code signfj serve}, from the keys that begin with "serve."
 * @param folder the folder of signfj.conf, in which the service runs
 * @param cache the folder of the compiled kernels, or an empty text to leave the choice to numba
 * @param log the file that receives the service's log
 */
record ServiceCommand(
    List<String> words, Map<String, String> flags, Path folder, String cache, Path log) {
  private static final String FLAG_PREFIX = "serve.";
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  /** Reads the command from the settings, if they have one. */
  static Optional<ServiceCommand> read(Settings settings) {
    String line = settings.get("SIGNFJ_SERVICE_COMMAND", "service.command", "");
    if (line.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> flags = new TreeMap<>();
    for (String key : settings.properties.stringPropertyNames()) {
      if (key.startsWith(FLAG_PREFIX)) {
        flags.put(
            key.substring(FLAG_PREFIX.length()), settings.properties.getProperty(key).strip());
      }
    }
    String cache = settings.get("SIGNFJ_SERVICE_CACHE", "service.cache", "");
    // Whoever chooses the cache can run code too, because the service loads the kernels from it.
    if (Stream.of("service.command", "service.cache").anyMatch(settings.properties::containsKey)) {
      FileOwnership.checkOthersCannotWrite(settings.file);
    }
    Path folder = settings.file.getParent();
    Path log =
        folder.resolve(settings.get("SIGNFJ_SERVICE_LOG", "service.log", "../logs/signfj.log"));
    return Optional.of(new ServiceCommand(split(line), flags, folder, cache, log.normalize()));
  }

  /**
   * Prepares the process, which inherits Neo4j's environment except for what is not meant for it.
   */
  ProcessBuilder prepareProcess() {
    ProcessBuilder builder = new ProcessBuilder(words);
    if (Files.isDirectory(folder)) {
      builder.directory(folder.toFile());
    }
    Map<String, String> variables = builder.environment();
    variables.keySet().removeIf(name -> name.matches("NEO4J_.*|SIGNFJ_(HOST|PORT|TOKEN.*)"));
    variables.put("SIGNFJ_STARTED_BY_PLUGIN", "1");
    variables.put("PYTHONIOENCODING", "utf-8");
    if (!cache.isEmpty()) {
      variables.put("NUMBA_CACHE_DIR", folder.resolve(cache).toString());
    }
    return builder;
  }

  /** Returns only the program, because a flag may hold a password. */
  @Override
  public String toString() {
    return words.get(0);
  }

  /** Splits a line at the spaces that are outside quotes. No shell is involved. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    WORD.matcher(line)
        .results()
        .forEach(word -> words.add(QUOTED.matcher(word.group()).replaceAll("$1$2")));
    return words;
  }
}
