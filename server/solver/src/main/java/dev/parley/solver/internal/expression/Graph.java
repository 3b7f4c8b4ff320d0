package dev.parley.solver.internal.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes, simplified and shared. Signs and numeric factors move outward, so that (a − b)² and
 * (b − a)² are one node: that is how two players' costs are found to be the same.
 */
public final class Graph {
  /** Lifts the length of a zero vector off the point at which it has no derivative. */
  private static final double HAIR = 1e-50;

  private static final int DEEPEST_GATE = 4;

  private static final int LONGEST_VECTOR = 8;

  private record Key(Op op, List<Node> operands, double number, @Nullable Object tag) {}

  private final Map<Key, Node> nodes = new HashMap<>();
  private final Node one = constant(1);

  int size() {
    return nodes.size();
  }

  private Node make(Op op, List<Node> operands, double number, @Nullable Object tag) {
    return nodes.computeIfAbsent(
        new Key(op, operands, number, tag),
        key -> new Node(nodes.size(), op, operands, number, tag));
  }

  private Node make(Op op, Node a, Node b) {
    return make(op, List.of(a, b), 0, null);
  }

  public Node constant(double value) {
    return make(Op.CONSTANT, List.of(), value + 0.0, null); // One zero, with no sign.
  }

  public Node input(Symbol symbol) {
    return make(Op.INPUT, List.of(), 0, symbol);
  }

