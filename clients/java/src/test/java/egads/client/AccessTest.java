package egads.client;

import static egads.client.ServerFixture.TOLERANCE;
import static egads.client.ServerFixture.assertFails;
import static egads.client.ServerFixture.makeBox;
import static egads.client.ServerFixture.volume;
import static egads.client.Servers.TOKEN;
import static egads.client.Servers.certificate;
import static io.grpc.Status.Code.UNAUTHENTICATED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
  @AutoClose private final Servers servers = new Servers();
  private final Path ca = certificate("ca.pem");

  private String startTlsServer(String... more) throws IOException {
    var flags = new ArrayList<>(List.of(more));
    flags.add("--tls-cert=" + certificate("server.pem"));
    flags.add("--tls-key=" + certificate("server.key"));
    return servers.start(flags.toArray(String[]::new));
  }

  private static ConnectionOptions at(String address) {
    return ConnectionOptions.from(Map.of()).withAddress(address).withToken(TOKEN);
  }

  private static void assertHidden(Object shown) {
    assertFalse(shown.toString().contains(TOKEN));
  }

  private static void assertWorks(ConnectionOptions options) {
    try (Session session = Session.open(options)) {
      assertEquals(24, volume(session, makeBox(session, 2, 3, 4)), TOLERANCE);
      assertHidden(List.of(options, session, session.channel()));
    }
  }

  @Test
  void aTokenLetsInAndIsNeverShown() throws IOException {
    var options = at(servers.start());
    assertWorks(options);
    assertFails(UNAUTHENTICATED, () -> Session.open(options.withToken(null)));
    assertHidden(assertFails(UNAUTHENTICATED, () -> Session.open(options.withToken(TOKEN + "x"))));
    assertHidden(
        assertThrows(IllegalArgumentException.class, () -> options.withToken(TOKEN + "\n")));
  }

  @Test
  void tlsTrustsTheGivenAuthorityAlone() throws IOException {
    var options = at(startTlsServer());
    assertWorks(options.withCa(ca));
    // The status of plain text depends on whether gRPC reads the server's alert.
    assertThrows(EgadsException.class, () -> Session.open(options));
    assertFails(UNAVAILABLE, () -> Session.open(options.withCa(certificate("stranger.pem"))));
    var absent = options.withCa(certificate("absent.pem"));
    assertThrows(UncheckedIOException.class, () -> Session.open(absent));
  }

  @Test
  void httpsTrustsTheAuthoritiesOfTheJvm(@TempDir Path folder)
      throws IOException, GeneralSecurityException {
    var options = at("https://" + startTlsServer());
    assertFails(UNAVAILABLE, () -> Session.open(options));
    Path file = folder.resolve("trusted");
    try (var pem = Files.newInputStream(ca);
        var output = Files.newOutputStream(file)) {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
      store.store(output, new char[0]);
    }
    var before = (Properties) System.getProperties().clone();
    System.setProperty("javax.net.ssl.trustStore", file.toString());
    try {
      assertWorks(options);
    } finally {
      System.setProperties(before);
    }
  }

  @Test
  void mutualTlsNeedsACertificateThatTheAuthoritySigned() throws IOException {
    var options = at(startTlsServer("--tls-client-ca=" + ca)).withCa(ca);
    var alice = options.withClientCert(certificate("alice.pem"));
    assertWorks(alice.withClientKey(certificate("alice.key")));
    assertThrows(IllegalArgumentException.class, () -> Session.open(alice));
    assertFails(UNAVAILABLE, () -> Session.open(options));
    var stranger =
        options
            .withClientCert(certificate("stranger.pem"))
            .withClientKey(certificate("stranger.key"));
    assertFails(UNAVAILABLE, () -> Session.open(stranger));
  }

  @Test
  void theEnvironmentGivesTheDefaults() throws IOException {
    assertWorks(
        ConnectionOptions.from(
            Map.of(
                "EGADS_SERVER", startTlsServer("--tls-client-ca=" + ca),
                "EGADS_TOKEN", TOKEN + "\n",
                "EGADS_CA", ca.toString(),
                "EGADS_CLIENT_CERT", certificate("alice.pem").toString(),
                "EGADS_CLIENT_KEY", certificate("alice.key").toString())));
    var wrong = Map.of("EGADS_RETRY_SECONDS", "soon");
    assertThrows(IllegalArgumentException.class, () -> ConnectionOptions.from(wrong));
  }
}
