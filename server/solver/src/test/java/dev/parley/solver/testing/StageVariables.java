package dev.parley.solver.testing;

import static dev.parley.solver.testing.Calculus.join;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A trajectory as one vector: K + 1 stages, each of every player's state and then every control.
 */
public class StageVariables {
  public final Game game;
  public final int stateSize;
  public final int stride;
  public final int size;
  private final int[] owners;

  public StageVariables(Game game) {
    this.game = game;
    int[] states = owners(game, Model::stateNames).toArray();
    owners = IntStream.concat(Arrays.stream(states), owners(game, Model::controlNames)).toArray();
    stateSize = states.length;
    stride = owners.length;
    size = (game.steps() + 1) * stride;
  }

  private static IntStream owners(Game game, Function<Model, List<String>> names) {
    return IntStream.range(0, game.players().size())
        .flatMap(i -> names.apply(game.players().get(i).model()).stream().mapToInt(name -> i));
  }

  public int owner(int index) {
    return owners[index % stride];
  }

  public boolean isState(int index) {
    return index % stride < stateSize;
  }

  /** All but the first states, which are given, and the last controls, which are unused. */
  public int[] free() {
    return IntStream.range(stateSize, size - stride + stateSize).toArray();
  }

  /** Each player's state at step k. */
  public List<double[]> states(double[] z, int k) {
    return IntStream.range(0, game.players().size())
        .mapToObj(i -> part(z, k, i, 0, stateSize))
        .toList();
  }

  /** f(x_k, u_k) of all the players. */
  public double[] next(double[] z, int k) {
    double[][] next = new double[game.players().size()][];
    Arrays.setAll(
        next,
        i ->
            Rules.step(
                game.players().get(i).model(),
                part(z, k, i, 0, stateSize),
                part(z, k, i, stateSize, stride),
                game.dt()));
    return join(next);
  }

  /** The rollout of random controls from the players' starts. */
  public double[] randomRollout(Random random) {
    double[] z = random.doubles(size, -0.5, 0.5).toArray();
    double[] start = join(game.players().stream().map(Player::state).toArray(double[][]::new));
    for (int k = 0; k <= game.steps(); k++) {
      System.arraycopy(k == 0 ? start : next(z, k - 1), 0, z, k * stride, stateSize);
    }
    return z;
  }

  private double[] part(double[] z, int k, int player, int from, int to) {
    int first = from;
    while (owners[first] != player) {
      first++;
    }
    int end = first;
    while (end < to && owners[end] == player) {
      end++;
    }
    return Arrays.copyOfRange(z, k * stride + first, k * stride + end);
  }
}
