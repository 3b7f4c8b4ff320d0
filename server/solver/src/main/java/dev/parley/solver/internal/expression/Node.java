package dev.parley.solver.internal.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value of a {@link Graph}. Two nodes of one graph that compute alike are the same object. */
public final class Node {
  public final Op op;
  public final List<Node> operands;

  /** Of a constant, or a scaling. */
  public final double number;

  /** Whether it depends on a state or a control. */
  public final boolean varies;

  /** A {@link Symbol} or a {@link Call}. */
  final @Nullable Object tag;

  /** Greater than those of its operands. */
  final int id;

  Node(int id, Op op, List<Node> operands, double number, @Nullable Object tag) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.number = number;
    this.tag = tag;
    boolean any = tag instanceof Symbol symbol && symbol.isVariable();
    for (Node operand : operands) {
      any |= operand.varies;
    }
    varies = any;
  }

  public Node a() {
    return operands.get(0);
  }

  public Node b() {
    return operands.get(1);
  }

  public boolean is(double constant) {
    return op == Op.CONSTANT && number == constant;
  }

  public boolean isSquare() {
    return op == Op.MULTIPLY && a() == b();
  }

  /** These and all that they depend on, operands first. */
  public static List<Node> inOrder(List<Node> roots) {
    BitSet seen = new BitSet();
    List<Node> found = new ArrayList<>();
    Deque<Node> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (!seen.get(node.id)) {
        seen.set(node.id);
        found.add(node);
        open.addAll(node.operands);
      }
    }
    found.sort(Comparator.comparingInt(node -> node.id));
    return found;
  }

  /** The inputs that these depend on. */
  public static List<Symbol> symbols(List<Node> roots) {
    return inOrder(roots).stream()
        .filter(node -> node.op == Op.INPUT)
        .map(node -> (Symbol) node.tag)
        .toList();
  }
}
