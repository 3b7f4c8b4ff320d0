package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.TextFiles;
import dev.parley.client.ParleyClient;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Chooses the server that a command talks to. */
final class ServerOption {
  private static final String TOKEN_VARIABLE = "PARLEY_TOKEN";

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      converter = Address.class,
      description = "The server to use. Default: one of the command's own, on loopback.")
  private @Nullable String address;

  @Option(names = "--tls", description = "Use TLS, and trust the JVM's certificate authorities.")
  private boolean tls;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Use TLS, and trust the certificates in this PEM file.")
  private @Nullable Path authorities;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Use TLS, and show this PEM client certificate.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as PEM PKCS#8.")
  private @Nullable Path key;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "Send the bearer token in this file. Default: the one in " + TOKEN_VARIABLE + ", if any.")
  private @Nullable Path tokenFile;

  Connection connect() throws BadInputException {
    if (address != null) {
      return Connection.to(address, secure(ParleyClient.builder(address)));
    }
    if (tls || authorities != null || certificate != null || key != null || tokenFile != null) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, "TLS and tokens need --server");
    }
    return Connection.toOwnServer();
  }

  private ParleyClient.Builder secure(ParleyClient.Builder client) throws BadInputException {
    if ((certificate == null) != (key == null)) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, "--tls-cert and --tls-key go together");
    }
    String token = tokenFile == null ? System.getenv(TOKEN_VARIABLE) : TextFiles.text(tokenFile);
    try {
      if (tls) {
        client.tls();
      }
      if (authorities != null) {
        client.tls(authorities);
      }
      if (certificate != null && key != null) {
        client.certificate(certificate, key);
      }
      return token == null || (token.isEmpty() && tokenFile == null)
          ? client
          : client.token(token.strip());
    } catch (IOException | IllegalArgumentException e) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, String.valueOf(e.getMessage()));
    }
  }

  /** Makes a mistyped address a usage error. */
  static final class Address implements ITypeConverter<String> {
    @Override
    public String convert(String value) {
      try {
        ParleyClient.builder(value);
        return value;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "expected HOST:PORT, such as localhost:50051 or [::1]:50051, got '" + value + "'");
      }
    }
  }
}
