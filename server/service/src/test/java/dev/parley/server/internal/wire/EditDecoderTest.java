package dev.parley.server.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.v1.Edit;
import java.util.HashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an edited game shares with the one before, so that nothing is parsed twice. */
class EditDecoderTest {
  private static final String PLAYER =
      """
      { id: "%s" radius: %s state: [%s, 0]
        model { custom {
          states { name: "x" rate: "2 * self.u" } states { name: "y" rate: "0" }
          controls: "u" position: ["x", "y"] } }
        cost { control_weights: 1 terms { expression: "(self.x - 1)^2" } }
        constraints { expression: "self.x <= 50" } }
      """;

  private Game before;

  @BeforeEach
  void open() throws Exception {
    String game =
        """
        steps: 10 dt: 0.1 players %s players %s
        boundaries { points { x: -9 y: -5 } points { x: 99 y: -5 } }
        obstacles { sphere { center { x: 70 } radius: 1 } }
        constraints { expression: "a.x <= b.x" }
        """
            .formatted(PLAYER.formatted("a", 1, 0), PLAYER.formatted("b", 1, 9));
    before = GameDecoder.decode(TextFormat.parse(game, dev.parley.v1.Game.class));
  }

  private Game edit(String edit) throws Exception {
    return EditDecoder.decode(TextFormat.parse(edit, Edit.class), before, new HashMap<>());
  }

  @Test
  void whatAnEditDoesNotNameStaysTheSameObject() throws Exception {
    Game after = edit("put_players " + PLAYER.formatted("a", 2, 0));

    assertThat(after.players().get(1)).isSameAs(before.players().get(1));
    assertThat(after.boundaries().get(0)).isSameAs(before.boundaries().get(0));
    assertThat(after.obstacles().get(0)).isSameAs(before.obstacles().get(0));
    assertThat(after.constraints().get(0)).isSameAs(before.constraints().get(0));
  }

  @Test
  void aReplacedPlayerKeepsTheStringsOfItsUnchangedFormulas() throws Exception {
    Player old = before.players().get(0);

    Player put = edit("put_players " + PLAYER.formatted("a", 2, 0)).players().get(0);

    assertThat(put.radius()).isEqualTo(2);
    assertThat(((Model.Custom) put.model()).rates().get(0))
        .isSameAs(((Model.Custom) old.model()).rates().get(0));
    assertThat(put.cost().terms().get(0).expression())
        .isSameAs(old.cost().terms().get(0).expression());
    assertThat(put.constraints().get(0).expression())
        .isSameAs(old.constraints().get(0).expression());
  }

  @Test
  void aReplacedListKeepsTheStringsOfItsUnchangedFormulas() throws Exception {
    Game after =
        edit(
            "constraints { items { expression: 'b.x <= 40' } items { expression: 'a.x <= b.x' } }");

    assertThat(after.constraints().get(1).expression())
        .isSameAs(before.constraints().get(0).expression());
  }
}
