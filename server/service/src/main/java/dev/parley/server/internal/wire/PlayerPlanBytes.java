package dev.parley.server.internal.wire;

import static dev.parley.v1.PlayerPlan.BELIEF_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.CONTROLS_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.CONTROL_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.COST_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.ID_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.ROUTE_PROGRESS_FIELD_NUMBER;
import static dev.parley.v1.PlayerPlan.STATES_FIELD_NUMBER;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.parley.solver.PlayerPlan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes a {@code PlayerPlan} message straight from the solver's numbers. */
final class PlayerPlanBytes {
  private static final int FRAMING_BYTES = 55;
  private static final byte[] NONE = {};

  private PlayerPlanBytes() {}

  /**
   * A repeated field of them, ready-made: on the wire it is the same, for a fraction of the
   * builders' time.
   */
  static UnknownFieldSet field(
      int number, List<PlayerPlan> players, int steps, boolean withStates) {
    UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder();
    players.forEach(player -> field.addLengthDelimited(of(player, steps, withStates)));
    return UnknownFieldSet.newBuilder().addField(number, field.build()).build();
  }

  private static ByteString of(PlayerPlan player, int steps, boolean withStates) {
    byte[] id = player.id().getBytes(UTF_8);
    int stateRows = withStates ? steps + 1 : 0;
    byte[] belief =
        player
            .stranger()
            .map(stranger -> StrangerEncoder.belief(stranger, stateRows).toByteArray())
            .orElse(NONE);
    int numbers = (1 + steps) * player.controlSize() + stateRows * player.stateSize();
    ByteBuffer out =
        ByteBuffer.allocate(FRAMING_BYTES + id.length + belief.length + numbers * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    begin(out, ID_FIELD_NUMBER, id.length).put(id);
    putControls(out, CONTROL_FIELD_NUMBER, player, 1);
    putControls(out, CONTROLS_FIELD_NUMBER, player, steps);
    begin(out, STATES_FIELD_NUMBER, stateRows * player.stateSize() * Double.BYTES);
    for (int step = 0; step < stateRows; step++) {
      for (int i = 0; i < player.stateSize(); i++) {
        out.putDouble(player.state(step, i));
      }
    }
    putNumber(out, COST_FIELD_NUMBER, player.cost());
    player.routeProgress().ifPresent(along -> putNumber(out, ROUTE_PROGRESS_FIELD_NUMBER, along));
    begin(out, BELIEF_FIELD_NUMBER, belief.length).put(belief);
    return UnsafeByteOperations.unsafeWrap(out.array(), 0, out.position());
  }

  private static void putNumber(ByteBuffer out, int field, double number) {
    out.put((byte) (field << 3 | WireFormat.WIRETYPE_FIXED64)).putDouble(number);
  }

  private static void putControls(ByteBuffer out, int field, PlayerPlan player, int rows) {
    begin(out, field, rows * player.controlSize() * Double.BYTES);
    for (int step = 0; step < rows; step++) {
      for (int i = 0; i < player.controlSize(); i++) {
        out.putDouble(player.control(step, i));
      }
    }
  }

  /** A tag and a length, unless the field is empty. */
  private static ByteBuffer begin(ByteBuffer out, int field, int length) {
    if (length > 0) {
      out.put((byte) (field << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED));
    }
    for (int rest = length; rest > 0; rest >>>= 7) {
      out.put((byte) (rest < 0x80 ? rest : rest | 0x80));
    }
    return out;
  }
}
