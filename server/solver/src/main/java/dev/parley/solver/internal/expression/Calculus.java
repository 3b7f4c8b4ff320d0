package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Exact derivatives, as more nodes of the same graph. */
public final class Calculus {
  private final Graph graph;

  public Calculus(Graph graph) {
    this.graph = graph;
  }

  /** ∇f, by one backward sweep. */
  public List<Node> gradient(Node f, List<Node> variables) {
    List<Node> order = Node.inOrder(List.of(f));
    Node[] adjoint = zeros();
    Node[] taken = zeros();
    adjoint[f.id] = graph.constant(1);
    taken[f.id] = graph.constant(-1);
    for (int n = order.size() - 1; n >= 0; n--) {
      Node node = order.get(n);
      for (int i = 0; i < node.operands.size() && !adjoint[node.id].is(0); i++) {
        Node operand = node.operands.get(i);
        if (operand.varies && !(node.op == Op.SELECT && i == 0)) {
          // A branch that is not taken has an adjoint of zero, but its slopes need not be finite.
          Node part =
              graph.select(taken[node.id], chain(node, i, adjoint[node.id]), graph.constant(0));
          adjoint[operand.id] = graph.add(adjoint[operand.id], part);
          taken[operand.id] =
              either(
                  taken[operand.id],
                  node.op == Op.SELECT ? chain(node, i, taken[node.id]) : taken[node.id]);
        }
      }
    }
    return variables.stream().map(variable -> adjoint[variable.id]).toList();
  }

  /** Of two nodes that are negative where a branch is taken, and zero elsewhere. */
  private Node either(Node a, Node b) {
    return a.is(-1) || a == b ? a : b.is(-1) ? b : graph.add(a, b);
  }

  /** ∂output_row/∂variable_column, where that is not always zero. */
  public record Entry(int row, int column, Node value) {}

  /** By one forward sweep for each variable, column by column. */
  public List<Entry> jacobian(List<Node> outputs, List<Node> variables) {
    List<Node> order = Node.inOrder(outputs).stream().filter(node -> node.varies).toList();
    List<Entry> entries = new ArrayList<>();
    Node[] tangent = zeros();
    for (int column = 0; column < variables.size(); column++) {
      for (Node node : order) {
        Node sum = graph.constant(node == variables.get(column) ? 1 : 0);
        for (int i = 0; i < node.operands.size(); i++) {
          Node change = tangent[node.operands.get(i).id];
          sum = change.is(0) ? sum : graph.add(sum, chain(node, i, change));
        }
        tangent[node.id] = sum;
      }
      for (int row = 0; row < outputs.size(); row++) {
        if (!tangent[outputs.get(row).id].is(0)) {
          entries.add(new Entry(row, column, tangent[outputs.get(row).id]));
        }
      }
    }
    return entries;
  }

  /** The lower triangle of the Jacobian of a gradient. */
  public List<Entry> hessian(List<Node> gradient, List<Node> variables) {
    return jacobian(gradient, variables).stream()
        .filter(entry -> entry.row >= entry.column)
        .toList();
  }

  private Node[] zeros() {
    Node zero = graph.constant(0);
    Node[] byId = new Node[graph.size()];
    Arrays.fill(byId, zero);
    return byId;
  }

  /** v · ∂node/∂operand_i. */
  private Node chain(Node node, int i, Node v) {
    Node a = node.a();
    Node one = graph.constant(1);
    return switch (node.op) {
      case SCALE -> graph.scale(node.number, v);
      case ADD, STAND_IN -> v;
      case SUBTRACT -> i == 0 ? v : graph.scale(-1, v);
      case MULTIPLY -> graph.multiply(v, node.operands.get(1 - i));
      case DIVIDE -> graph.divide(i == 0 ? v : graph.scale(-1, graph.multiply(v, node)), node.b());
      case POWER ->
          graph.multiply(
              v,
              i == 0
                  ? graph.multiply(node.b(), graph.power(a, graph.subtract(node.b(), one)))
                  : graph.multiply(node, graph.apply(Op.LOG, a)));
      case MAX ->
          graph.gate(i == 0 ? Op.IF_NOT_NEGATIVE : Op.IF_NEGATIVE, graph.subtract(a, node.b()), v);
      case ABS ->
          graph.subtract(graph.gate(Op.IF_NOT_NEGATIVE, a, v), graph.gate(Op.IF_NEGATIVE, a, v));
      case SQRT -> graph.multiply(v, graph.divide(graph.constant(0.5), node));
      case EXP -> graph.multiply(v, node);
      case LOG -> graph.divide(v, a);
      case SIN -> graph.multiply(v, graph.apply(Op.COS, a));
      case COS -> graph.scale(-1, graph.multiply(v, graph.apply(Op.SIN, a)));
      case TAN -> graph.multiply(v, graph.add(one, square(node)));
      case ASIN, ACOS ->
          graph.divide(
              graph.scale(node.op == Op.ASIN ? 1 : -1, v),
              graph.apply(Op.SQRT, graph.subtract(one, square(a))));
      case ATAN -> graph.divide(v, graph.add(one, square(a)));
      case ATAN2 ->
          graph.multiply(
              v,
              graph.divide(
                  i == 0 ? node.b() : graph.scale(-1, a), graph.add(square(a), square(node.b()))));
      case SINH -> graph.multiply(v, graph.apply(Op.COSH, a));
      case COSH -> graph.multiply(v, graph.apply(Op.SINH, a));
      case TANH -> graph.multiply(v, graph.subtract(one, square(node)));
      case IF_NOT_NEGATIVE, IF_NEGATIVE -> i == 0 ? graph.constant(0) : graph.gate(node.op, a, v);
      case SELECT ->
          graph.select(a, i == 1 ? v : graph.constant(0), i == 2 ? v : graph.constant(0));
      case CALL ->
          graph.multiply(
              v,
              graph.call(
                  ((Call) Objects.requireNonNull(node.tag)).differentiate(i), node.operands));
      default -> throw new IllegalStateException(node.op + " has no derivative");
    };
  }

  private Node square(Node node) {
    return graph.multiply(node, node);
  }
}
