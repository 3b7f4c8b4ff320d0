package dev.parley.server;

import static dev.parley.server.LoopDrive.load;
import static dev.parley.server.LoopDrive.most;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.MovingObstacle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Equilibria that are true, and of no use to a vehicle. */
class UnstuckTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  @ParameterizedTest
  @CsvSource({"-4, 0", "-1.5, 0", "-3, 0.01", "-6, -0.2"})
  void aRobotTurnsRoundToAGoalBehindIt(double x, double y) throws Exception {
    Game.Builder game = load("behind");
    game.getPlayersBuilder(0).getCostBuilder().setGoal(0, x).setGoal(1, y);
    double[] end = new LoopDrive(loopback, game.build()).run(10).now();
    assertThat(Math.hypot(end[0] - x, end[1] - y)).isCloseTo(0, within(0.2));
  }

  @ParameterizedTest
  @EnumSource
  void aRobotPassesASmallBallOnOneSide(LoopFrame frame) throws Exception {
    List<double[]> states =
        new LoopDrive(loopback, frame.of(load("stall").build())).run(10).statesIn(frame);
    assertThat(most(states, s -> s[0])).isGreaterThan(7.5);
    double left = most(states, s -> s[0] < 5 ? s[1] : 0);
    double right = most(states, s -> s[0] < 5 ? -s[1] : 0);
    assertThat(Math.min(left, right)).as("on the other side").isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.8", "3, -0.8", "2, 1", "2.5, 0.7", "3, 0.6", "3.5, 0.5"})
  void aRobotIsNotDraggedAlongByAWalker(double x, double speed) throws Exception {
    Game.Builder game = load("dragged");
    MovingObstacle.Builder walker = game.getObstaclesBuilder(0).getMovingBuilder().removePath(1);
    LoopDrive drive = new LoopDrive(loopback, game.build());
    for (int tick = 0; tick < 70; tick++) {
      double y = speed * tick * game.getDt() - Math.copySign(1.5, speed);
      walker.getPathBuilder(0).getPositionBuilder().setX(x).setY(y);
      drive.showObstacles(game.getObstaclesList());
      drive.follow(1);
    }
    assertThat(most(drive.states, s -> Math.abs(s[1]))).isLessThan(1.5);
    assertThat(drive.now()[0]).isCloseTo(5, within(0.2));
  }

  @Test
  void aRobotThatMovesWellTakesOneStepATick() throws Exception {
    LoopDrive drive = new LoopDrive(loopback, load("stall").clearObstacles().build()).run(1);
    for (int tick = 0; tick < 50; tick++) {
      drive.follow(1);
      assertThat(drive.plan.getStats().getNewtonSteps()).isEqualTo(1);
    }
  }
}
