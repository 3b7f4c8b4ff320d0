package dev.parley.solver.internal.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A formula, cut at its kinks. Each of abs, hypot and max is the greatest w · v over the slopes w
 * in a ball or a simplex, where v are its arguments. In the cut formula a stand-in takes its place,
 * whose value and w are inputs: so whoever runs it decides what a kink's slope is at the corner.
 */
public final class Kinks {
  /** How what is minimised goes with a value, as bits. */
  public static final int RISING = 1;

  public static final int FALLING = 2;

  /** A third bit: it goes into a function that is not defined everywhere. */
  private static final int CONFINED = 4;

  /**
   * One kink.
   *
   * @param ball whether it is a length, and not the greatest of its arguments
   * @param level how deeply kinks are nested in its arguments
   * @param confined whether a value below the true one might leave another function's domain
   * @param sense how what is minimised goes with it: a valley is {@link #RISING} alone
   */
  public record Shape(boolean ball, int size, int level, boolean confined, int sense) {}

  private record Argument(double factor, Node node) {}

  /** Each after those in its arguments. */
  public final List<Shape> shapes = new ArrayList<>();

  /** The cut formula, then the arguments of each kink. */
  public final List<Node> outputs = new ArrayList<>();

  private final List<Node> values = new ArrayList<>();
  private final List<Node> slopes = new ArrayList<>();
  private final Graph graph;
  private final Map<Node, Integer> influence = new HashMap<>();
  private final Set<Node> sharp = new HashSet<>();
  private final Map<Node, List<Argument>> arguments = new HashMap<>();
  private final Map<Node, Node> cut = new HashMap<>();
  private final Map<Node, Integer> levels = new HashMap<>();

  /**
   * Cuts g.
   *
   * @param squared whether what counts is g²
   * @param sense how what is minimised goes with that
   */
  public Kinks(Graph graph, Node g, boolean squared, int sense) {
    this.graph = graph;
    List<Node> order = Node.inOrder(List.of(g));
    influence.put(g, squared && !isSize(g) ? RISING | FALLING : sense);
    if (!(squared && isSize(g))) {
      sharp.add(g);
    }
    for (int n = order.size() - 1; n >= 0; n--) {
      spread(order.get(n));
    }
    order.stream().filter(influence::containsKey).forEach(this::rebuild);
    outputs.add(0, cutOf(g));
  }

  public static boolean hasAny(Node g) {
    return Node.inOrder(List.of(g)).stream().anyMatch(node -> size(node) > 0);
  }

  /** How many arguments a node has as a kink, or 0. A max of many counts two at each comparison. */
  public static int size(Node node) {
    return node.op == Op.MAX && node.varies ? 2 : argumentsOf(node).size();
  }

  /** What the cut formula reads besides: each kink's value, then each argument's slope. */
  public List<Node> standIns() {
    return Stream.concat(values.stream(), slopes.stream()).toList();
  }

  /** Decides whether to cut a node, and passes its influence on to what it reads. */
  private void spread(Node node) {
    Integer own = influence.get(node);
    if (own == null || !node.varies) {
      return;
    }
    List<Argument> inner = sharp.contains(node) ? argumentsOf(node) : List.of();
    // A distance that is only ever pushed up has a slope away from its corner in every direction.
    boolean repels = node.op == Op.SQRT && (own & RISING) == 0;
    if (!inner.isEmpty() && !repels) {
      arguments.put(node, inner);
      for (Argument argument : inner) {
        influence.merge(argument.node, node.op == Op.MAX ? own : eitherWay(own), (a, b) -> a | b);
        sharp.add(argument.node);
      }
      return;
    }
    for (int i = node.op == Op.SELECT ? 1 : 0; i < node.operands.size(); i++) {
      Node operand = node.operands.get(i);
      influence.merge(operand, passedOn(node, i, own), (a, b) -> a | b);
      if (!hidesCorner(node, i)) {
        sharp.add(operand);
      }
    }
  }

  private static int passedOn(Node node, int i, int own) {
    return switch (node.op) {
      case ADD, MAX, EXP, TANH, ATAN, SINH, SELECT -> own;
      case SUBTRACT -> i == 0 ? own : reversed(own);
      case SCALE -> node.number > 0 ? own : reversed(own);
      case MULTIPLY -> node.isSquare() && isSize(node.a()) ? own : eitherWay(own);
      case SQRT, LOG -> own | CONFINED;
      case DIVIDE ->
          i == 0 ? eitherWay(own) : CONFINED | (node.a().is(1) ? reversed(own) : eitherWay(own));
      case POWER, ASIN, ACOS, CALL -> eitherWay(own) | CONFINED;
      default -> eitherWay(own);
    };
  }

