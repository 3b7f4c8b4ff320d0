package dev.parley.cli.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Games;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

class ClearanceCheckTest {
  private static final Vector3D ORIGIN = new Vector3D(0, 0, 0);
  private static final String PAIR =
      "{'players': [{'id': 'a', 'radius': 0.4}, {'id': 'b', 'radius': 0.6}]}";
  private static final String EDGE = "'boundaries': [{'points': [{'x': -9}, {'x': 9}]}]";

  private static List<Pose> at(Vector3D... positions) {
    return Stream.of(positions).map(position -> new Pose(position, 0)).toList();
  }

  private static Spectator watchGaps(double... distances) {
    Spectator judge = new Spectator(Games.parse(PAIR));
    for (int i = 0; i < distances.length; i++) {
      judge.observe(i, at(ORIGIN, new Vector3D(0, 0, distances[i])));
    }
    return judge;
  }

  @Test
  void reportsAGrazeWithoutCountingIt() {
    Spectator judge = watchGaps(2, 0.99, 2);

    assertThat(judge.collisions()).isZero();
    assertThat(judge.players().closest()).contains(new Approach("a", "b", 1, 0.99, 1));
  }

  @Test
  void countsEachSpellOfContactOnce() {
    assertThat(watchGaps(2, 0.97, 0.99, 0.99, 0.97, 2).collisions()).isEqualTo(1);
    assertThat(watchGaps(0.97, 1.1, 1.1, 0.5).collisions()).isEqualTo(2);
  }

  @Test
  void seesAPassBetweenObservations() {
    Spectator judge = new Spectator(Games.parse(PAIR));
    judge.observe(0, at(ORIGIN, new Vector3D(-5, 0.5, 0)));
    judge.observe(1, at(ORIGIN, new Vector3D(15, 0.5, 0)));

    assertThat(judge.collisions()).isEqualTo(1);
    assertThat(judge.players().closest()).contains(new Approach("a", "b", 0.25, 0.5, 1));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.985, 0", "1, 0.975, 1", "0.01, 0.0085, 0", "0.01, 0.0075, 1", "1, -5, 1"})
  void theRoadsSlackHasAFloor(double radius, double y, int episodes) {
    Spectator judge =
        new Spectator(Games.parse("{'players': [{'radius': " + radius + "}], " + EDGE + "}"));
    judge.observe(0, at(new Vector3D(0, y, 0)));

    assertThat(judge.offRoad()).isEqualTo(episodes);
  }

  @Test
  void aPlayersOwnBoundaryBindsNoOther() {
    Spectator judge =
        new Spectator(Games.parse("{'players': [{'id': 'a'}, {'id': 'b', " + EDGE + "}]}"));
    judge.observe(0, at(new Vector3D(0, -1, 0), new Vector3D(0, 2, 0)));

    assertThat(judge.road().closest())
        .contains(new Approach("b", "players[1].boundaries[0]", 0, 2, 0));
  }

  // East along the x axis, then a hairpin to the left: the road is the thin wedge inside it.
  @ParameterizedTest
  @CsvSource({"2, 0.25, 0.25", "5, -2, -2", "13, 4, -5", "13, -4, -5", "-3, -4, 5", "-3, 6, 5"})
  void signsTheDistanceAtSidesCornersAndEnds(double x, double y, double distance) {
    String hairpin = "{'boundaries': [{'points': [{}, {'x': 10}, {'x': 10, 'z': 1}, {'y': 2}]}]}";
    BoundaryLine edge = new BoundaryLine(Games.parse(hairpin).getBoundaries(0));

    assertThat(edge.signedDistance(new Vector2D(x, y))).isCloseTo(distance, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'sphere': {'center': {'x': 3, 'z': 4}, 'radius': 2}}                       | 3    | 0
          {'cylinder': {'point': {'x': 3, 'z': 40}, 'axis': {'z': 5}, 'radius': 2.5}} | 0.5  | 1
          {'wall': {'point': {'y': 2}, 'normal': {'y': -3}}}                          | 2    | 0
          {'wall': {'point': {'y': 2}, 'normal': {'y': 3}}}                           | -2   | 1
          """)
  void measuresToAnObstaclesSurface(String obstacle, double distance, int collisions) {
    Spectator judge =
        new Spectator(Games.parse("{'players': [{'radius': 1}], 'obstacles': [" + obstacle + "]}"));
    judge.observe(0, at(ORIGIN));

    assertThat(judge.obstacles().closest().map(Approach::distance)).contains(distance);
    assertThat(judge.collisions()).isEqualTo(collisions);
  }
}
