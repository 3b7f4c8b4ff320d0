package dev.parley.cli.internal.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"</script><b>", "<!--<script>", "</title>&lt;", "\"\\\n\u2028", "%s 車🚗["})
  void textStaysText(String text) throws IOException {
    String html = new Page(text).html(Map.of(text, List.of(text, text)));

    assertThat(html.replaceAll("[^<]", ""))
        .isEqualTo(new Page("").html(Map.of()).replaceAll("[^<]", ""));
    assertThat(SavedPage.parse(html).list(text)).hasSize(2);
    assertThat(SavedPage.parse(html).at(text).text("1")).isEqualTo(text);
  }

  @Test
  void numbersAreShortAndAlwaysJson() {
    assertThat(Json.writeEmbeddable(List.of(new double[] {1, 691200.25, Double.NaN}, 1e-9, true)))
        .isEqualTo("[[1,691200.25,null],1.0E-9,true]");
  }

  @Test
  void thePolicyAllowsOnlyThePagesOwnScriptAndStyle() {
    assertThat(new Page("").html(Map.of()))
        .contains("default-src 'none'; style-src 'sha256-", "script-src 'sha256-")
        .doesNotContain("unsafe-", "\nimport ", "\nexport ");
  }
}
