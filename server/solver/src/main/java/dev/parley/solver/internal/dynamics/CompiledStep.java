package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.expression.Calculus;
import dev.parley.solver.internal.expression.Graph;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * One Runge-Kutta step of rates that are formulas, written out whole and differentiated. The inputs
 * are the states, the controls, t, time and the parameters. A discrete state keeps its value
 * through the stages, and then moves by its rate at the first. Immutable.
 */
public final class CompiledStep {
  private static final int MOST_SHARED = 4;
  private static final Map<Key, CompiledStep> SHARED = new ConcurrentHashMap<>();
  private static final double[] TIMES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1, 2, 2, 1};
  private static final double[] DISCRETE_WEIGHTS = {6, 0, 0, 0};

  /** What identifies a compiled step, whoever's variables it is then given. */
  public record Key(Program rates, int variables, int inputs, double dt, Set<Integer> discrete) {}

  final Program rates;
  final Sparsity sparsity;
  private final int states;
  private final int variables;

  /** x⁺ − x. */
  final Program change;

  /** The entries of the Jacobian of x⁺, column by column. */
  final Program jacobian;

  /** The lower triangle of ∇²(μᵀx⁺). It takes μ after the other inputs. */
  final Program hessian;

  /** For a built-in model, of which a fleet has few kinds and many sessions. */
  public static CompiledStep shared(Key key) {
    if (SHARED.size() > MOST_SHARED) {
      SHARED.clear();
    }
    return SHARED.computeIfAbsent(key, CompiledStep::new);
  }

  public CompiledStep(Key key) {
    rates = key.rates;
    states = rates.outputCount();
    variables = key.variables;
    Graph graph = new Graph();
    List<Node> withMu = graph.placeholders(variables, key.inputs + states);
    List<Node> inputs = withMu.subList(0, key.inputs);
    List<Node> w = inputs.subList(0, variables);
    List<Node> changes = rungeKutta(graph, inputs, key.dt, key.discrete);
    change = new Program(inputs, changes);

    Calculus calculus = new Calculus(graph);
    List<Calculus.Entry> first = calculus.jacobian(changes, w);
    int[][] places = Sparsity.identity(states, variables);
    List<Node> entries = new ArrayList<>();
    for (Calculus.Entry entry : first) {
      places[entry.row()][entry.column()] = entries.size();
      entries.add(graph.add(entry.value(), graph.constant(entry.row() == entry.column() ? 1 : 0)));
    }
    jacobian = new Program(inputs, entries);

    Node weighted =
        IntStream.range(0, states)
            .mapToObj(i -> graph.multiply(withMu.get(key.inputs + i), changes.get(i)))
            .reduce(graph::add)
            .orElseThrow();
    List<Calculus.Entry> second = calculus.hessian(calculus.gradient(weighted, w), w);
    hessian = new Program(withMu, second.stream().map(Calculus.Entry::value).toList());
    sparsity =
        new Sparsity(
            places,
            second.stream().mapToInt(Calculus.Entry::row).toArray(),
            second.stream().mapToInt(Calculus.Entry::column).toArray());
  }

  private List<Node> rungeKutta(Graph graph, List<Node> inputs, double h, Set<Integer> discrete) {
    List<Node> rate = Collections.nCopies(states, graph.constant(0));
    List<Node> sum = new ArrayList<>(rate);
    for (int stage = 0; stage < TIMES.length; stage++) {
      List<Node> point = new ArrayList<>(inputs);
      for (int i = 0; i < states; i++) {
        double ahead = discrete.contains(i) ? 0 : TIMES[stage] * h;
        point.set(i, graph.add(inputs.get(i), graph.scale(ahead, rate.get(i))));
      }
      for (int clock = variables; clock < variables + 2; clock++) {
        point.set(clock, graph.add(inputs.get(clock), graph.constant(TIMES[stage] * h)));
      }
      rate = rates.compose(graph, point);
      for (int i = 0; i < states; i++) {
        double weight = discrete.contains(i) ? DISCRETE_WEIGHTS[stage] : WEIGHTS[stage];
        sum.set(i, graph.add(sum.get(i), graph.scale(weight, rate.get(i))));
      }
    }
    return sum.stream().map(total -> graph.scale(h / 6, total)).toList();
  }
}
