package dev.parley.server.internal.wire;

import java.util.Map;

/**
 * An update that has passed every check. Its arrays belong to whoever holds it.
 *
 * @param states by player id
 */
public record Measurement(long sequence, double time, Map<String, double[]> states) {}
