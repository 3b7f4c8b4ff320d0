package dev.parley.cli.internal.road.commonroad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProtobufTreeTest {
  @TempDir Path folder;

  /** Takes pairs of a field's number and its value. */
  private static ByteString message(Object... fields) {
    UnknownFieldSet.Builder message = UnknownFieldSet.newBuilder();
    for (int i = 0; i < fields.length; i += 2) {
      Field.Builder field = Field.newBuilder();
      if (fields[i + 1] instanceof Integer whole) {
        field.addVarint(whole);
      } else if (fields[i + 1] instanceof Double real) {
        field.addFixed64(Double.doubleToLongBits(real));
      } else if (fields[i + 1] instanceof String text) {
        field.addLengthDelimited(ByteString.copyFromUtf8(text));
      } else {
        field.addLengthDelimited((ByteString) fields[i + 1]);
      }
      message.mergeField((Integer) fields[i], field.build());
    }
    return message.build().toByteString();
  }

  private static ByteString bound(double y) {
    return message(1, message(1, 0.0, 2, y), 1, message(1, 40.0, 2, y));
  }

  private static ByteString scenario(ByteString shape) {
    ByteString state =
        message(
            1, message(1, 10.0, 2, 0.0), 3, message(1, 0.0), 4, message(1, 8.0), 39, message(1, 0));
    ByteString goal = message(1, message(39, message(2, message(1, 5, 2, 50))), 2, 1);
    ByteString packed = ByteString.copyFrom(new byte[] {5});
    return message(
        1, message(1, "2020a", 2, "ZAM_Test-1", 4, "an author", 7, 0.1),
        4, message(1, 1, 2, bound(2), 3, bound(-2), 11, 2, 14, packed, 15, 6),
        5, message(1, 5, 2, message(3, 0, 15, "11.2")),
        6, message(1, 6, 2, message(1, 30, 2, 0), 2, message(1, 20, 2, 2), 4, 7, 5, 2),
        8, message(1, 7, 2, 7, 3, shape, 4, state),
        12, message(1, 9, 2, state, 3, goal));
  }

  private static ByteString disc(double radius) {
    return message(2, message(1, radius));
  }

  private Scenario read(ByteString bytes) throws IOException, BadInputException {
    return ScenarioFile.read(Files.write(folder.resolve("s.pb"), bytes.toByteArray()));
  }

  @Test
  void readsWhatTheXmlFormWouldSay() throws Exception {
    Scenario scenario = read(scenario(message(4, message(1, disc(1), 1, disc(2)))));
    TrafficLight light = scenario.signage().at(1).lights().get(0);

    assertThat(scenario.name()).isEqualTo("ZAM_Test-1");
    assertThat(scenario.warnings()).isEmpty();
    assertThat(scenario.lanelets().get(0).types()).containsExactly("highway");
    assertThat(scenario.lanelets().get(0).speedLimit()).hasValue(11.2);
    assertThat(light.turns()).containsExactly(Turn.LEFT);
    assertThat(light.aspectAt(36)).isEqualTo(TrafficLight.Aspect.RED);
    assertThat(light.aspectAt(37)).isEqualTo(TrafficLight.Aspect.GREEN);
    assertThat(scenario.obstacles().get(0).type()).isEqualTo("parkedVehicle");
    assertThat(scenario.obstacles().get(0).traces())
        .extracting(Trace::name)
        .containsExactly("7/1", "7/2");
    assertThat(scenario.problems().get(0).start()).isEqualTo(new State(0, new Pose(10, 0, 0), 8));
    assertThat(scenario.problems().get(0).goals().get(0).lanelets()).containsExactly(1L);
    assertThat(scenario.problems().get(0).deadline()).isEqualTo(5);
  }

  @Test
  void placesWhatIsWrong() {
    ByteString whole = scenario(disc(1));
    ByteString deep =
        Stream.iterate(disc(1), shape -> message(4, message(1, shape)))
            .skip(20)
            .findFirst()
            .orElseThrow();

    assertThatThrownBy(() -> read(scenario(disc(Double.NaN))))
        .hasMessageMatching(".*s\\.pb: byte \\d+: <radius>: expected a number.*");
    assertThatThrownBy(() -> read(whole.substring(0, whole.size() - 3)))
        .hasMessageContaining("cut or broken");
    assertThatThrownBy(() -> read(scenario(deep))).hasMessageContaining("nested at most 32 deep");
    assertThatThrownBy(() -> read(ByteString.copyFromUtf8("<commonRoad/>")))
        .hasMessageContaining("as protobuf");
  }
}
