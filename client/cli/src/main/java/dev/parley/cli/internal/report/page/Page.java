package dev.parley.cli.internal.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * One HTML file that holds its style, its script and its data, and may load nothing else.
 *
 * <p>Scripts are written as modules, so that they can be checked one by one, and are joined into a
 * single one. So add each after those that it imports, and keep top-level names distinct. Every
 * page has {@code dom.js} and {@code plot.js}.
 */
public final class Page {
  static final String DOCTYPE = "<!doctype html>";

  private static final Pattern MODULE_SYNTAX =
      Pattern.compile("^(import [^;]*;\n|export )", Pattern.MULTILINE);

  private final String title;
  private final StringBuilder style = new StringBuilder();
  private final StringBuilder script = new StringBuilder();

  public Page(String title) {
    this.title = title;
    style(Page.class, "page.css");
    scripts(Page.class, "dom.js", "axis.js", "plot.js");
  }

  /** Adds a resource of {@code owner}'s package. */
  public Page style(Class<?> owner, String name) {
    style.append(resource(owner, name));
    return this;
  }

  /** Adds resources of {@code owner}'s package. */
  public Page scripts(Class<?> owner, String... names) {
    for (String name : names) {
      script.append(MODULE_SYNTAX.matcher(resource(owner, name)).replaceAll(""));
    }
    return this;
  }

  /** The script gets {@code data}, a value that {@link Json} takes, from {@code pageData()}. */
  public String html(Object data) {
    return """
        %s
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '%s'; \
        script-src '%s'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        <noscript>This page needs JavaScript.</noscript>
        <script type="application/json" id="data">%s</script>
        <script type="module">%s</script>
        </body>
        </html>
        """
        .formatted(
            DOCTYPE,
            hash(style.toString()),
            hash(script.toString()),
            Text.printable(title).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),
            style,
            Json.writeEmbeddable(data),
            script);
  }

  private static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has made the line ends uniform.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String source) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
