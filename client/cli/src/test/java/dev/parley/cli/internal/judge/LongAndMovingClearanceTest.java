package dev.parley.cli.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Games;
import dev.parley.cli.internal.world.ObstaclePath;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.math.Vector3D;

class LongAndMovingClearanceTest {
  private static final String CAR = "{'id': 'car', 'length': 4, 'width': 2}";
  private static final Pose HOME = pose(0, 0, 0);

  private static Pose pose(double x, double y, double degrees) {
    return new Pose(new Vector3D(x, y, 0), Math.toRadians(degrees));
  }

  private static Spectator judge(String players, String more) {
    return new Spectator(Games.parse("{'players': [" + players + "]" + more + "}"));
  }

  private static double clearance(ClearanceCheck check) {
    return check.closest().orElseThrow().clearance();
  }

  // The fifth is a cross, in which neither has a corner inside the other.
  @ParameterizedTest
  @CsvSource({
    "0, 2.1, 0, 0.1",
    "7, 6, 0, 5",
    "3.5, 0, 0, -0.5",
    "3.25, 0, 90, 0.25",
    "0, 0, 90, -3"
  })
  void twoRectangles(double x, double y, double degrees, double gap) {
    Spectator judge = judge(CAR + "," + CAR, "");
    judge.observe(0, List.of(HOME, pose(x, y, degrees)));

    assertThat(clearance(judge.players())).isCloseTo(gap, within(1e-9));
    assertThat(judge.collisions()).isEqualTo(gap < 0 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"5, 5, 0, 4.5", "1.9, 0, 0, -0.6", "0, 0, 3, 1.5"})
  void aRectangleAndABall(double x, double y, double z, double gap) {
    Spectator judge = judge(CAR + ", {'radius': 0.5}", "");
    judge.observe(0, List.of(HOME, new Pose(new Vector3D(x, y, z), 0)));

    assertThat(clearance(judge.players())).isCloseTo(gap, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'sphere': {'center': {'x': 5, 'y': 5}, 'radius': 2}}                  | 3
          {'cylinder': {'point': {'x': 2.2}, 'axis': {'z': 3}, 'radius': 0.5}}   | -0.3
          {'cylinder': {'point': {'x': 4}, 'axis': {'y': 1}, 'radius': 0.5}}     | 1.5
          {'wall': {'point': {'x': 3}, 'normal': {'x': -2}}}                     | 1
          {'moving': {'length': 6, 'width': 1, 'path': [{'position': {'x': 6}}]}}| 1
          """)
  void aRectangleAndAnObstacle(String obstacle, double gap) {
    Spectator judge = judge(CAR, ", 'obstacles': [" + obstacle + "]");
    judge.observe(0, List.of(HOME));

    assertThat(clearance(judge.obstacles())).isCloseTo(gap, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"-1.5, 0, 0.5", "-1.5, 90, -0.5", "-0.75, 0, -0.25"})
  void aRectangleAndTheTipOfABend(double tip, double degrees, double gap) {
    String edge = "[{'x': -1, 'y': -9}, {'y': %s}, {'x': 1, 'y': -9}]".formatted(tip);
    Spectator judge = judge(CAR, ", 'boundaries': [{'points': " + edge + "}]");
    judge.observe(0, List.of(pose(0, 0, degrees)));

    assertThat(clearance(judge.road())).isCloseTo(gap, within(1e-9));
  }

  @Test
  void aRectangleWhollyOffTheRoad() {
    Spectator judge = judge(CAR, ", 'boundaries': [{'points': [{'x': -9}, {'x': 9}]}]");
    judge.observe(0, List.of(pose(0, -5, 0)));

    assertThat(clearance(judge.road())).isCloseTo(-6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1.9, 1", "2.01, 0"})
  void aFastPassDoesNotSlipBy(double y, int collisions) {
    Spectator judge = judge(CAR + "," + CAR, "");
    judge.observe(0, List.of(HOME, pose(-130, y, 0)));
    judge.observe(1, List.of(HOME, pose(700, y, 0)));

    assertThat(judge.collisions()).isEqualTo(collisions);
    assertThat(clearance(judge.players())).isCloseTo(y - 2, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({"0, 90, 1", "179, -179, 0"})
  void aCornerSwingsTheShorterWay(double from, double to, int collisions) {
    Spectator judge =
        judge(CAR, ", 'obstacles': [{'sphere': {'center': {'x': 1.3, 'y': 1.3}, 'radius': 0.1}}]");
    judge.observe(0, List.of(pose(0, 0, from)));
    judge.observe(1, List.of(pose(0, 0, to)));

    assertThat(judge.collisions()).isEqualTo(collisions);
  }

  @Test
  void anOwnObstacleThatDartsInAndOutHitsItsOwnerAlone() {
    String darting =
        """
        {'moving': {'radius': 0.5, 'path': [{'position': {'x': 50}},
          {'time': 0.3, 'position': {'x': 1}}, {'time': 1, 'position': {'x': 50}}]}}\
        """;
    Spectator judge =
        judge("{'id': 'a'}, {'id': 'b', 'radius': 1, 'obstacles': [" + darting + "]}", "");
    judge.observe(0, List.of(pose(9, 0, 0), HOME));
    judge.observe(1, List.of(pose(9, 0, 0), HOME));

    Approach closest = judge.obstacles().closest().orElseThrow();
    assertThat(judge.collisions()).isEqualTo(1);
    assertThat(closest.other()).isEqualTo("players[1].obstacles[0]");
    assertThat(closest.time()).isCloseTo(0.3, within(1e-3));
    assertThat(closest.clearance()).isCloseTo(-0.5, within(0.003));
  }

  // It waits, goes north, goes west, and waits.
  @ParameterizedTest
  @CsvSource({"-5, 0, 0, 90", "1.5, 0, 1, 90", "2.5, -1, 2, 180", "9, -2, 2, 180"})
  void aTrackFillsInItsHeadings(double time, double x, double y, double degrees) {
    String game =
        """
        {'obstacles': [{'moving': {'path': [{}, {'time': 1}, {'time': 2, 'position': {'y': 2}},
          {'time': 3, 'position': {'x': -2, 'y': 2}}, {'time': 4, 'position': {'x': -2, 'y': 2}}]}}]}
        """;
    Pose pose = new ObstaclePath(Games.parse(game).getObstacles(0).getMoving()).at(time);

    assertThat(new double[] {pose.position().getX(), pose.position().getY(), pose.heading()})
        .containsExactly(new double[] {x, y, Math.toRadians(degrees)}, within(1e-12));
  }

  @Test
  void aTruckLiesAlongEachLegUntilItTurns() {
    String truck =
        """
        , 'obstacles': [{'moving': {'length': 16, 'width': 2, 'path': [
          {'position': {'x': 5, 'y': -2}}, {'time': 1, 'position': {'x': 5, 'y': 4}},
          {'time': 2, 'position': {'x': 11, 'y': 4}}]}}]\
        """;
    Spectator judge = judge(CAR, truck);
    judge.observe(0, List.of(HOME));
    judge.observe(2, List.of(HOME));

    assertThat(judge.collisions()).isZero();
    assertThat(clearance(judge.obstacles())).isCloseTo(2, within(0.003));
  }

  @Test
  void aTrackKeepsItsVelocityPastItsEnds() {
    String game =
        "{'obstacles': [{'moving': {'path': [{'heading': 1}, {'time': 1, 'position': {'x':"
            + " 2}}]}}]}";
    ObstaclePath track = new ObstaclePath(Games.parse(game).getObstacles(0).getMoving());

    assertThat(track.at(-1)).isEqualTo(new Pose(new Vector3D(-2, 0, 0), 1));
    assertThat(track.at(3)).isEqualTo(new Pose(new Vector3D(6, 0, 0), 0));
  }
}
