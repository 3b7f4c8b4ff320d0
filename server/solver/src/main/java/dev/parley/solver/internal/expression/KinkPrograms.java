package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is run for a formula that {@link Kinks} has cut, besides its {@link Derivatives}. Immutable.
 */
public final class KinkPrograms {
  /**
   * What identifies them, whoever's variables they are then given.
   *
   * @param outputs see {@link Kinks#outputs}
   * @param bound how many inputs come before the stand-ins
   */
  public record Key(Program outputs, int variables, int bound, List<Kinks.Shape> shapes) {}

  /** By level, the arguments of its kinks. */
  public final List<Program> arguments = new ArrayList<>();

  /** The formula, then its derivative in each kink's value. */
  public final Program influence;

  /** The derivatives of the arguments that are not always zero, kink by kink. */
  public final Program jacobian;

  /** For each kink, the argument and the variable of each of those. */
  public final int[][] rows;

  public final int[][] columns;

  public KinkPrograms(Key key) {
    int count = key.shapes.size();
    Graph graph = new Graph();
    int slopes = key.shapes.stream().mapToInt(Kinks.Shape::size).sum();
    List<Node> inputs =
        new ArrayList<>(graph.placeholders(key.variables, key.bound + count + slopes));
    for (int j = 0; j < count; j++) {
      inputs.set(key.bound + j, graph.input(new Symbol("?", "kink " + j)));
    }
    List<Node> outputs = key.outputs.compose(graph, inputs);
    Calculus calculus = new Calculus(graph);
    List<Node> first = new ArrayList<>(outputs.subList(0, 1));
    first.addAll(calculus.gradient(outputs.get(0), inputs.subList(key.bound, key.bound + count)));
    influence = new Program(inputs, first);

    List<Calculus.Entry> all =
        calculus.jacobian(outputs.subList(1, outputs.size()), inputs.subList(0, key.variables));
    Map<Integer, List<Node>> byLevel = new TreeMap<>();
    List<Node> entries = new ArrayList<>();
    rows = new int[count][];
    columns = new int[count][];
    for (int j = 0, next = 0; j < count; j++) {
      int from = next;
      int to = from + key.shapes.get(j).size();
      byLevel
          .computeIfAbsent(key.shapes.get(j).level(), level -> new ArrayList<>())
          .addAll(outputs.subList(1 + from, 1 + to));
      List<Calculus.Entry> own =
          all.stream().filter(entry -> from <= entry.row() && entry.row() < to).toList();
      rows[j] = own.stream().mapToInt(entry -> entry.row() - from).toArray();
      columns[j] = own.stream().mapToInt(Calculus.Entry::column).toArray();
      own.forEach(entry -> entries.add(entry.value()));
      next = to;
    }
    byLevel.values().forEach(level -> arguments.add(new Program(inputs, level)));
    jacobian = new Program(inputs, entries);
  }
}