  private static int reversed(int influence) {
    return (influence & CONFINED) | (influence & RISING) << 1 | (influence & FALLING) >> 1;
  }

  private static int eitherWay(int influence) {
    return influence | RISING | FALLING;
  }

  /** Whether an operand is zero at its corner, where this node is then smooth or has no slope. */
  private static boolean hidesCorner(Node node, int i) {
    Node operand = node.operands.get(i);
    return isSize(operand)
        && switch (node.op) {
          case MULTIPLY -> vanishesWith(node.operands.get(1 - i), operand);
          case POWER, SQRT, LOG -> i == 0;
          case DIVIDE -> i == 1;
          default -> false;
        };
  }

  /** Of a length, or of max(a, 0). */
  private static boolean isSize(Node node) {
    return node.op == Op.ABS || node.op == Op.SQRT || (node.op == Op.MAX && node.b().is(0));
  }

  private static boolean vanishesWith(Node factor, Node size) {
    return factor == size
        || factor == size.a()
        || (factor.op == Op.MULTIPLY && (factor.a() == size || factor.b() == size))
        || (factor.isSquare() && vanishesWith(factor.a(), size));
  }

  /** None, for a node that is no kink. */
  private static List<Argument> argumentsOf(Node node) {
    if (!node.varies || !(node.op == Op.ABS || node.op == Op.MAX || node.op == Op.SQRT)) {
      return List.of();
    }
    if (node.op == Op.ABS) {
      return List.of(new Argument(1, node.a()));
    }
    List<Argument> found = new ArrayList<>();
    Deque<Argument> open = new ArrayDeque<>();
    open.push(new Argument(1, node.op == Op.MAX ? node : node.a()));
    while (!open.isEmpty()) {
      Argument next = open.pop();
      Node part = next.node;
      if (part.op == (node.op == Op.MAX ? Op.MAX : Op.ADD)) {
        open.push(new Argument(next.factor, part.b()));
        open.push(new Argument(next.factor, part.a()));
      } else if (node.op == Op.MAX) {
        found.add(next);
      } else if (part.op == Op.SCALE && part.number > 0) {
        open.push(new Argument(next.factor * part.number, part.a()));
      } else if (part.isSquare()) {
        found.add(new Argument(Math.sqrt(next.factor), part.a()));
      } else {
        return List.of();
      }
    }
    return node.op == Op.MAX ? found.stream().distinct().toList() : found;
  }

  private Node cutOf(Node node) {
    return cut.getOrDefault(node, node);
  }

  private void rebuild(Node node) {
    List<Argument> inner = arguments.get(node);
    List<Node> reads = inner == null ? node.operands : inner.stream().map(Argument::node).toList();
    int level =
        reads.stream()
            .skip(node.op == Op.SELECT ? 1 : 0)
            .mapToInt(read -> levels.getOrDefault(read, 0))
            .max()
            .orElse(0);
    levels.put(node, inner == null ? level : level + 1);
    if (inner != null) {
      cut.put(node, standIn(node, inner, level));
      return;
    }
    List<Node> operands = new ArrayList<>(reads.stream().map(this::cutOf).toList());
    if (node.op == Op.SELECT) {
      operands.set(0, node.a()); // A condition is decided by true values.
    }
    cut.put(node, graph.withOperands(node, operands));
  }

  private Node standIn(Node kink, List<Argument> inner, int level) {
    boolean ball = kink.op != Op.MAX;
    int own = influence.getOrDefault(kink, 0);
    shapes.add(new Shape(ball, inner.size(), level, (own & CONFINED) != 0, own & ~CONFINED));
    Node tangent = graph.constant(0);
    for (Argument argument : inner) {
      Node v = graph.scale(argument.factor, cutOf(argument.node));
      Node w = newInput(slopes, "slope");
      outputs.add(v);
      Node part = graph.multiply(w, v);
      // An argument that is not among the greatest need have no finite slope.
      tangent =
          graph.add(tangent, ball ? part : graph.gate(Op.IF_NEGATIVE, graph.scale(-1, w), part));
    }
    return graph.rebuild(Op.STAND_IN, newInput(values, "value"), tangent, 0);
  }

  private Node newInput(List<Node> kind, String name) {
    kind.add(graph.input(new Symbol("", name + " " + kind.size())));
    return kind.get(kind.size() - 1);
  }
}
