package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.expression.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What it means for a custom model to be at rest, and through how many states its controls act on
 * that. A control that a rate reads has a lag of 0 to it.
 */
final class Lags {
  static final int NEVER = Integer.MAX_VALUE;
  private static final int LONGEST = 4;

  /**
   * The states whose rates are zero at rest: the position, or with none, those that some control
   * reaches last.
   */
  final int[] moving;

  /** Whether it has a position and a heading. Its motion is then taken along and across itself. */
  final boolean turns;

  /** By control, the lag to the motion, but not by way of turning. */
  final int[] ofControl;

  /** The longest of those, or of a detour, as when a drone's thrusts must first tilt it. */
  final int ofMotion;

  /** The lag to the yaw rate. */
  final int ofTurning;

  /** By state, the one control that its rate reads, or −1. */
  final int[] driver;

  private final Agent agent;

  /** By state, what its rate reads. */
  private final List<Set<Symbol>> reads = new ArrayList<>();

  Lags(Agent agent, Scope scope) {
    this.agent = agent;
    List<Node> rates = Coupling.rates(agent.player, scope);
    for (int inModel : agent.modelOrder) {
      reads.add(inModel < 0 ? Set.of() : Set.copyOf(Node.symbols(List.of(rates.get(inModel)))));
    }
    turns = agent.placed && agent.heading >= 0;
    int[][] lags =
        controls()
            .mapToObj(c -> from(agent.player.model().controlNames().get(c)))
            .toArray(int[][]::new);
    moving =
        states()
            .filter(
                i ->
                    agent.placed
                        ? i < agent.dimensions
                        : Stream.of(lags).anyMatch(own -> own[i] == longest(IntStream.of(own))))
            .toArray();
    ofControl =
        controls()
            .map(
                c ->
                    IntStream.of(moving)
                        .map(i -> lags[c][i])
                        .filter(lag -> lag < NEVER)
                        .max()
                        .orElse(NEVER))
            .toArray();
    int detour = longest(states().map(i -> byWayOf(i, lags)));
    ofMotion = Math.min(LONGEST, Math.max(detour, longest(IntStream.of(ofControl))));
    ofTurning = turns ? Math.min(LONGEST, toTurning(lags)) : 0;
    driver =
        states()
            .map(i -> controls().filter(c -> lags[c][i] == 0).reduce((a, b) -> -1).orElse(-1))
            .toArray();
  }

  private IntStream controls() {
    return IntStream.range(0, agent.controlSize);
  }

  private IntStream states() {
    return IntStream.range(0, agent.stateSize);
  }

  private static int longest(IntStream lags) {
    return lags.filter(lag -> lag < NEVER).max().orElse(0);
  }

  /** That of the controls which only steer, or else the shortest. */
  private int toTurning(int[][] lags) {
    int steering =
        longest(controls().filter(c -> ofControl[c] == NEVER).map(c -> lags[c][agent.heading]));
    int shortest = controls().map(c -> lags[c][agent.heading]).min().orElse(NEVER);
    return shortest == NEVER ? 0 : Math.max(steering, shortest);
  }

  /** The lag from the nearest control through a state to the motion. */
  private int byWayOf(int state, int[][] lags) {
    int before = controls().map(c -> lags[c][state]).min().orElse(NEVER);
    if (before == NEVER
        || passesNothingOn(state)
        || IntStream.of(moving).anyMatch(i -> i == state)) {
      return NEVER;
    }
    int[] onward = from(nameOf(state));
    int after = IntStream.of(moving).map(i -> onward[i]).min().orElse(NEVER);
    return after == NEVER ? NEVER : before + 1 + after;
  }

  private boolean passesNothingOn(int state) {
    return turns && state == agent.heading;
  }

  private String nameOf(int state) {
    return agent.player.model().stateNames().get(agent.modelOrder[state]);
  }

  /** The lag from a control or a state to each state's rate. */
  private int[] from(String name) {
    int[] lags = new int[agent.stateSize];
    Arrays.fill(lags, NEVER);
    List<Symbol> front = List.of(new Symbol(agent.player.id(), name));
    for (int lag = 0; !front.isEmpty(); lag++) {
      List<Symbol> next = new ArrayList<>();
      for (int i = 0; i < lags.length; i++) {
        if (lags[i] == NEVER && !Collections.disjoint(reads.get(i), front)) {
          lags[i] = lag;
          if (!passesNothingOn(i)) {
            next.add(new Symbol(agent.player.id(), nameOf(i)));
          }
        }
      }
      front = next;
    }
    return lags;
  }
}
