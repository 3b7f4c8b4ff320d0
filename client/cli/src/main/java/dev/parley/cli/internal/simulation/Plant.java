package dev.parley.cli.internal.simulation;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The players' true states, moved by plans and by noise. */
public final class Plant {
  /** However seldom plans come, motion is integrated, and shown to the observer, this finely. */
  private static final double LONGEST_STEP_SECONDS = 0.01;

  /** Keeps rounding from adding a step of almost no length. */
  private static final double ROUNDING = 1e-9;

  /** Sees every player's pose after each integration step. */
  public interface Observer {
    void observe(double time, List<Pose> poses);
  }

  private final Game game;
  private final Noise noise;
  private final List<Dynamics> dynamics;
  private final Motion motion;
  private final double[][] states;

  public Plant(Game game, Simulation simulation) {
    this(game, new Noise(game, simulation.noise(), simulation.seed()));
  }

  Plant(Game game, Noise noise) {
    this.game = game;
    this.noise = noise;
    motion = new Motion(game);
    dynamics = game.getPlayersList().stream().map(Player::getModel).map(Dynamics::of).toList();
    states =
        game.getPlayersList().stream()
            .map(player -> player.getStateList().stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
  }

  /** How many pieces of at most {@code piece} cover {@code whole}. */
  static int pieces(double whole, double piece) {
    return (int) Math.max(1, Math.ceil(whole / piece * (1 - ROUNDING)));
  }

  /**
   * Follows a plan made at time {@code from}, under one draw of the noise. Each row of controls is
   * held for the game's dt, and the last for as long as it takes.
   */
  public void follow(Plan plan, double from, double to, Observer observer) {
    follow(plan, from, from, to, observer);
  }

  /** The same for a plan that was made earlier, at {@code made}. */
  public void follow(Plan plan, double made, double from, double to, @Nullable Observer observer) {
    double[][] disturbances = new double[states.length][];
    Arrays.setAll(disturbances, noise::draw);
    int last = Math.min(game.getSteps(), pieces(to - made, game.getDt())) - 1;
    int first = (int) Math.min(last, (from - made) / game.getDt() * (1 + ROUNDING));
    for (int row = first; row <= last; row++) {
      double start = row == first ? from : made + row * game.getDt();
      double held = (row == last ? to : made + (row + 1) * game.getDt()) - start;
      int steps = pieces(held, LONGEST_STEP_SECONDS);
      double[][] controls = new double[states.length][];
      for (int i = 0; i < controls.length; i++) {
        controls[i] = control(plan.getPlayers(i), row);
      }
      for (int step = 1; step <= steps; step++) {
        motion.step(
            start + held * (step - 1) / steps, states, controls, disturbances, held / steps);
        for (int i = 0; i < states.length; i++) {
          requireFinite(i, start);
        }
        if (observer != null) {
          observer.observe(start + held * step / steps, poses());
        }
      }
    }
  }

  /** Puts every player back at its start, moved by so many seconds of one draw of the noise. */
  public void scatter(double seconds) {
    for (int i = 0; i < states.length; i++) {
      Player player = game.getPlayers(i);
      double[] draw = noise.draw(i);
      Arrays.setAll(states[i], c -> player.getState(c) + seconds * draw[c]);
    }
  }

  private static double[] control(PlayerPlan plan, int row) {
    double[] control = new double[plan.getControlCount()];
    Arrays.setAll(control, i -> plan.getControls(row * control.length + i));
    return control;
  }

  private void requireFinite(int player, double time) {
    for (double value : states[player]) {
      // Well short of overflow, so that the judge can still square a distance.
      if (!(Math.abs(value) < 1e150)) {
        throw new DivergedException(game.getPlayers(player).getId(), time);
      }
    }
  }

  List<Pose> poses() {
    List<Pose> poses = new ArrayList<>(states.length);
    for (int i = 0; i < states.length; i++) {
      poses.add(dynamics.get(i).pose(states[i]));
    }
    return poses;
  }

  /** By id, in the game's order. */
  public Map<String, double[]> states() {
    Map<String, double[]> byId = new LinkedHashMap<>();
    for (int i = 0; i < states.length; i++) {
      byId.put(game.getPlayers(i).getId(), states[i].clone());
    }
    return byId;
  }
}
