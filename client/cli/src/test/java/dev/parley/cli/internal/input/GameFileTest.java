package dev.parley.cli.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GameFileTest {
  private static final String MARK = Character.toString(0xFEFF);
  private static final String GAME =
      """
      {
        "name": "Zoë 🚗", "steps": 2,
        "players": [
          {"id": "a", "state": [1, 2]},
          {"id": "b", "state": [3, 4], "cost": {"stateWeights": [5, 6]}}
        ]
      }
      """;

  static GameFile read(byte[] bytes) throws BadInputException {
    return new GameFile(TextFiles.decode("g.json", bytes));
  }

  static GameFile read(String text) throws BadInputException {
    return read(text.getBytes(UTF_8));
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("parley.examples")))) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void agreesWithProtobufInBothSpellings(Path example) throws Exception {
    Game.Builder expected = Game.newBuilder();
    JsonFormat.parser().merge(Files.readString(example), expected);

    assertThat(GameFile.read(example).game()).isEqualTo(expected.build());
    assertThat(read(JsonFormat.printer().print(expected)).game()).isEqualTo(expected.build());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingAndLineEndsChangeNeitherTheGameNorThePlaces(String encoding) throws Exception {
    Game clean = read(GAME).game();
    assertThat(clean.getName()).isEqualTo("Zoë 🚗");
    for (String mark : List.of("", MARK, MARK + MARK)) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = mark + GAME.replace("\n", lineEnd);
        GameFile file = read(text.getBytes(Charset.forName(encoding)));

        assertThat(file.game()).isEqualTo(clean);
        assertThat(file.locate("game.steps: no")).hasMessage("g.json:2:29: steps: no");
      }
    }
  }

  @Test
  void takesWhatTheProtoMappingAllows() throws Exception {
    Game game =
        read("""
            {"steps": 4e1, "dt": "0.5", "solver": null,
             "players": [{"limits": {"state_min": ["-Infinity", 0], "stateMax": ["Infinity"]}}]}
            """)
            .game();

    assertThat(game.getSteps()).isEqualTo(40);
    assertThat(game.getDt()).isEqualTo(0.5);
    assertThat(game.hasSolver()).isFalse();
    Limits limits = game.getPlayers(0).getLimits();
    assertThat(limits.getStateMinList()).containsExactly(Double.NEGATIVE_INFINITY, 0.0);
    assertThat(limits.getStateMaxList()).containsExactly(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `` => 1:1: expected a JSON object, got an empty file
          [] => 1:1: expected an object in { }, got a list
          <game/> => 1:1: expected a JSON object, got '<'
          steps: 4 => 1:1: expected a JSON object, got steps
          {"stpes": 4} => 1:2: unknown field "stpes"; did you mean "steps"?
          {"players": [{"Radius": 1}]} => 1:15: players[0]: unknown field "Radius"; did you mean "radius"?
          {"solver": {"speed": 1}} => 1:13: solver: unknown field "speed"; expected one of max_newton_steps,
          {"dt": 1, "dt": 2} => 1:11: dt: expected this field once
          {"solver": {"max_newton_steps": 1, "maxNewtonSteps": 1}} => 1:36: solver.max_newton_steps: expected this field once
          {"obstacles": [{"wall": {}, "sphere": {}}]} => 1:29: obstacles[0].sphere: expected only one of sphere, cylinder, wall
          {"dt": 1, } => 1:9: expected no comma before '}'
          {"players": [{"state": [1,]}]} => 1:26: players[0].state: expected no comma before ']'
          {"dt": 1 /* s */} => 1:10: expected JSON, which has no comments
          {// x => 1:2: expected JSON, which has no comments
          {"dt": 1 "steps": 2} => 1:10: expected ',' or '}', got '"'
          {"players": [{} {}]} => 1:17: players: expected ',' or ']', got '{'
          {"players": [{}} => 1:16: players: expected ',' or ']', got '}'
          {"dt" 1} => 1:7: dt: expected ':', got 1
          {dt: 1} => 1:2: expected a field name in double quotes, got dt
          {'dt': 1} => 1:2: expected a straight double quote ("), got a single quote
          {“dt”: 1} => 1:2: expected a straight double quote ("), got U+201C
          {"dt": Infinity} => 1:8: dt: expected "Infinity", with the quotes
          {"dt": -Infinity} => 1:8: dt: expected "-Infinity", with the quotes
          {"dt": "inf"} => 1:8: dt: expected a number, "Infinity" or "-Infinity", got "inf"
          {"dt": None} => 1:8: dt: expected a JSON value, got None
          {"dt": .5} => 1:8: dt: expected a JSON value, got .5
          {"dt": 05} => 1:8: dt: expected a number such as 0.5, -2 or 1e-3, got 05
          {"dt": "0,5"} => 1:8: dt: expected a number, got "0,5"
          {"dt": true} => 1:8: dt: expected a number, got true
          {"dt": 1e999} => 1:8: dt: expected a number within
          {"steps": 2.5} => 1:11: steps: expected a whole number, got 2.5
          {"steps": 3000000000} => 1:11: steps: expected a whole number within
          {"name": 7} => 1:10: name: expected text in double quotes, got 7
          {"name": "C:\\x"} => 1:13: name: expected a JSON escape
          {"players": {}} => 1:13: players: expected a list in [ ], got an object
          {"players": [{"state": [0, null]}]} => 1:28: players[0].state[1]: expected a number, got null
          {"players": [{"id": "a => 1:23: players[0].id: expected more, but the file ends here
          {"players": [ => 1:14: players: expected more, but the file ends here
          {} {} => 1:4: expected the end of the file, got {}
          """)
  void saysWhereAndWhatWasExpected(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("g.json:" + message);
  }

  @Test
  void namesWhatCannotBeSeen() {
    assertThatThrownBy(() -> read("{\"name\": \"a\n}"))
        .hasMessage("g.json:1:12: name: expected a closing quote, got the end of the line");
    assertThatThrownBy(() -> read("{" + (char) 0xA0 + "}"))
        .hasMessageStartingWith("g.json:1:2: ")
        .hasMessageEndingWith("got U+00A0 (no-break space)");
    assertThatThrownBy(() -> read("{   \0 }"))
        .hasMessage("g.json:1:5: expected JSON, got U+0000 (null)");
  }

  @Test
  void refusesBytesThatAreNotUnicode() {
    assertThatThrownBy(() -> read(GAME.getBytes(ISO_8859_1)))
        .hasMessage("g.json:2:14: expected UTF-8 text, got the byte 0xEB; save the file as UTF-8");
    assertThatThrownBy(() -> read(Arrays.copyOf(GAME.getBytes(UTF_16LE), 5)))
        .hasMessageStartingWith("g.json:2:1: expected UTF-16LE text");
  }

  @Test
  void refusesAbsurdFiles() {
    assertThatThrownBy(() -> read("{\"players\": " + "[".repeat(1_000_000)))
        .hasMessage("g.json:1:14: players[0]: expected an object in { }, got a list");
    assertThatThrownBy(() -> read("{\"dt\": " + "1".repeat(100_000) + "}"))
        .hasMessageMatching("g.json:1:\\d: dt: .* absurdly long");
    assertThatThrownBy(() -> read("{\"obstacles\": [" + "{},".repeat(MessageReader.MAX_VALUES)))
        .hasMessageContaining("expected at most 2000000 values");
  }

  @Test
  void refusesWhatIsNotAFileOfReasonableSize(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("g.json");
    assertThatThrownBy(() -> GameFile.read(file)).hasMessage(file + ": no such file");
    assertThatThrownBy(() -> GameFile.read(folder))
        .hasMessage(folder + ": expected a file, got a directory");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextFiles.MAX_BYTES + 1);
    }
    assertThatThrownBy(() -> GameFile.read(file))
        .hasMessageStartingWith(file + ": expected at most 64 MiB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          game.players[1].state: no => g.json:5:26: players[1].state: no
          game.players[1].cost.state_weights[1]: no => g.json:5:63: players[1].cost.state_weights[1]: no
          game.players[0].cost.goal: no => g.json:4:5: players[0].cost.goal: no
          game.dt: no => g.json:1:1: dt: no
          game: no => g.json:1:1: no
          too large => g.json: too large
          """)
  void placesTheServersObjections(String objection, String message) throws Exception {
    assertThat(read(GAME).locate(objection)).hasMessage(message);
  }
}
