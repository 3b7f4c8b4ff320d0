package dev.parley.solver.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a {@link Program}. All but its numbers are registers, as are a call's arguments. */
record Instruction(
    Op op,
    int result,
    int a,
    int b,
    int c,
    int d,
    double number,
    double second,
    @Nullable Call call,
    List<Integer> arguments) {}
