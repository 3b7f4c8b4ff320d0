package dev.parley.cli.internal.road.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.Goal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class RouterTest {
  private static final Pose START = new Pose(10, 0, 0);

  /** Lane 1 forks at x = 50, into 2 to the left and 3 straight on. */
  private static Roads fork() {
    return new Roads()
        .straight(1, 0, 50, 0)
        .bend(2, new Pose(50, 0, 0), 20, Math.PI / 2)
        .straight(3, 50, 150, 0)
        .link(1, 2)
        .link(1, 3);
  }

  /** Lane 10 * row + column, in pieces of 25 m up to x = 200, with row 0 on the right. */
  private static Roads motorway(int rows) {
    Roads roads = new Roads();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < 8; column++) {
        long id = 10L * row + column;
        roads.straight(id, 25 * column, 25 * column + 25, 4 * row);
        if (column > 0) {
          roads.link(id - 1, id);
        }
        if (row > 0) {
          roads.beside(id - 10, id);
        }
      }
    }
    return roads;
  }

  private static double yAt(ReferenceLine line, double x) {
    return line.pointAt(line.project(new Vector2D(x, 0)).s()).getY();
  }

  private static double sharpestCorner(ReferenceLine line) {
    return IntStream.range(1, line.points().size() - 1)
        .mapToDouble(line::arcLengthOf)
        .map(s -> Angles.between(line.poseAt(s - 1e-4).heading(), line.poseAt(s + 1e-4).heading()))
        .max()
        .orElse(0);
  }

  @Test
  void takesTheBranchToTheGoalOrElseTheStraightest() {
    assertThat(fork().route(START, 10, fork().goalIn(2)).lanelets()).containsExactly(1L, 2L);
    assertThat(fork().route(START, 10, Roads.anywhere()).lanelets()).containsExactly(1L, 3L);
  }

  @Test
  void startsInWhicheverOverlappingLaneReachesTheGoal() {
    Pose inBoth = new Pose(53, 0, 0);

    assertThat(fork().route(inBoth, 0, fork().goalIn(2)).lanelets()).containsExactly(2L);
    assertThat(fork().route(inBoth, 0, Roads.goalAt(99, 0, 4, 2)).lanelets()).containsExactly(3L);
  }

  @Test
  void measuresGoalsAndLaneletsAlongTheLine() {
    EgoRoute route =
        fork().route(START, 10, Roads.goalAt(100, 0, 10, 4), Roads.goalAt(30, 22, 2, 2));

    Interval span = route.target().orElseThrow().span();
    assertThat(span.start() - route.start()).isCloseTo(85, within(0.11));
    assertThat(span.end() - route.start()).isCloseTo(95, within(0.11));
    assertThat(route.goals().get(1).miss()).isCloseTo(21, within(0.2));
    assertThat(route.laneletsIn(new Interval(0, route.start() + 39))).containsExactly(1L);
    assertThat(route.laneletsIn(new Interval(route.start() + 41, 500))).containsExactly(3L);
    assertThat(route.centreline().length()).isGreaterThan(span.end() + 200);
    assertThat(route.deadEnd()).isEmpty();
  }

  @Test
  void changesLaneEarlyAndMoreGentlyAtSpeed() {
    Goal goal = Roads.goalAt(180, 4, 10, 4);
    ReferenceLine slow = motorway(2).route(START, 5, goal).centreline();
    ReferenceLine fast = motorway(2).route(START, 30, goal).centreline();

    assertThat(yAt(slow, 10)).isCloseTo(0, within(0.01));
    assertThat(yAt(slow, 40)).isCloseTo(4, within(0.01));
    assertThat(yAt(fast, 66)).isCloseTo(2, within(0.1));
    assertThat(yAt(fast, 130)).isCloseTo(4, within(0.01));
  }

  @Test
  void passesSmoothlyThroughAnySmallGoalWithinItsCorridor() {
    Random random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      Pose start = new Pose(random.nextDouble(40), random.nextDouble(-1, 9), 0);
      Goal goal = Roads.goalAt(random.nextDouble(90, 190), random.nextDouble(-1, 9), 2, 0.6);
      EgoRoute route = motorway(3).route(start, random.nextDouble(35), goal);

      assertThat(route.target().orElseThrow().span().length()).isGreaterThan(1.5);
      assertThat(sharpestCorner(route.centreline())).isLessThan(0.1);
      for (double s : ReferenceLine.stations(route.start(), route.start() + 150, 2)) {
        Vector2D point = route.centreline().pointAt(s);
        assertThat(route.corridor().left().project(point).offset()).isLessThan(-0.9);
        assertThat(route.corridor().right().project(point).offset()).isGreaterThan(0.9);
      }
    }
  }

  @Test
  void returnsToTheLaneAfterAGoalAtTheEndOfTheMap() {
    EgoRoute route = fork().route(START, 10, Roads.goalAt(147, 1, 2, 0.6));

    assertThat(route.target().orElseThrow().miss()).isZero();
    assertThat(yAt(route.centreline(), 300)).isCloseTo(0, within(0.2));
  }

  @Test
  void leavesALaneThatEndsUnlessTheGoalIsInIt() {
    Roads ramp =
        new Roads()
            .straight(1, 0, 80, 0)
            .straight(2, 0, 80, 4)
            .straight(3, 80, 200, 4)
            .beside(1, 2)
            .link(2, 3);
    EgoRoute merging = ramp.route(START, 10, Roads.anywhere());
    EgoRoute staying = ramp.route(START, 10, Roads.goalAt(60, 0, 4, 4));

    assertThat(merging.lanelets()).containsExactly(1L, 2L, 3L);
    assertThat(yAt(merging.corridor().right(), 60)).isCloseTo(-2, within(0.02));
    assertThat(yAt(merging.corridor().right(), 81)).isCloseTo(2, within(0.02));
    assertThat(sharpestCorner(merging.corridor().right())).isLessThan(0.5);
    assertThat(staying.deadEnd().orElseThrow() - staying.start()).isCloseTo(70, within(0.01));
  }

  @Test
  void onlyThePassingCorridorTakesInTheOncomingLane() {
    Roads street = new Roads().straight(1, 0, 100, 0).straight(2, 100, 0, 4).opposite(1, 2);
    EgoRoute route = street.route(START, 10, Roads.anywhere());

    // The lane's 2 m, and a leeway of 1 m.
    assertThat(yAt(route.corridor().left(), 50)).isCloseTo(3, within(0.02));
    assertThat(yAt(route.passingCorridor().left(), 50)).isCloseTo(6, within(0.02));
    assertThat(yAt(route.passingCorridor().right(), 50)).isCloseTo(-2, within(0.02));
  }

  @Test
  void theCorridorMakesRoomForAnEgoThatStartsOutsideIt() {
    Pose outside = new Pose(10, -2.5, 0.2);
    EgoRoute route = fork().route(outside, 0, Roads.anywhere());

    assertThat(route.lanelets()).startsWith(1L);
    assertThat(Figure.rectangle(outside, Roads.LENGTH, Roads.WIDTH).corners())
        .allMatch(corner -> route.corridor().right().project(corner).offset() > 0);
  }

  @Test
  void goesRoundARingToAGoalBehind() {
    Roads ring =
        new Roads()
            .bend(1, new Pose(0, 0, 0), 30, Math.PI)
            .bend(2, new Pose(0, 60, Math.PI), 30, Math.PI)
            .link(1, 2)
            .link(2, 1);
    EgoRoute route = ring.route(new Pose(30, 30, Math.PI / 2), 10, Roads.goalAt(2, 0, 2, 2));

    assertThat(route.target().orElseThrow().span().middle() - route.start())
        .isCloseTo(30 * 1.5 * Math.PI + 2, within(0.3));
  }

  @Test
  void ignoresALinkBetweenDistantEnds() {
    EgoRoute route = fork().link(3, 1).route(START, 10, Roads.anywhere());

    assertThat(route.lanelets()).containsExactly(1L, 3L);
  }

  @Test
  void warnsWhenItCannotRoute() {
    EgoRoute behind = fork().route(new Pose(100, 0, 0), 10, fork().goalIn(1));
    EgoRoute inAField = fork().route(new Pose(0, 50, 0), 10, Roads.anywhere());

    assertThat(behind.lanelets()).containsExactly(3L);
    assertThat(behind.target()).isEmpty();
    assertThat(behind.warnings()).singleElement().asString().contains("follows its lane");
    assertThat(inAField.centreline().pointAt(inAField.start() + 30).distance(new Vector2D(30, 50)))
        .isLessThan(1e-9);
    assertThat(inAField.warnings()).singleElement().asString().contains("straight ahead");
  }

  @Test
  void findsTheWaysOfAnotherVehicleFromItsPoseAlone() {
    LaneWays ways = new LaneWays(fork().map());
    List<LaneWay> both = ways.ahead(new Pose(45, 1, 2 * Math.PI), 30);

    assertThat(both).map(LaneWay::lanelets).containsExactly(List.of(1L, 2L), List.of(1L, 3L));
    assertThat(both).map(LaneWay::turns).containsExactly(List.of(2L), List.of(3L));
    assertThat(both.get(0).line().pointAt(30).distance(new Vector2D(50, 20)))
        .isCloseTo(20, within(0.05));
    assertThat(both.get(1).line().pointAt(0).distance(new Vector2D(40, 0))).isLessThan(1e-6);
    assertThat(both.get(1).line().length()).isGreaterThan(35);
    assertThat(ways.ahead(new Pose(66, 8, 0.9), 20))
        .map(LaneWay::lanelets)
        .containsExactly(List.of(2L));
    assertThat(ways.ahead(new Pose(40, 0, Math.PI), 50)).isEmpty();
    assertThat(ways.ahead(new Pose(40, 3.5, 0), 50)).isEmpty();
  }

  @Test
  void slantsThroughAGoalWhoseHeadingIsNotTheLanes() {
    Goal square = Roads.goalAt(100, 0, 10, 4);
    Interval heading = new Interval(0.1, 0.3);
    Goal aslant =
        new Goal(square.time(), square.region(), List.of(), Optional.of(heading), square.speed());
    EgoRoute route = fork().route(START, 10, aslant);

    Pose pose = route.centreline().poseAt(route.target().orElseThrow().span().middle());
    assertThat(heading.contains(pose.heading())).isTrue();
    assertThat(square.region().orElseThrow().contains(pose.position())).isTrue();
  }
}
