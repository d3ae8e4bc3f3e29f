package signfj;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;

/**
 * These settings say how to reach the service. They come from the server's environment, or else
 * from conf/signfj.conf, because an unknown key in neo4j.conf would stop the server.
 */
record Settings(URI url, String token, String certificate, Duration stallTimeout) {
  private static final String REMEDY = " Run `signfj install`, then `signfj doctor`.";

  /** Reads and checks the settings. Each call does this anew, so a change needs no restart. */
  static Settings load() {
    Properties file = read();
    String token = readSetting(file, "SIGNFJ_TOKEN", "token", "");
    if (!token.matches("[!-~]+")) {
      throw new Failure(
          "The plugin finds no usable token for `signfj serve` in SIGNFJ_TOKEN or %s.%s"
              .formatted(locateFile(), REMEDY));
    }
    String address =
        readSetting(file, "SIGNFJ_SERVICE_URL", "service.url", "http://127.0.0.1:7690");
    String seconds = readSetting(file, "SIGNFJ_STALL_SECONDS", "stall.seconds", "30");
    if (!address.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new Failure("The plugin's service.url is not an http or https address." + REMEDY);
    }
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw new Failure("The plugin's stall.seconds must be a whole number from 1 to 999999.");
    }
    String certificate = readSetting(file, "SIGNFJ_SERVICE_CERTIFICATE", "service.certificate", "");
    return new Settings(
        URI.create(address.replaceAll("/*$", "") + "/"),
        token,
        certificate.isEmpty() ? "" : locateFile().resolveSibling(certificate).toString(),
        Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** Returns only the URL, so that no message can show the token. */
  @Override
  public String toString() {
    return url.toString();
  }

  private static String readSetting(Properties file, String variable, String key, String fallback) {
    String value = System.getenv(variable);
    return (value == null || value.isBlank() ? file.getProperty(key, fallback) : value).strip();
  }

  private static Properties read() {
    Properties properties = new Properties();
    Path path = locateFile();
    // In a folder that we may not enter, both exists and notExists are false. That is no error if
    // the environment gives the token.
    if (Files.notExists(path) || !Files.exists(path) && System.getenv("SIGNFJ_TOKEN") != null) {
      return properties;
    }
    try (Reader reader = Files.newBufferedReader(path)) {
      properties.load(reader);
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

  private static Path locateFile() {
    String given = System.getenv("SIGNFJ_CONF");
    if (given != null) {
      return Path.of(given);
    }
    try {
      URI jar = Settings.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return Path.of(jar).getParent().resolveSibling("conf").resolve("signfj.conf");
    } catch (URISyntaxException e) {
      throw new Failure("The plugin cannot find its own folder. Set SIGNFJ_CONF to its settings.");
    }
  }
}
