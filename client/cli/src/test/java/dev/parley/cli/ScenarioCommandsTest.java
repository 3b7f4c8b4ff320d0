package dev.parley.cli;

import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.v1.Game;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code simulate} and {@code import}, on CommonRoad files. */
@Timeout(120)
class ScenarioCommandsTest {
  private static final String TURN =
      Path.of(System.getProperty("parley.examples"), "scenarios/left-turn.xml").toString();

  @TempDir Path folder;

  private Run drive(Street street, String... options) throws IOException {
    List<String> args =
        new ArrayList<>(List.of("simulate", "--json", "--rate=20", street.writeTo(folder)));
    args.addAll(List.of(options));
    return parley(args.toArray(String[]::new));
  }

  private static void assertArrivesUnharmed(Run run) throws IOException {
    assertThat(run.json().getFieldsOrThrow("goal_reached").getBoolValue()).as(run.out()).isTrue();
    assertThat(run.number("collisions")).isZero();
    assertThat(run.number("off_road")).isZero();
    assertThat(run.number("least_clearance")).isGreaterThan(0.2);
  }

  private static double finalX(Run run) throws IOException {
    return run.json()
        .getFieldsOrThrow("final_states")
        .getListValue()
        .getValues(0)
        .getStructValue()
        .getFieldsOrThrow("state")
        .getListValue()
        .getValues(0)
        .getNumberValue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"reactive", "replayed"})
  void turnsLeftAcrossOncomingTraffic(String traffic) throws IOException {
    Path page = SavedPage.forBrowser("left-turn");
    Run run =
        parley(
            "simulate",
            TURN,
            "--json",
            "--rate=20",
            "--traffic",
            traffic,
            "--report",
            page.toString());

    assertArrivesUnharmed(run);
    assertThat(finalX(run)).isLessThan(-10);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(SavedPage.read(page).at("runs.0").actors(0)).contains("player ego");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void passesAParkedCar(boolean onTheOncomingLane) throws IOException {
    assertArrivesUnharmed(
        drive(Street.withTwoLanes(onTheOncomingLane).parked(50, 0).problem(1, 10, 100, 0, 15)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 3.5, 4})
  void comesBackFromTheOncomingLaneWhenTheOneThatItPassesDrivesOff(double at) throws IOException {
    Street street =
        Street.withTwoLanes(true).car(0, t -> 50 + 2 * Math.pow(Math.max(0, t - at), 2));
    Run run = drive(street.problem(1, 10, 150, 0, 25));

    assertArrivesUnharmed(run);
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void waitsBehindAParkedCarThatBlocksTheStreet() throws IOException {
    Run run = drive(Street.withOneLane().parked(50, 0).problem(1, 10, 100, 0, 12));

    assertThat(run.number("collisions") + run.number("off_road")).isZero();
    assertThat(finalX(run)).isBetween(30.0, 45.4);
    assertThat(run.err()).contains("the goal was not reached");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void overtakesACarThatWouldMakeItLate() throws IOException {
    assertArrivesUnharmed(
        drive(Street.withTwoLanes(false).car(0, t -> 30 + 4 * t).problem(1, 12, 150, 0, 14)));
  }

  @Test
  void avoidsAPedestrian() throws IOException {
    assertArrivesUnharmed(drive(Street.withOneLane().walker(40, -4).problem(1, 10, 80, 0, 16)));
  }

  @Test
  void startsFromRestAndArrivesWhenTheGoalOpens() throws IOException {
    Run run = drive(Street.withOneLane().parked(200, 0).problem(1, 0, 40, 10, 11));

    assertArrivesUnharmed(run);
    assertThat(run.number("goal_time")).isBetween(10.0, 11.0);
  }

  @Test
  void onlyReactiveTrafficBrakesForTheEgo() throws IOException {
    Street street =
        Street.withOneLane().car(0, t -> -45 + 14 * t).parked(30, 0).problem(1, 2, 15, 9, 10);

    assertThat(drive(street).number("collisions")).isZero();
    assertThat(drive(street, "--traffic=replayed").number("collisions")).isPositive();
  }

  @Test
  void theDriverKnowsNothingOfTheRecordedFuture() throws IOException {
    List<Double> ends = new ArrayList<>();
    for (String seconds : List.of("3", "8")) {
      for (double stop : new double[] {5, 100}) {
        ends.add(
            finalX(
                drive(
                    Street.withOneLane()
                        .car(0, t -> 25 + 10 * Math.min(t, stop))
                        .problem(1, 10, 150, 0, 18),
                    "--seconds",
                    seconds)));
      }
    }

    assertThat(ends.get(0)).isEqualTo(ends.get(1));
    assertThat(ends.get(2)).isLessThan(ends.get(3) - 5);
  }

  @Test
  void leavesOutARecordingOfTheEgoItself() throws IOException {
    Run run =
        drive(Street.withOneLane().car(0, t -> 10 * t).parked(200, 0).problem(1, 10, 30, 0, 5));

    assertArrivesUnharmed(run);
    assertThat(run.err()).contains("obstacle 100", "own recording");
  }

  @Test
  void choosesAmongPlanningProblems() throws IOException {
    Street street = Street.withOneLane().problem(7, 10, 20, 0, 5).problem(8, 10, 40, 0, 5);

    Run first = drive(street);
    assertThat(first.err()).contains("7, 8", "--problem");
    assertThat(finalX(first)).isBetween(15.0, 25.0);
    assertThat(finalX(drive(street, "--problem=8"))).isBetween(35.0, 45.0);
    Run unknown = drive(street, "--problem=9");
    assertThat(unknown.err()).contains("expected one of 7, 8, got 9");
    assertThat(unknown.status()).isEqualTo(2);
  }

  @Test
  void refusesAScenarioWithNoProblemAndTrafficForAGame() throws IOException {
    Run none = drive(Street.withOneLane());
    assertThat(none.err()).contains("street.xml", "<planningProblem>");
    assertThat(none.status()).isEqualTo(2);
    Run game = parley("simulate", "--traffic=replayed", Run.example("swap-2"));
    assertThat(game.err()).contains("CommonRoad");
    assertThat(game.status()).isEqualTo(2);
  }

  @Test
  void anImportedGameSolvesAndIsNeverOverwritten() throws IOException {
    Path file = folder.resolve("turn.json");
    assertThat(parley("import", TURN, "-o", file.toString()).status()).isZero();
    String text = Files.readString(file);
    Game.Builder game = Game.newBuilder();
    JsonFormat.parser().merge(text, game);

    assertThat(game.getPlayersList())
        .hasSizeGreaterThan(1)
        .first()
        .extracting("id")
        .isEqualTo("ego");
    assertThat(parley("import", TURN).out()).isEqualToIgnoringNewLines(text);
    assertThat(
            parley(
                    "solve",
                    file.toString(),
                    "--report",
                    SavedPage.forBrowser("imported").toString())
                .status())
        .isZero();
    Files.writeString(file, "mine");
    assertThat(parley("import", TURN, "-o", file.toString()).status()).isEqualTo(2);
    assertThat(file).hasContent("mine");
  }
}
