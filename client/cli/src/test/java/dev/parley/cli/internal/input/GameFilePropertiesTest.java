package dev.parley.cli.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;

class GameFilePropertiesTest {
  private static final String GAME =
      """
      {"name": "a\\n", "steps": 20, "dt": 1.5e-1, "solver": null, "clearanceBetweenSteps": true,
       "players": [{"model": {"unicycle": {}}, "limits": {"state_min": [-0.5, "-Infinity"]}}]}\
      """;
  private static final String PLACED = "(?s)g\\.json:\\d+:\\d+: .*(expected|did you mean).*";

  @Property(seed = "1")
  void everyTruncationIsPlaced(@ForAll @IntRange(max = 999) int length) {
    assertThatThrownBy(() -> GameFileTest.read(GAME.substring(0, length % GAME.length())))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(PLACED);
  }

  @Property(seed = "2", tries = 5000)
  void aTypoIsPlacedOrReadAsProtobufReadsIt(
      @ForAll @IntRange(max = 999) int position,
      @ForAll
          @Chars({'{', '}', '[', ']', ',', ':', '"', '\\', '/', '-', '.', '0', 'e', ' ', '\n', 0})
          char typo,
      @ForAll boolean replaces)
      throws Exception {
    int at = position % GAME.length();
    String text = GAME.substring(0, at) + typo + GAME.substring(replaces ? at + 1 : at);
    Game game;
    try {
      game = GameFileTest.read(text).game();
    } catch (BadInputException e) {
      assertThat(e).hasMessageMatching(PLACED);
      return;
    }
    Game.Builder expected = Game.newBuilder();
    JsonFormat.parser().merge(text, expected);
    // Protobuf's parser drops the sign of a zero.
    assertThat(game.toString().replace("-0.0\n", "0.0\n")).isEqualTo(expected.build().toString());
  }

  @Example
  void everyFieldOfAGameHasAMapping() throws BadInputException, InvalidProtocolBufferException {
    Message full = filled(Game.newBuilder());

    assertThat(GameFileTest.read(JsonFormat.printer().print(full)).game()).isEqualTo(full);
  }

  private static Message filled(Message.Builder message) {
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      Object value =
          switch (field.getJavaType()) {
            case MESSAGE -> filled(message.newBuilderForField(field));
            case ENUM -> field.getEnumType().getValues().get(1);
            case STRING -> "text";
            case BOOLEAN -> true;
            case INT -> 3;
            default -> 0.5;
          };
      if (field.isRepeated()) {
        message.addRepeatedField(field, value);
      } else {
        message.setField(field, value);
      }
    }
    return message.build();
  }
}
