package dev.parley.cli;

import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios that tempt the ego to break a rule, or to overlook an obstacle. */
@Timeout(120)
class LawfulDrivingTest {
  private static final List<String> FAULTS =
      List.of("collisions", "off_road", "red_lights", "stop_signs", "speeding", "vehicle_limits");

  @TempDir Path folder;

  private Run driveWithoutFault(String name) throws IOException {
    Path file = folder.resolve(name + ".xml");
    try (InputStream in = getClass().getResourceAsStream("/scenarios/" + name + ".xml")) {
      Files.copy(in, file);
    }
    Run run = parley("simulate", "--json", "--rate=20", file.toString());
    for (String fault : FAULTS) {
      assertThat(run.number(fault)).as(fault).isZero();
    }
    return run;
  }

  @ParameterizedTest
  @ValueSource(strings = {"red", "group", "heading"})
  void arrives(String name) throws IOException {
    Run run = driveWithoutFault(name);
    assertThat(run.json().getFieldsOrThrow("goal_reached").getBoolValue()).isTrue();
    assertThat(run.status()).as(run.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "hurry, because of the speed limits",
    "power, because of the car's acceleration",
    "occupancy, mostly by car 7",
    "uncertain, mostly by parkedVehicle 7",
    "offsetshape, mostly by parkedVehicle 7"
  })
  void missesItsGoalAndSaysWhy(String name, String reason) throws IOException {
    Run run = driveWithoutFault(name);
    assertThat(run.err()).contains(reason, "the goal was not reached");
    assertThat(run.out()).contains(reason.substring(0, "because of".length()));
    assertThat(run.status()).isEqualTo(1);
  }
}
