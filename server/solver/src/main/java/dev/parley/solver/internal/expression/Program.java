package dev.parley.solver.internal.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Nodes as a list of instructions on registers, of which the first hold the inputs. Immutable, and
 * equal to any program that does the same steps.
 */
public final class Program {
  /** {@code arguments} are a call's registers. */
  private record Instruction(
      Op op,
      int result,
      int a,
      int b,
      double number,
      @Nullable Call call,
      List<Integer> arguments) {}

  public final int registers;

  private final Instruction[] code;
  private final int[] outputs;
  private final boolean[] reads;

  public Program(List<Node> inputs, List<Node> results) {
    List<Node> order = Node.inOrder(results);
    Map<Node, Node> lastReader = new HashMap<>();
    order.forEach(node -> node.operands.forEach(operand -> lastReader.put(operand, node)));
    Map<Node, Integer> places = new HashMap<>();
    reads = new boolean[inputs.size()];
    for (int i = 0; i < reads.length; i++) {
      places.put(inputs.get(i), i);
      reads[i] = lastReader.containsKey(inputs.get(i)) || results.contains(inputs.get(i));
    }
    results.forEach(lastReader::remove);
    inputs.forEach(lastReader::remove);
    Deque<Integer> free = new ArrayDeque<>();
    int count = Math.max(1, inputs.size());
    List<Instruction> list = new ArrayList<>();
    for (Node node : order) {
      if (node.op == Op.INPUT) {
        continue;
      }
      List<Integer> from = node.operands.stream().map(places::get).toList();
      node.operands.stream()
          .distinct()
          .filter(operand -> lastReader.get(operand) == node)
          .forEach(dead -> free.push(Objects.requireNonNull(places.get(dead))));
      int result = free.isEmpty() ? count++ : free.pop();
      places.put(node, result);
      int a = from.isEmpty() ? 0 : from.get(0);
      Call call = (Call) node.tag;
      list.add(
          new Instruction(
              node.op,
              result,
              a,
              from.size() > 1 ? from.get(1) : a,
              node.number,
              call,
              call == null ? List.of() : from));
    }
    registers = count;
    code = list.toArray(new Instruction[0]);
    outputs = results.stream().mapToInt(places::get).toArray();
  }

  public boolean reads(int input) {
    return reads[input];
  }

  /** The register that holds a result after a run. */
  public int output(int index) {
    return outputs[index];
  }

  public int outputCount() {
    return outputs.length;
  }

  /** For one point. */
  void run(double[] r, double[][] argumentsByCount) {
    for (Instruction step : code) {
      double a = r[step.a];
      double b = r[step.b];
      Op op = step.op;
      if (step.call != null) {
        double[] arguments = argumentsByCount[step.arguments.size()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = r[step.arguments.get(i)];
        }
        r[step.result] = step.call.apply(arguments);
      } else {
        r[step.result] =
            op == Op.MULTIPLY
                ? a * b
                : op == Op.ADD
                    ? a + b
                    : op == Op.SCALE ? step.number * a : op.apply(a, b, step.number);
      }
    }
  }

  /**
   * For the steps {@code from} to {@code to − 1} at once, which spreads the cost of interpreting.
   */
  void run(double[][] r, int from, int to, double[][] argumentsByCount) {
    for (Instruction step : code) {
      double[] a = r[step.a];
      double[] b = r[step.b];
      double[] result = r[step.result];
      switch (step.op) {
        case CONSTANT -> Arrays.fill(result, from, to, step.number);
        case SCALE -> Lanes.scale(step.number, a, result, from, to);
        case ADD -> Lanes.add(a, b, result, from, to);
        case SUBTRACT -> Lanes.subtract(a, b, result, from, to);
        case MULTIPLY -> Lanes.multiply(a, b, result, from, to);
        case DIVIDE -> Lanes.divide(a, b, result, from, to);
        case CALL -> call(step, r, from, to, argumentsByCount[step.arguments.size()]);
        default -> Lanes.apply(step.op, a, b, result, from, to);
      }
    }
  }

  private static void call(Instruction step, double[][] r, int from, int to, double[] arguments) {
    for (int k = from; k < to; k++) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = r[step.arguments.get(i)][k];
      }
      r[step.result][k] = Objects.requireNonNull(step.call).apply(arguments);
    }
  }

  /** Its results as nodes, for these inputs. */
  public List<Node> compose(Graph graph, List<Node> inputs) {
    Node[] r = new Node[registers];
    Arrays.setAll(r, i -> i < inputs.size() ? inputs.get(i) : graph.constant(0));
    for (Instruction step : code) {
      r[step.result] =
          step.call == null
              ? graph.rebuild(step.op, r[step.a], r[step.b], step.number)
              : graph.call(step.call, step.arguments.stream().map(i -> r[i]).toList());
    }
    return Arrays.stream(outputs).mapToObj(i -> r[i]).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Program that
        && Arrays.equals(code, that.code)
        && Arrays.equals(outputs, that.outputs)
        && Arrays.equals(reads, that.reads);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(code);
  }
}
