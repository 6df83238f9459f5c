package org.mpknap.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.mpknap.report.internal.html.Html;

/** What stands around a page's content, so that it needs no other file and makes no request. */
public final class PageFrame {
  private static final String SCRIPT = "report.js";

  private PageFrame() {}

  /** Writes all that comes before the content. */
  public static void open(Html html, String title) throws IOException {
    // The browser itself then refuses every request, and every script but this one.
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'"
            .formatted(
                BaseEncoding.base64()
                    .encode(Hashing.sha256().hashString(resource(SCRIPT), UTF_8).asBytes()));
    html.raw("<!doctype html>\n").open("html", "lang", "en");
    html.open("head").empty("meta", "charset", "utf-8");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", policy);
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("link", "rel", "icon", "href", "data:,");
    html.element("title", title);
    html.open("style").raw(resource("report.css")).close().close();
    html.open("body").open("main");
  }

  /** Writes all that follows the content, and returns the page. */
  public static String close(Html html) throws IOException {
    html.close().open("script").raw(resource(SCRIPT)).close().close().close();
    return html.raw("\n").toString();
  }

  /** Browsers hash a script after normalising its line ends, so they are normalised here. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(PageFrame.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
