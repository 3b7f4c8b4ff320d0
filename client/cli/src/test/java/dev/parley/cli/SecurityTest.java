package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.parley.cli.internal.input.GameFile;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TLS and tokens, from the command through the client to the server. */
@Timeout(120)
class SecurityTest {
  private static final String PASSWORD = "only-a-test";
  private static final String TOKEN = "0123456789abcdef";

  @TempDir static Path folder;

  /** Each certificate is its own authority. The server trusts Alice's and Bob's. */
  @BeforeAll
  static void issueCertificates() throws Exception {
    Path store = folder.resolve("keys.p12");
    for (String name : List.of("server", "alice", "bob", "mallory")) {
      String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
      Process process =
          new ProcessBuilder(
                  keytool,
                  "-genkeypair",
                  "-keyalg",
                  "EC",
                  "-alias",
                  name,
                  "-dname",
                  "CN=" + name,
                  "-ext",
                  "san=ip:127.0.0.1",
                  "-keystore",
                  store.toString(),
                  "-storepass",
                  PASSWORD)
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
      KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
      Files.writeString(
          file(name + ".pem"), pem("CERTIFICATE", keys.getCertificate(name).getEncoded()));
      Files.writeString(
          file(name + ".key"),
          pem("PRIVATE KEY", keys.getKey(name, PASSWORD.toCharArray()).getEncoded()));
    }
    Files.writeString(
        file("clients.pem"),
        Files.readString(file("alice.pem")) + Files.readString(file("bob.pem")));
    Files.writeString(
        file("both.pem"),
        Files.readString(file("server.key")) + Files.readString(file("server.pem")));
    Files.writeString(file("tokens"), "alice:" + TOKEN);
    Files.writeString(file("token"), "\uFEFF" + TOKEN + "\r\n");
  }

  private static String pem(String kind, byte[] der) {
    return String.join(
        "\r\n",
        "-----BEGIN " + kind + "-----",
        Base64.getMimeEncoder().encodeToString(der),
        "-----END " + kind + "-----",
        "");
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }

  private static ParleyServer.Builder secure() {
    return ParleyServer.builder()
        .port(0)
        .grace(Duration.ZERO)
        .tls(file("server.pem"), file("server.key"));
  }

  /** Options such as "tls-ca=server.pem" name files in the folder. */
  private static Run solve(ParleyServer server, String... options) {
    List<String> args =
        new ArrayList<>(List.of("solve", example("swap-2"), "--server=127.0.0.1:" + server.port()));
    for (String option : options) {
      args.add("--" + option.replace("=", "=" + folder + File.separator));
    }
    return parley(args.toArray(String[]::new));
  }

  @Test
  void aServerWithTlsAndTokensNeedsBoth() throws IOException {
    try (ParleyServer server =
        secure().tls(file("both.pem"), file("both.pem")).tokenFile(file("tokens")).start()) {
      assertThat(solve(server, "tls-ca=server.pem", "token-file=token").status()).isZero();
      assertThat(solve(server, "tls-ca=server.pem").err()).contains("expects a bearer token");
      assertThat(solve(server, "tls-ca=bob.pem", "token-file=token").status()).isEqualTo(3);
      assertThat(solve(server, "tls", "token-file=token").status()).isEqualTo(3);
      assertThat(solve(server, "token-file=token").status()).isEqualTo(3);
      assertThat(solve(server, "tls-ca=token").err())
          .startsWith("parley: a TLS file")
          .hasLineCount(1);
      assertThat(solve(server, "tls-ca=missing.pem").status()).isEqualTo(2);
    }
  }

  @Test
  void mutualTlsAdmitsOnlyTrustedCertificates() throws IOException {
    try (ParleyServer server = secure().tlsClientCa(file("clients.pem")).start()) {
      assertThat(solve(server, "tls-ca=server.pem", "tls-cert=bob.pem", "tls-key=bob.key").status())
          .isZero();
      assertThat(
              solve(server, "tls-ca=server.pem", "tls-cert=mallory.pem", "tls-key=mallory.key")
                  .status())
          .isEqualTo(3);
      assertThat(solve(server, "tls-ca=server.pem").status()).isEqualTo(3);
    }
  }

  @Test
  void aSessionBelongsToTheCertificateThatOpenedIt() throws Exception {
    try (ParleyServer server = secure().tlsClientCa(file("clients.pem")).start()) {
      Open.Builder open =
          Open.newBuilder().setGame(GameFile.read(Path.of(example("swap-2"))).game());
      open.setResumeToken(open(server, "alice", open).getResumeToken());

      assertThat(open(server, "bob", open).getResumed()).isFalse();
      assertThat(open(server, "alice", open).getResumed()).isTrue();
    }
  }

  private static Opened open(ParleyServer server, String who, Open.Builder open) throws Exception {
    ChannelCredentials credentials =
        TlsChannelCredentials.newBuilder()
            .trustManager(file("server.pem").toFile())
            .keyManager(file(who + ".pem").toFile(), file(who + ".key").toFile())
            .build();
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress("127.0.0.1", server.port(), credentials).build();
    try {
      var call = PlannerServiceGrpc.newBlockingV2Stub(channel).replan();
      call.write(ReplanRequest.newBuilder().setOpen(open).build());
      return call.read().getOpened();
    } finally {
      channel.shutdownNow();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "server.pem, bob.key, tls-key: expected",
    "server.pem, server.pem, tls-key: expected",
    "token, server.key, tls-cert: expected",
    "missing, server.key, tls-cert: cannot read"
  })
  void aServersBadTlsFileIsNamedAtTheStart(String certificate, String key, String message) {
    assertThatThrownBy(() -> secure().tls(file(certificate), file(key)).start())
        .hasMessageStartingWith(message);
  }
}
