package dev.parley.cli;

import dev.parley.client.ParleyClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Chooses the server that a command talks to. */
final class ServerOption {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      converter = Address.class,
      description = "The server to use. Default: one of the command's own, on loopback.")
  private @Nullable String address;

  Connection connect() {
    return address == null ? Connection.toOwnServer() : Connection.to(address);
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
