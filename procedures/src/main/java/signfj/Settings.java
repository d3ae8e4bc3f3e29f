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
 * Where the service is: from the server's environment, or else conf/signfj.conf. An unknown key in
 * neo4j.conf would stop the server. They are read on each call, so a change needs no restart.
 */
record Settings(URI url, String token, String certificate, Duration patience) {
  private static final String REMEDY = " Run `signfj install`, then `signfj doctor`.";

  static Settings load() {
    Properties file = read();
    String token = setting(file, "SIGNFJ_TOKEN", "token", "");
    if (!token.matches("[!-~]+")) {
      throw new Failure(
          "The plugin finds no usable token for `signfj serve` in SIGNFJ_TOKEN or %s.%s"
              .formatted(path(), REMEDY));
    }
    String address = setting(file, "SIGNFJ_SERVICE_URL", "service.url", "http://127.0.0.1:7690");
    String seconds = setting(file, "SIGNFJ_STALL_SECONDS", "stall.seconds", "30");
    if (!address.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new Failure("The plugin's service.url is not an http or https address." + REMEDY);
    }
    if (!seconds.matches("[1-9]\\d{0,5}")) {
      throw new Failure("The plugin's stall.seconds must be a whole number from 1 to 999999.");
    }
    String certificate = setting(file, "SIGNFJ_SERVICE_CERTIFICATE", "service.certificate", "");
    return new Settings(
        URI.create(address.replaceAll("/*$", "") + "/"),
        token,
        certificate.isEmpty() ? "" : path().resolveSibling(certificate).toString(),
        Duration.ofSeconds(Long.parseLong(seconds)));
  }

  @Override
  public String toString() {
    return url.toString();
  }

  private static String setting(Properties file, String variable, String key, String fallback) {
    String value = System.getenv(variable);
    return (value == null || value.isBlank() ? file.getProperty(key, fallback) : value).strip();
  }

  private static Properties read() {
    Properties properties = new Properties();
    Path path = path();
    // Behind a closed folder, a file neither exists nor is known not to.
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

  private static Path path() {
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
