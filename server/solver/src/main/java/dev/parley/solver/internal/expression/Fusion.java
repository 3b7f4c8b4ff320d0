package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes one instruction of a sum with the scalings and products that feed it, since an instruction
 * costs more than its arithmetic: p·a·b, p·a + q·b, p·a·b + q·c, or p·a·b + q·c·d.
 */
final class Fusion {
  /** What computes a node, with the factors p and q. */
  record Step(Node node, Op op, List<Node> operands, double first, double second) {}

  /** A factor times one node, or two. */
  private record Part(double factor, List<Node> nodes) {}

  private final Map<Node, Integer> readers = new HashMap<>();

  private Fusion() {}

  /** Operands first, and without the inputs. */
  static List<Step> of(List<Node> results) {
    Fusion fusion = new Fusion();
    List<Node> order = Node.inOrder(results);
    results.forEach(result -> fusion.readers.merge(result, 2, Integer::sum));
    order.forEach(
        node -> node.operands.forEach(operand -> fusion.readers.merge(operand, 1, Integer::sum)));
    Set<Node> needed = new HashSet<>(results);
    List<Step> steps = new ArrayList<>();
    for (int i = order.size() - 1; i >= 0; i--) {
      Node node = order.get(i);
      if (node.op != Op.INPUT && needed.contains(node)) {
        Step step = fusion.fuse(node);
        needed.addAll(step.operands);
        steps.add(step);
      }
    }
    Collections.reverse(steps);
    return steps;
  }

  private Step fuse(Node node) {
    boolean scaled = node.op == Op.SCALE && isPrivate(node.a());
    Node core = scaled ? node.a() : node;
    double factor = scaled ? node.number : 1;
    if (core.op == Op.MULTIPLY) {
      Part a = term(factor, core.a());
      Part b = term(a.factor, core.b());
      return new Step(node, Op.PRODUCT, List.of(a.nodes.get(0), b.nodes.get(0)), b.factor, 0);
    }
    if (core.op != Op.ADD && core.op != Op.SUBTRACT) {
      return new Step(node, node.op, node.operands, node.number, 0);
    }
    Part a = part(factor, core.a());
    Part b = part(core.op == Op.ADD ? factor : -factor, core.b());
    Part longer = a.nodes.size() >= b.nodes.size() ? a : b;
    Part shorter = a.nodes.size() >= b.nodes.size() ? b : a;
    List<Node> operands = Stream.concat(longer.nodes.stream(), shorter.nodes.stream()).toList();
    Op op =
        operands.size() == 2
            ? Op.TWO_TERMS
            : operands.size() == 3 ? Op.PRODUCT_AND_TERM : Op.TWO_PRODUCTS;
    return new Step(node, op, operands, longer.factor, shorter.factor);
  }

  private static Part term(double factor, Node node) {
    return node.op == Op.SCALE
        ? new Part(factor * node.number, node.operands)
        : new Part(factor, List.of(node));
  }

  /** A product is cheap enough to be repeated in each sum that reads it. */
  private static Part part(double factor, Node node) {
    Part term = term(factor, node);
    Node core = term.nodes.get(0);
    return core.op == Op.MULTIPLY ? new Part(term.factor, core.operands) : term;
  }

  private boolean isPrivate(Node node) {
    return readers.getOrDefault(node, 0) == 1;
  }
}
