package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Message;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Published problems, and games that tempt a solver to a wrong answer, with their right values. */
class HardGamesTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private static <B extends Message.Builder> B read(String name, B message) throws IOException {
    try (Reader file =
        new InputStreamReader(
            HardGamesTest.class.getResourceAsStream("/hard-games/" + name + ".json"),
            StandardCharsets.UTF_8)) {
      JsonFormat.parser().merge(file, message);
      return message;
    }
  }

  static List<Arguments> games() throws IOException {
    List<Arguments> games = new ArrayList<>();
    for (String folder : List.of("published/", "solves/")) {
      read(folder + "expected", Struct.newBuilder())
          .getFieldsMap()
          .forEach(
              (name, expected) ->
                  games.add(Arguments.of(folder + name, expected.getStructValue())));
    }
    return games;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("games")
  void convergesToItsValue(String name, Struct expected) throws Exception {
    Plan plan = loopback.solve(read(name, Game.newBuilder()).build());
    assertThat(plan.getStatus()).as(plan.getFailure()).isEqualTo(PlanAssertions.CONVERGED);
    if (expected.containsFields("cost_at_most")) {
      double most = expected.getFieldsOrThrow("cost_at_most").getNumberValue();
      assertThat(plan.getPlayers(0).getCost()).isLessThanOrEqualTo(most + 0.01 * Math.abs(most));
    }
    if (expected.containsFields("controls")) {
      assertThat(PlanAssertions.controls(plan))
          .containsExactly(
              expected.getFieldsOrThrow("controls").getListValue().getValuesList().stream()
                  .mapToDouble(Value::getNumberValue)
                  .toArray(),
              within(0.01));
    }
  }
}
