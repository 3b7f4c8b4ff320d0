package dev.parley.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.server.ParleyServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The baseline of the commands cannot see what they read from the environment. */
class EnvironmentVariablesTest {
  private static final String TOKEN = "sixteen-or-more-characters";

  @Test
  void theCommandSendsTheTokenInItsEnvironment(@TempDir Path scratch) throws Exception {
    Path tokens = Files.writeString(scratch.resolve("tokens"), "fleet:" + TOKEN + "\n");
    String game = Path.of(System.getProperty("parley.examples"), "swap-2.json").toString();
    try (ParleyServer server =
        ParleyServer.builder().port(0).warmUp(Duration.ZERO).tokenFile(tokens).start()) {
      String[] solve = {"solve", "--server=127.0.0.1:" + server.port(), game};

      Command with = Command.parley(scratch, Map.of("PARLEY_TOKEN", TOKEN), solve);
      Command without = Command.parley(scratch, Map.of("PARLEY_TOKEN", ""), solve);

      assertThat(with.status()).as(with.err()).isZero();
      assertThat(without.status()).isNotZero();
      assertThat(without.err()).contains("token");
    }
  }

  @Test
  void theServerTakesAnOptionFromItsEnvironment(@TempDir Path scratch) throws Exception {
    Command server =
        Command.parleyServer(scratch, Map.of("PARLEY_MAX_SESSIONS", "many"), "--port=0");

    assertThat(server.status()).isEqualTo(2);
    assertThat(server.err()).contains("--max-sessions", "many");
  }
}
