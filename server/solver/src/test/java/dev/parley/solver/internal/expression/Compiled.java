package dev.parley.solver.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A formula of a.x, a.y and `b-1`.speed, and of the parameter gap = 7, with its derivatives. */
final class Compiled {
  private static final List<Symbol> INPUTS =
      List.of(
          new Symbol("a", "x"),
          new Symbol("a", "y"),
          new Symbol("b-1", "speed"),
          new Symbol("", "gap"),
          Symbol.T,
          Symbol.TIME);

  private final Derivatives derivatives;

  Compiled(Scope scope, Node formula) {
    derivatives =
        new Derivatives(
            new Derivatives.Key(
                new Program(INPUTS.stream().map(scope.graph::input).toList(), List.of(formula)),
                3,
                INPUTS.size()));
  }

  static Scope scope() {
    Scope scope = new Scope(0.5, Set.of("gap"), Map.of());
    scope.addPlayer("a", List.of("x", "y"), List.of());
    scope.addPlayer("b-1", List.of("speed"), List.of());
    return scope;
  }

  static Compiled of(String text) {
    Scope scope = scope();
    return new Compiled(scope, scope.value(text, "a"));
  }

  /** By both interpreters, which must agree. */
  private double[] run(Program program, double[] at) {
    double[] point = Arrays.copyOf(at, program.registers);
    point[3] = 7;
    double[][] lanes =
        Arrays.stream(point).mapToObj(value -> new double[] {0, value}).toArray(double[][]::new);
    program.run(point, new double[0][]);
    program.run(lanes, 1, 2, new double[0][]);
    if (!Arrays.equals(point, Arrays.stream(lanes).mapToDouble(lane -> lane[1]).toArray())) {
      throw new AssertionError("the interpreters differ");
    }
    return IntStream.range(0, program.outputCount())
        .mapToDouble(i -> point[program.output(i)])
        .toArray();
  }

  double value(double... at) {
    return run(derivatives.value, at)[0];
  }

  double[] gradient(double... at) {
    return Arrays.copyOfRange(run(derivatives.firstOrder, at), 1, 4);
  }

  double[][] hessian(double... at) {
    double[] outputs = run(derivatives.secondOrder, at);
    double[][] hessian = new double[3][3];
    for (int e = 0; e < derivatives.rows.length; e++) {
      hessian[derivatives.rows[e]][derivatives.columns[e]] = outputs[4 + e];
      hessian[derivatives.columns[e]][derivatives.rows[e]] = outputs[4 + e];
    }
    return hessian;
  }
}
