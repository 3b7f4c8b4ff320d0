package dev.parley.solver.internal.expression;

import dev.parley.solver.internal.kernel.Fma;
import dev.parley.solver.internal.kernel.Kernel;
import dev.parley.solver.internal.kernel.KernelCache;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Nodes as a list of instructions on registers, of which the first hold the inputs. Immutable, and
 * equal to any program that does the same steps.
 */
public final class Program {

  public final int registers;

  final Instruction[] code;
  private final int[] outputs;
  private final boolean[] reads;
  private final int hash;

  /** Null until it is first run that way. Threads that race find the same ones. */
  private @Nullable Kernel<ProgramKernel> pointKernel;

  private @Nullable Kernel<ProgramKernel> lanesKernel;

  public Program(List<Node> inputs, List<Node> results) {
    List<Fusion.Step> steps = Fusion.of(results);
    Map<Node, Fusion.Step> lastReader = new HashMap<>();
    steps.forEach(step -> step.operands().forEach(operand -> lastReader.put(operand, step)));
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
    code = new Instruction[steps.size()];
    for (int i = 0; i < code.length; i++) {
      Fusion.Step step = steps.get(i);
      List<Integer> from = step.operands().stream().map(places::get).toList();
      for (Node operand : step.operands()) {
        if (lastReader.remove(operand, step)) {
          free.push(Objects.requireNonNull(places.get(operand)));
        }
      }
      int result = free.isEmpty() ? count++ : free.pop();
      places.put(step.node(), result);
      IntUnaryOperator operand = n -> n < from.size() ? from.get(n) : 0;
      Call call = (Call) step.node().tag;
      code[i] =
          new Instruction(
              step.op(),
              result,
              operand.applyAsInt(0),
              operand.applyAsInt(1),
              operand.applyAsInt(2),
              operand.applyAsInt(3),
              step.first(),
              step.second(),
              call,
              call == null ? List.of() : from);
    }
    registers = count;
    outputs = results.stream().mapToInt(places::get).toArray();
    hash = Arrays.hashCode(code);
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
    if (pointKernel == null) {
      pointKernel = KernelCache.SHARED.of(new ProgramShape(this, false));
    }
    ProgramKernel kernel = pointKernel.get(1);
    if (kernel != null) {
      kernel.runPoint(r);
      return;
    }
    for (Instruction step : code) {
      double a = r[step.a()];
      double b = r[step.b()];
      Op op = step.op();
      if (step.call() != null) {
        double[] arguments = argumentsByCount[step.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = r[step.arguments().get(i)];
        }
        r[step.result()] = step.call().apply(arguments);
      } else if (op == Op.SELECT) {
        r[step.result()] = Op.select(a, b, r[step.c()]);
      } else {
        r[step.result()] =
            op == Op.TWO_PRODUCTS
                ? Fma.of(step.number() * a, b, step.second() * r[step.c()] * r[step.d()])
                : op == Op.PRODUCT_AND_TERM
                    ? Fma.of(step.number() * a, b, step.second() * r[step.c()])
                    : op == Op.TWO_TERMS
                        ? Fma.of(step.number(), a, step.second() * b)
                        : op == Op.PRODUCT ? step.number() * a * b : op.apply(a, b, step.number());
      }
    }
  }

  /**
   * For the steps {@code from} to {@code to − 1} at once, which spreads the cost of interpreting.
   */
  void run(double[][] r, int from, int to, double[][] argumentsByCount) {
    if (lanesKernel == null) {
      lanesKernel = KernelCache.SHARED.of(new ProgramShape(this, true));
    }
    ProgramKernel kernel = lanesKernel.get(to - from);
    if (kernel != null) {
      kernel.runLanes(r, from, to);
      return;
    }
    for (Instruction step : code) {
      double[] a = r[step.a()];
      double[] b = r[step.b()];
      double[] result = r[step.result()];
      Op op = step.op();
      if (op == Op.TWO_PRODUCTS) {
        Lanes.twoProducts(
            step.number(), a, b, step.second(), r[step.c()], r[step.d()], result, from, to);
      } else if (op == Op.PRODUCT_AND_TERM) {
        Lanes.productAndTerm(step.number(), a, b, step.second(), r[step.c()], result, from, to);
      } else if (op == Op.TWO_TERMS) {
        Lanes.twoTerms(step.number(), a, step.second(), b, result, from, to);
      } else if (op == Op.PRODUCT) {
        Lanes.product(step.number(), a, b, result, from, to);
      } else if (op == Op.CONSTANT) {
        Arrays.fill(result, from, to, step.number());
      } else if (op == Op.SELECT) {
        Lanes.select(a, b, r[step.c()], result, from, to);
      } else if (op == Op.CALL) {
        call(step, r, from, to, argumentsByCount[step.arguments().size()]);
      } else {
        Lanes.apply(op, step.number(), a, b, result, from, to);
      }
    }
  }

  private static void call(Instruction step, double[][] r, int from, int to, double[] arguments) {
    for (int k = from; k < to; k++) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = r[step.arguments().get(i)][k];
      }
      r[step.result()][k] = Objects.requireNonNull(step.call()).apply(arguments);
    }
  }

  /** Its results as nodes, for these inputs. */
  public List<Node> compose(Graph graph, List<Node> inputs) {
    Node[] r = new Node[registers];
    Arrays.setAll(r, i -> i < inputs.size() ? inputs.get(i) : graph.constant(0));
    for (Instruction step : code) {
      r[step.result()] =
          step.call() == null
              ? rebuild(graph, step, r)
              : graph.call(step.call(), step.arguments().stream().map(i -> r[i]).toList());
    }
    return Arrays.stream(outputs).mapToObj(i -> r[i]).toList();
  }

  private static Node rebuild(Graph graph, Instruction step, Node[] r) {
    Node a = r[step.a()];
    Node b = r[step.b()];
    return switch (step.op()) {
      case PRODUCT -> graph.scale(step.number(), graph.multiply(a, b));
      case TWO_TERMS -> graph.add(graph.scale(step.number(), a), graph.scale(step.second(), b));
      case PRODUCT_AND_TERM, TWO_PRODUCTS ->
          graph.add(
              graph.scale(step.number(), graph.multiply(a, b)),
              graph.scale(
                  step.second(),
                  step.op() == Op.TWO_PRODUCTS
                      ? graph.multiply(r[step.c()], r[step.d()])
                      : r[step.c()]));
      case SELECT -> graph.select(a, b, r[step.c()]);
      default -> graph.rebuild(step.op(), a, b, step.number());
    };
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
    return hash;
  }
}
