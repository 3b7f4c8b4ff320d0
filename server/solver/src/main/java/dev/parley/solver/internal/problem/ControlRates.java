package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Player;
import java.util.stream.IntStream;

/** What a player's controls may do, and pay, for changing. */
public final class ControlRates {
  public final double[] weights;
  public final double[] min;
  public final double[] max;

  /**
   * The controls whose rate has a cost or a limit. The last value of each is kept in a state of its
   * own.
   */
  public final int[] counted;

  /**
   * For how long the control before the plan has been applied: at most dt, or infinite if it is not
   * known.
   */
  public double firstInterval = Double.POSITIVE_INFINITY;

  public ControlRates(Player player) {
    weights = player.cost().controlRateWeights();
    min = Agent.orElse(player.limits().controlRateMin(), weights.length, Double.NEGATIVE_INFINITY);
    max = Agent.orElse(player.limits().controlRateMax(), weights.length, Double.POSITIVE_INFINITY);
    counted =
        IntStream.range(0, weights.length)
            .filter(c -> weights[c] > 0 || Double.isFinite(min[c]) || Double.isFinite(max[c]))
            .toArray();
  }
}
