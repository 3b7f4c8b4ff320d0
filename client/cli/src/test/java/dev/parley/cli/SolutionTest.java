package dev.parley.cli;

import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** {@code simulate --solution} and {@code --all-problems}. */
@Timeout(120)
class SolutionTest {
  private static final double REAR = 1.4227;
  private static final double WHEELBASE = 2.5789;

  @TempDir Path folder;

  private static Element root(Path file) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  /** Each is the rear axle's x and y, the steering, the speed, the heading and the time step. */
  private static List<double[]> states(Element trajectory) {
    NodeList nodes = trajectory.getElementsByTagName("ksState");
    List<double[]> states = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      Element node = (Element) nodes.item(i);
      double[] state =
          Stream.of("x", "y", "steeringAngle", "velocity", "orientation", "time")
              .mapToDouble(
                  name ->
                      Double.parseDouble(node.getElementsByTagName(name).item(0).getTextContent()))
              .toArray();
      state[0] -= REAR * Math.cos(state[4]);
      state[1] -= REAR * Math.sin(state[4]);
      states.add(state);
    }
    return states;
  }

  /** The benchmark's test, with the inputs that join the two steering angles and speeds. */
  private static void assertFeasible(double[] from, double[] to, double seconds) {
    double rate = Math.max(-0.4, Math.min(0.4, (to[2] - from[2]) / seconds));
    double acceleration = (to[3] - from[3]) / seconds;
    double[] x = from.clone();
    double dt = seconds / 10_000;
    for (int i = 0; i < 10_000; i++) {
      x[0] += dt * x[3] * Math.cos(x[4]);
      x[1] += dt * x[3] * Math.sin(x[4]);
      x[4] += dt * x[3] * Math.tan(x[2]) / WHEELBASE;
      x[2] += dt * rate;
      x[3] += dt * acceleration;
    }
    assertThat(to[5]).isEqualTo(from[5] + 1);
    assertThat(Math.hypot(acceleration, from[3] * from[3] * Math.tan(from[2]) / WHEELBASE))
        .isLessThan(11.5);
    assertThat(x[0]).as("x at step %s", to[5]).isCloseTo(to[0], within(0.02));
    assertThat(x[1]).as("y at step %s", to[5]).isCloseTo(to[1], within(0.02));
    assertThat(x[4]).isCloseTo(to[4], within(0.03));
  }

  @Test
  void aTurnIsFeasibleFromTheStartToTheGoal() throws Exception {
    Path file = folder.resolve("solution.xml");
    String turn =
        Path.of(System.getProperty("parley.examples"), "scenarios/left-turn.xml").toString();
    Run run = parley("simulate", turn, "--json", "--rate=20", "--solution", file.toString());
    List<double[]> states = states(root(file));

    assertThat(run.number("noise")).isZero();
    assertThat(run.err()).doesNotContain("feasibility");
    assertThat(root(file).getAttribute("benchmark_id"))
        .isEqualTo("KS2:SM1:ZAM_LeftTurn-1_1_T-1:2020a");
    assertThat(states.get(0)[5]).isZero();
    assertThat(states.get(states.size() - 1)[5] * 0.25).isEqualTo(run.number("goal_time"));
    assertThat(states).anyMatch(state -> state[2] > 0.15);
    for (int i = 1; i < states.size(); i++) {
      assertFeasible(states.get(i - 1), states.get(i), 0.25);
    }
  }

  @Test
  void drivesEveryProblemIntoOneFileAndOnePage() throws Exception {
    Path file = folder.resolve("solution.xml");
    Path page = folder.resolve("page.html");
    String street =
        Street.withOneLane().problem(7, 10, 250, 0, 1).problem(8, 10, 20, 0, 5).writeTo(folder);
    Run run =
        parley(
            "simulate",
            street,
            "--json",
            "--rate=10",
            "--all-problems",
            "--solution=" + file,
            "--report=" + page);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines().map(line -> line.contains("\"goal_reached\":true")))
        .containsExactly(false, true);
    assertThat(run.err())
        .contains(
            "problem 7: the goal was not reached", "problems 7 and 8, each driven alone, collide");
    assertThat(root(file).getAttribute("benchmark_id")).startsWith("[KS2,KS2]:[SM1,SM1]:");
    assertThat(root(file).getElementsByTagName("ksTrajectory").getLength()).isEqualTo(2);
    assertThat(Files.readString(page)).contains("problem 7: ", "problem 8: ");
  }

  @Test
  void neverOverwritesAndNeedsAScenario() throws Exception {
    Path file = Files.writeString(folder.resolve("mine.xml"), "mine");
    String street = Street.withOneLane().problem(7, 10, 20, 0, 5).writeTo(folder);
    Run run = parley("simulate", street, "--solution=" + file);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("it exists already");
    assertThat(file).hasContent("mine");
    assertThat(parley("simulate", Run.example("swap-2"), "--solution=" + file).err())
        .contains("need a CommonRoad scenario");
    assertThat(parley("simulate", street, "--all-problems", "--problem=1").status()).isEqualTo(2);
  }
}
