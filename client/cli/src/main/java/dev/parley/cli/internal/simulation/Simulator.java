package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Moves the players by their controllers and the other road users by their drivers, and shows the
 * judge every step. Its methods take times on the game's clock, which begins at 0.
 */
public final class Simulator {
  /** However seldom plans come, motion is integrated, and shown to the judge, this finely. */
  private static final double LONGEST_STEP_SECONDS = 0.01;

  /** Keeps rounding from adding a step of almost no length. */
  private static final double ROUNDING = 1e-9;

  /** Well short of overflow, so that the judge can still square a distance. */
  private static final double LARGEST_STATE = 1e150;

  private final Game game;
  private final Noise noise;
  private final Judge judge;
  private final double startTime;
  private final Plant plant;
  private final Traffic traffic;
  private final List<Controller> controllers = new ArrayList<>();
  private Scene scene;

  /** When the row of controls that is in force was to begin. */
  private double rowBegan = Double.NaN;

  /** Players who all follow the plan, with nobody else about and no judge. */
  public Simulator(Game game, Noise noise) {
    this(game, noise, Map.of(), List.of(), Judge.NONE, 0);
  }

  /**
   * @param deviants by id, the players that do not follow the plan
   * @param startTime the time of the first scene
   */
  public Simulator(
      Game game,
      Noise noise,
      Map<String, Controller> deviants,
      List<Driver> drivers,
      Judge judge,
      double startTime) {
    this.game = game;
    this.noise = noise;
    this.judge = judge;
    this.startTime = startTime;
    plant = new Plant(game);
    traffic = new Traffic(drivers);
    List<double[]> states = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      controllers.add(
          deviants.getOrDefault(player.getId(), Controller.followingPlan(states.size())));
      states.add(JointState.array(player.getStateList()));
    }
    scene =
        new Scene(
            traffic.begin(startTime, plant.vehicles(states)),
            new JointState(startTime, 0, states, List.of()));
    judge.observe(scene, scene);
  }

  /** How many pieces of at most {@code piece} cover {@code whole}. */
  static int pieces(double whole, double piece) {
    return (int) Math.max(1, Math.ceil(whole / piece * (1 - ROUNDING)));
  }

  /**
   * Moves on under one draw of the noise, with a plan that was made at {@code made}. Each row of
   * its controls is in force for the game's dt, and the last for as long as it takes.
   *
   * @throws DivergedException if a state overflows
   */
  public void advance(Plan plan, double made, double from, double to) {
    List<double[]> disturbances =
        IntStream.range(0, controllers.size()).mapToObj(noise::draw).toList();
    // A discrete model goes on stepping past the horizon.
    int rows = plant.hasDiscreteModels() ? Integer.MAX_VALUE : game.getSteps();
    int last = Math.min(rows, pieces(to - made, game.getDt())) - 1;
    int first = (int) Math.min(last, (from - made) / game.getDt() * (1 + ROUNDING));
    for (int row = first; row <= last; row++) {
      double start = row == first ? from : made + row * game.getDt();
      double held = (row == last ? to : made + (row + 1) * game.getDt()) - start;
      int steps = pieces(held, LONGEST_STEP_SECONDS);
      for (int step = 1; step <= steps; step++) {
        List<double[]> controls = controls(plan, Math.min(row, game.getSteps() - 1));
        double begin = start + held * (step - 1) / steps;
        double end = start + held * step / steps;
        if (rowBegan != made + row * game.getDt()) {
          rowBegan = made + row * game.getDt();
          plant.beginDiscreteStep(begin, scene.players().states(), controls);
        }
        List<double[]> states =
            plant.step(begin, scene.players().states(), controls, disturbances, held / steps);
        requireFinite(states, start);
        states = settled(states, startTime + end);
        moveTo(new JointState(startTime + end, end - made, states, controls));
      }
    }
  }

  /** Puts every player back at its start, moved by so many seconds of one draw of the noise. */
  public void scatter(double seconds) {
    List<double[]> states = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      double[] state = noise.draw(states.size());
      Arrays.setAll(state, c -> player.getState(c) + seconds * state[c]);
      states.add(state);
    }
    rowBegan = Double.NaN;
    moveTo(new JointState(scene.time(), 0, states, List.of()));
  }

  private List<double[]> controls(Plan plan, int row) {
    return controllers.stream().map(controller -> controller.control(scene, plan, row)).toList();
  }

  private List<double[]> settled(List<double[]> integrated, double time) {
    List<double[]> states = new ArrayList<>();
    for (Controller controller : controllers) {
      states.add(controller.stateAfter(scene, time, integrated.get(states.size())));
    }
    return states;
  }

  private void moveTo(JointState players) {
    Scene before = scene;
    scene =
        new Scene(traffic.step(before, players.time(), plant.vehicles(players.states())), players);
    judge.observe(before, scene);
  }

  private void requireFinite(List<double[]> states, double time) {
    for (int player = 0; player < states.size(); player++) {
      for (double value : states.get(player)) {
        if (!(Math.abs(value) < LARGEST_STATE)) {
          throw new DivergedException(game.getPlayers(player).getId(), time);
        }
      }
    }
  }

  public Scene scene() {
    return scene;
  }

  Verdict verdict() {
    return judge.verdict();
  }
}
