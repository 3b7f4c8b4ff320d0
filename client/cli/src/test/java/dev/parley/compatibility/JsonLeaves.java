package dev.parley.compatibility;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Compares JSON value by value, with no schema, so that a field which has been lost shows. */
final class JsonLeaves {
  private JsonLeaves() {}

  /** The paths of the values in {@code stored} that {@code opened} lacks, or has changed. */
  static List<String> lost(String stored, Message opened) throws InvalidProtocolBufferException {
    return lost(stored, JsonFormat.printer().alwaysPrintFieldsWithNoPresence().print(opened));
  }

  static List<String> lost(String stored, String opened) throws InvalidProtocolBufferException {
    Map<String, Value> kept = leavesOf(opened);
    return leavesOf(stored).entrySet().stream()
        .filter(leaf -> !leaf.getValue().equals(kept.get(leaf.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Map<String, Value> leavesOf(String json) throws InvalidProtocolBufferException {
    Value.Builder root = Value.newBuilder();
    JsonFormat.parser().merge(json, root);
    Map<String, Value> leaves = new TreeMap<>();
    collect("", root.build(), leaves);
    return leaves;
  }

  private static void collect(String path, Value value, Map<String, Value> leaves) {
    if (value.hasStructValue()) {
      // An empty object means something too: {"unicycle": {}}.
      leaves.put(path, Value.getDefaultInstance());
      value
          .getStructValue()
          .getFieldsMap()
          .forEach((key, child) -> collect(path + "/" + inEitherCase(key), child, leaves));
    } else if (value.hasListValue()) {
      for (int i = 0; i < value.getListValue().getValuesCount(); i++) {
        collect(path + "/" + i, value.getListValue().getValues(i), leaves);
      }
    } else {
      leaves.put(path, value);
    }
  }

  /** A file may have state_weights or stateWeights. */
  private static String inEitherCase(String key) {
    return key.replace("_", "").toLowerCase(Locale.ROOT);
  }
}
