package dev.parley.server.internal.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.util.CertificateUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A server's TLS credentials, from PEM files that are checked before anyone connects. */
public final class Tls {
  private Tls() {}

  /**
   * With {@code clientCa}, every client must show a certificate that it has issued.
   *
   * @throws IllegalArgumentException whose message begins with the setting at fault
   */
  public static ServerCredentials credentials(Path certificate, Path key, @Nullable Path clientCa)
      throws IOException {
    byte[] chain = pem("tls-cert", certificate);
    byte[] secret = pem("tls-key", key);
    requireMatch(certificates("tls-cert", certificate, chain)[0], secret, key);
    TlsServerCredentials.Builder tls =
        TlsServerCredentials.newBuilder()
            .keyManager(new ByteArrayInputStream(chain), new ByteArrayInputStream(secret));
    if (clientCa != null) {
      byte[] roots = pem("tls-client-ca", clientCa);
      certificates("tls-client-ca", clientCa, roots);
      tls.trustManager(new ByteArrayInputStream(roots))
          .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    }
    return tls.build();
  }

  private static byte[] pem(String setting, Path file) {
    return SettingFiles.read(setting, file)
        .lines()
        .map(String::strip)
        .collect(Collectors.joining("\n", "", "\n"))
        .getBytes(UTF_8);
  }

  private static X509Certificate[] certificates(String setting, Path file, byte[] pem) {
    // A file may hold the key as well, which the JDK's parser would not pass over.
    String only =
        new String(pem, UTF_8).replaceAll("(?s)-----BEGIN [A-Z ]*KEY-----.*?KEY-----\n", "");
    String problem = setting + ": expected PEM certificates in " + file;
    try {
      X509Certificate[] found =
          CertificateUtils.getX509Certificates(new ByteArrayInputStream(only.getBytes(UTF_8)));
      if (found.length == 0) {
        throw new IllegalArgumentException(problem);
      }
      return found;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  /** A key of another certificate would otherwise show only as failed handshakes. */
  private static void requireMatch(X509Certificate certificate, byte[] pem, Path file) {
    String problem =
        "tls-key: expected the certificate's own RSA or EC key in "
            + file
            + ", as unencrypted PKCS#8 (openssl pkcs8 -topk8 -nocrypt)";
    boolean matches;
    try {
      PrivateKey key = CertificateUtils.getPrivateKey(new ByteArrayInputStream(pem));
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      matches = signature.verify(signed);
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(problem, e);
    }
    if (!matches) {
      throw new IllegalArgumentException(problem);
    }
  }
}
