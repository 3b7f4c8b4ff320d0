package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.List;

/** A scalar formula, compiled to three depths. Its first inputs are its variables. Immutable. */
public final class Derivatives {
  public final Program value;

  /** The value, then the gradient. */
  public final Program firstOrder;

  /** Those, then the entries of the Hessian's lower triangle that are not always zero. */
  public final Program secondOrder;

  public final int[] rows;
  public final int[] columns;

  /** Whether the Hessian is the same everywhere. */
  public final boolean quadratic;

  /** If it has one variable, and the same derivative everywhere: that. Else NaN. */
  public final double constantSlope;

  /** What identifies a compiled formula, whoever's variables it is then given. */
  public record Key(Program value, int variables, int inputs) {}

  public Derivatives(Key key) {
    Graph graph = new Graph();
    List<Node> inputs = graph.placeholders(key.variables, key.inputs);
    List<Node> variables = inputs.subList(0, key.variables);
    List<Node> outputs = new ArrayList<>(key.value.compose(graph, inputs));
    Calculus calculus = new Calculus(graph);
    List<Node> gradient = calculus.gradient(outputs.get(0), variables);
    List<Calculus.Entry> hessian = calculus.hessian(gradient, variables);
    value = key.value;
    constantSlope =
        gradient.size() == 1 && gradient.get(0).op == Op.CONSTANT
            ? gradient.get(0).number
            : Double.NaN;
    outputs.addAll(gradient);
    firstOrder = new Program(inputs, outputs);
    hessian.forEach(entry -> outputs.add(entry.value()));
    secondOrder = new Program(inputs, outputs);
    rows = hessian.stream().mapToInt(Calculus.Entry::row).toArray();
    columns = hessian.stream().mapToInt(Calculus.Entry::column).toArray();
    quadratic = hessian.stream().noneMatch(entry -> entry.value().varies);
  }
}
