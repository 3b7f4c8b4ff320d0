package dev.parley.solver.internal.expression;

import dev.parley.solver.function.SmoothFunction;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The functions that every formula may call. */
public final class Functions {
  public static final int MOST_ARGUMENTS = 16;

  /** Takes a comparison first, which the parser reads. */
  static final String IF = "if";

  private static final String SIGN = "sign";

  /** A function, with the fewest and the most arguments that it takes. */
  record Definition(int fewest, int most, BiFunction<Graph, List<Node>, Node> body) {}

  private static final Map<String, Definition> BY_NAME = define();

  private Functions() {}

  private static Map<String, Definition> define() {
    Map<String, Definition> all = new TreeMap<>();
    for (Op op :
        List.of(
            Op.ABS, Op.EXP, Op.LOG, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.SINH,
            Op.COSH, Op.TANH)) {
      all.put(
          op.name().toLowerCase(Locale.ROOT),
          new Definition(1, 1, (graph, x) -> graph.apply(op, x.get(0))));
    }
    all.put("sqrt", new Definition(1, 1, (graph, x) -> graph.root(x.get(0))));
    all.put("pow", new Definition(2, 2, (graph, x) -> graph.power(x.get(0), x.get(1))));
    all.put("atan2", new Definition(2, 2, (graph, x) -> graph.fold(Op.ATAN2, x.get(0), x.get(1))));
    all.put(
        "hypot",
        new Definition(
            2,
            3,
            (graph, x) ->
                graph.root(
                    x.stream()
                        .map(side -> graph.multiply(side, side))
                        .reduce(graph::add)
                        .orElseThrow())));
    all.put(
        "min",
        new Definition(
            2, MOST_ARGUMENTS, (graph, x) -> x.stream().reduce(graph::min).orElseThrow()));
    all.put(
        "max",
        new Definition(
            2, MOST_ARGUMENTS, (graph, x) -> x.stream().reduce(graph::max).orElseThrow()));
    all.put(SIGN, new Definition(1, 1, (graph, x) -> graph.sign(x.get(0))));
    all.put(
        IF, new Definition(3, 3, (graph, x) -> graph.conditional(x.get(0), x.get(1), x.get(2))));
    return Collections.unmodifiableMap(all);
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  /** The names that a game may not give to a parameter or a function of its own. */
  public static List<String> reserved() {
    return names().stream().filter(name -> !name.equals(IF) && !name.equals(SIGN)).toList();
  }

  static @Nullable Definition find(String name, Map<String, SmoothFunction> lent) {
    SmoothFunction own = lent.get(name);
    return own == null
        ? BY_NAME.get(name)
        : new Definition(
            own.arity(), own.arity(), (graph, x) -> graph.call(new Call(own, -1, -1), x));
  }
}
