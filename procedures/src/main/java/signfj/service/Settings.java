package signfj.service;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import signfj.wire.Failure;

/**
 * These settings say how to reach the service. They come from the server's environment, or else
 * from conf/signfj.conf, because an unknown key in neo4j.conf would stop the server.
 */
final class Settings {
  private static final String NAME = "signfj.conf";
  private static final String REMEDY = " Run `signfj install`, then `signfj doctor`.";

  private final List<Path> places = listPlaces();
  final Path file =
      places.stream()
          .filter(Files::exists)
          .findFirst()
          .or(() -> places.stream().filter(it -> !Files.notExists(it)).findFirst())
          .orElse(places.get(0));
  final Properties properties = read(file);

  /** Returns the address at which an operator may have started the service. */
  URI url() {
    String address = get("SIGNFJ_SERVICE_URL", "service.url", "http://127.0.0.1:7690");
    if (!address.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new Failure("The plugin's service.url is not an http or https address." + REMEDY);
    }
    return URI.create(address.replaceAll("/*$", "") + "/");
  }

  /** Returns the token of the service at {@link #url}, if there is a usable one. */
  Optional<String> findToken() {
    return Optional.of(get("SIGNFJ_TOKEN", "token", "")).filter(it -> it.matches("[!-~]+"));
  }

  /** Returns the token of the service at {@link #url}. */
  String requireToken() {
    return findToken().orElseThrow(this::explainMissingToken);
  }

  private Failure explainMissingToken() {
    String message =
        "The plugin finds no usable token for `signfj serve` in SIGNFJ_TOKEN or %s.%s In a container, "
            + "mount the folder of signfj.conf as /signfj, and set SIGNFJ_CONF=/signfj/signfj.conf.";
    String files =
        (Files.exists(file) ? Stream.of(file) : places.stream())
            .map(Path::toString)
            .collect(Collectors.joining(" or "));
    return new Failure(message.formatted(files, REMEDY));
  }

  /** Returns the path of the certificates to trust, or an empty text for those that Java trusts. */
  String certificate() {
    String name = get("SIGNFJ_SERVICE_CERTIFICATE", "service.certificate", "");
    return name.isEmpty() ? "" : file.resolveSibling(name).toString();
  }

  /** Returns how long the service may show no sign of life. */
  Duration stallTimeout() {
    String seconds = get("SIGNFJ_STALL_SECONDS", "stall.seconds", "30");
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw new Failure("The plugin's stall.seconds must be a whole number from 1 to 999999.");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }

  /** Returns the value of a variable, or else that of a key in the file, or else the fallback. */
  String get(String variable, String key, String fallback) {
    String value = System.getenv(variable);
    return (value == null || value.isBlank() ? properties.getProperty(key, fallback) : value)
        .strip();
  }

  private static Properties read(Path path) {
    Properties properties = new Properties();
    // In a folder that we may not enter, both exists and notExists are false. That is no error if
    // the environment gives the token.
    if (Files.notExists(path) || !Files.exists(path) && System.getenv("SIGNFJ_TOKEN") != null) {
      return properties;
    }
    try {
      // Some editors on Windows begin a file with a byte order mark.
      properties.load(new StringReader(Files.readString(path).replaceFirst("^\\x{FEFF}", "")));
    } catch (AccessDeniedException e) {
      String user = System.getProperty("user.name");
      throw new Failure(
          ("Neo4j's user (%s) may not read %s. As root, run `signfj install` with --owner and that "
                  + "user or, for a container, its uid (7474 in the official image).")
              .formatted(user, path));
    } catch (IOException | IllegalArgumentException e) {
      throw new Failure("The plugin cannot read " + path + " as settings in UTF-8." + REMEDY);
    }
    return properties;
  }

  /**
   * Lists where the file may be. The first that exists counts, or else the first in a folder that
   * we may not enter.
   */
  private static List<Path> listPlaces() {
    String given = System.getenv("SIGNFJ_CONF");
    if (given != null) {
      return List.of(Path.of(given).toAbsolutePath());
    }
    Path besidePlugins = locateJar().getParent().resolveSibling("conf").resolve(NAME);
    return Stream.of(
            locateUnder("NEO4J_CONF", NAME),
            besidePlugins,
            locateUnder("NEO4J_HOME", "conf/" + NAME))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Path locateUnder(String variable, String name) {
    String folder = System.getenv(variable);
    return folder == null || folder.isBlank() ? null : Path.of(folder, name).toAbsolutePath();
  }

  /** Returns the path of the plugin's own jar. */
  static Path locateJar() {
    try {
      return Path.of(Settings.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new Failure("The plugin cannot find its own folder. Set SIGNFJ_CONF to its settings.");
    }
  }
}
