package signfj.service;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import signfj.wire.Failure;

/** This class shares one HTTP client for each set of trusted certificates. */
final class HttpClients {
  private static final Map<List<Certificate>, HttpClient> CLIENTS = new ConcurrentHashMap<>();

  private HttpClients() {}

  /**
   * Returns a client that trusts the certificates in a PEM file or, if the path is empty, those
   * that Java trusts.
   */
  static HttpClient get(String file) {
    if (file.isEmpty()) {
      return CLIENTS.computeIfAbsent(List.of(), HttpClients::build);
    }
    try (InputStream pem = Files.newInputStream(Path.of(file))) {
      var certificates = CertificateFactory.getInstance("X.509").generateCertificates(pem);
      if (certificates.isEmpty()) {
        throw new Failure("The plugin finds no certificate in service.certificate, " + file + ".");
      }
      return CLIENTS.computeIfAbsent(List.copyOf(certificates), HttpClients::build);
    } catch (IOException | GeneralSecurityException e) {
      throw new Failure("The plugin cannot read service.certificate, " + file + ", as a PEM file.");
    }
  }

  private static HttpClient build(List<Certificate> certificates) {
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            // Nothing we do with a response blocks, so handing it to another thread would only cost
            // time.
            .executor(Runnable::run)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofMillis(1500));
    if (certificates.isEmpty()) {
      return builder.build();
    }
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null);
      for (Certificate certificate : certificates) {
        store.setCertificateEntry(String.valueOf(store.size()), certificate);
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return builder.sslContext(context).build();
    } catch (IOException | GeneralSecurityException e) {
      throw new Failure("The plugin cannot use service.certificate: " + e.getMessage());
    }
  }
}