  /** Nameless inputs, of which the first so many are variables. */
  public List<Node> placeholders(int variables, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> input(new Symbol(i < variables ? "?" : "", "#" + i)))
        .toList();
  }

  Node call(Call call, List<Node> arguments) {
    return make(Op.CALL, List.copyOf(arguments), 0, call);
  }

  // Every node is factor · core.
  private static double factor(Node node) {
    return node.op == Op.CONSTANT || node.op == Op.SCALE ? node.number : 1;
  }

  private Node core(Node node) {
    return node.op == Op.CONSTANT ? one : node.op == Op.SCALE ? node.a() : node;
  }

  public Node scale(double by, Node node) {
    double factor = by * factor(node);
    Node core = core(node);
    if (factor == 0 || core == one) {
      return constant(factor);
    }
    return factor == 1 ? core : make(Op.SCALE, List.of(core), factor, null);
  }

  public Node subtract(Node a, Node b) {
    return add(a, scale(-1, b));
  }

  public Node add(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    Node x = core(a);
    Node y = core(b);
    if (x == y) {
      return scale(factor(a) + factor(b), x);
    }
    if (x.id > y.id) {
      return add(b, a);
    }
    if (x.op.isGate() && y.op == x.op && x.a() == y.a()) {
      return gate(x.op, x.a(), add(scale(factor(a), x.b()), scale(factor(b), y.b())));
    }
    Op op = (factor(a) < 0) == (factor(b) < 0) ? Op.ADD : Op.SUBTRACT;
    if (Math.abs(factor(a)) == Math.abs(factor(b))) {
      return scale(factor(a), make(op, x, y));
    }
    return scale(
        Math.signum(factor(a)),
        make(op, scale(Math.abs(factor(a)), x), scale(Math.abs(factor(b)), y)));
  }

  public Node multiply(Node a, Node b) {
    double factor = factor(a) * factor(b);
    Node x = core(a);
    Node y = core(b);
    if (factor == 0 || x == one || y == one) {
      return scale(factor, x == one ? y : x);
    }
    if (opens(x, y)) {
      return scale(factor, gate(x.op, x.a(), multiply(x.b(), y)));
    }
    if (opens(y, x)) {
      return scale(factor, gate(y.op, y.a(), multiply(y.b(), x)));
    }
    return scale(factor, x.id < y.id ? make(Op.MULTIPLY, x, y) : make(Op.MULTIPLY, y, x));
  }

  public Node divide(Node a, Node b) {
    Node x = core(a);
    Node y = core(b);
    if (y == one) {
      return scale(factor(a) / factor(b), x);
    }
    Node quotient = x.op.isGate() ? gate(x.op, x.a(), divide(x.b(), y)) : make(Op.DIVIDE, x, y);
    return scale(factor(a) / factor(b), quotient);
  }

  /** Gates move outward too, so that 0 · ∞ on a branch that is not taken does no harm. */
  private static boolean opens(Node gate, Node other) {
    return gate.op.isGate() && depth(gate) + depth(other) <= DEEPEST_GATE;
  }

  private static int depth(Node node) {
    int depth = 0;
    for (Node inner = node; inner.op.isGate(); inner = inner.b()) {
      depth++;
    }
    return depth;
  }

  Node gate(Op op, Node condition, Node value) {
    Node core = core(value);
    boolean again = core.op == op && core.a() == condition;
    return again || value.is(0) ? value : scale(factor(value), make(op, condition, core));
  }

  Node select(Node condition, Node ifNegative, Node otherwise) {
    if (condition.op == Op.CONSTANT) {
      return condition.number < 0 ? ifNegative : condition.number >= 0 ? otherwise : condition;
    }
    return ifNegative.is(0) && otherwise.is(0)
        ? ifNegative
        : make(Op.SELECT, List.of(condition, ifNegative, otherwise), 0, null);
  }

  /** As a user means it: branches that cross where they switch are a kink, and not a jump. */
  Node conditional(Node condition, Node ifNegative, Node otherwise) {
    Node gap = subtract(ifNegative, otherwise);
    if (!condition.varies || core(gap) != core(condition)) {
      return select(condition, ifNegative, otherwise);
    }
    return factor(gap) * factor(condition) > 0
        ? min(ifNegative, otherwise)
        : max(ifNegative, otherwise);
  }

  Node sign(Node a) {
    return select(a, constant(-1), select(scale(-1, a), one, constant(0)));
  }

  public Node power(Node base, Node exponent) {
    double n = exponent.op == Op.CONSTANT ? exponent.number : Double.NaN;
    if (n == 0.5) {
      return apply(Op.SQRT, base);
    }
    if (n != Math.rint(n) || Math.abs(n) > 8) {
      return fold(Op.POWER, base, exponent);
    }
    Node half = Math.abs(n) < 2 ? one : power(base, constant((int) Math.abs(n) >> 1));
    Node whole = n % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), base);
    return n < 0 ? divide(one, whole) : whole;
  }

  /** At a tie the derivative is a's, so one that varies goes first. */
  public Node max(Node a, Node b) {
    boolean swap = a.varies == b.varies ? a.id > b.id : b.varies;
    return swap ? fold(Op.MAX, b, a) : fold(Op.MAX, a, b);
  }

  public Node min(Node a, Node b) {
    return scale(-1, max(scale(-1, a), scale(-1, b)));
  }

  /**
   * As a user means it: the root of a sum of squares is a length, with a derivative even at zero.
   */
  Node root(Node a) {
    Node sum = core(a);
    Node lifted = factor(a) > 0 ? lift(sum, 0) : null;
    return apply(Op.SQRT, lifted == null ? a : scale(factor(a), lifted));
  }

  private @Nullable Node lift(Node sum, int depth) {
    Node core = core(sum);
    if (core.isSquare()) {
      Node side = add(core.a(), constant(HAIR));
      return scale(factor(sum), multiply(side, side));
    }
    Node first = core.op == Op.ADD && depth < LONGEST_VECTOR ? lift(core.a(), depth + 1) : null;
    return first == null || lift(core.b(), depth + 1) == null
        ? null
        : scale(factor(sum), add(first, core.b()));
  }

  /** For an operation on one operand. */
  public Node apply(Op op, Node a) {
    if (a.op == Op.CONSTANT) {
      return constant(op.apply(a.number, 0, 0));
    }
    boolean even = op == Op.ABS || op == Op.COS || op == Op.COSH;
    return make(op, List.of(even && factor(a) < 0 ? scale(-1, a) : a), 0, null);
  }

  Node fold(Op op, Node a, Node b) {
    return a.op == Op.CONSTANT && b.op == Op.CONSTANT
        ? constant(op.apply(a.number, b.number, 0))
        : make(op, a, b);
  }

  /** A node's operation on other operands. */
  Node withOperands(Node node, List<Node> x) {
    if (x.equals(node.operands)) {
      return node;
    }
    if (node.tag instanceof Call call) {
      return call(call, x);
    }
    return node.op == Op.SELECT
        ? select(x.get(0), x.get(1), x.get(2))
        : rebuild(node.op, x.get(0), x.get(x.size() - 1), node.number);
  }

  /** Makes in this graph what an operation on other operands would. */
  Node rebuild(Op op, Node a, Node b, double number) {
    return switch (op) {
      case CONSTANT -> constant(number);
      case SCALE -> scale(number, a);
      case ADD -> add(a, b);
      case SUBTRACT -> subtract(a, b);
      case MULTIPLY -> multiply(a, b);
      case STAND_IN -> make(op, a, b);
      case DIVIDE -> divide(a, b);
      case POWER, MAX, ATAN2 -> fold(op, a, b);
      case IF_NOT_NEGATIVE, IF_NEGATIVE -> gate(op, a, b);
      default -> apply(op, a);
    };
  }
}
