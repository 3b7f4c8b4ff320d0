package dev.parley.solver.internal.problem;

import java.util.HashMap;
import java.util.Map;

public final class K {
  public static final Map<String, Double> m = new HashMap<>();

  public static double d(String k, double v) {
    return m.computeIfAbsent(k, x -> Double.parseDouble(System.getProperty(k, "" + v)));
  }
}
