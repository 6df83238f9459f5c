package org.mpknap.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Lists;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ReadOptions;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;
import org.mpknap.report.internal.facts.ReportNumbers;

/** The report in a real browser. Skipped where none is on the PATH. */
class ReportBrowserTest {
  private static final String IDS = "#items tbody td:first-child";

  @TempDir static Path folder;
  private static Chromium browser;
  private Path page;

  @BeforeEach
  void startBrowser() throws Exception {
    assumeTrue(Chromium.find().isPresent(), "Chromium is not on the PATH.");
    if (browser == null) {
      Path profile = Files.createDirectory(folder.resolve("profile"));
      browser = Chromium.start(Chromium.find().orElseThrow(), profile);
    }
    browser.resize(1200, 800);
  }

  @AfterAll
  static void quitBrowser() throws Exception {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void awkwardIdsComeOutAsTheSameText() throws Exception {
    open(ReportSamples.firstFit(ReportSamples.withAwkwardIds()));

    assertThat(browser.texts(IDS)).isEqualTo(ReportSamples.AWKWARD_IDS);
    assertThat(browser.texts("circle title"))
        .map(hint -> hint.substring(0, hint.lastIndexOf(": ")))
        .isEqualTo(ReportSamples.AWKWARD_IDS);
    assertThat(browser.texts("img, main b")).isEmpty();
    assertQuiet();
  }

  @Test
  void aStudyPlotsEveryRatioKeepsNamesAsTextAndSortsDecimals() throws Exception {
    String name = ReportSamples.AWKWARD_IDS.get(1);
    OptionalDouble none = OptionalDouble.empty();
    OptionalDouble one = OptionalDouble.of(1);
    OptionalDouble infinite = OptionalDouble.of(Double.POSITIVE_INFINITY);
    StringWriter html = new StringWriter();
    StudyReport.of(name, name)
        .point(name, OptionalDouble.of(0), one, one, Duration.ZERO)
        .point(name, one, infinite, OptionalDouble.of(1e18), Duration.ofSeconds(3))
        .point("idle", none, none, none, Duration.ofMillis(2))
        .table("Rows", List.of("ratio"), List.of(List.of("1.2"), List.of("none"), List.of("1.05")))
        .writeHtml(html);
    open(html.toString());

    assertThat(browser.texts("circle title"))
        .hasSize(7)
        .contains(name + ", epsilon 1: infinite", "idle, epsilon default: 0.002 s");
    browser.click("th button", "ratio");
    assertThat(browser.texts("td")).containsExactly("1.05", "1.2", "none");
    assertQuiet();
  }

  @Test
  void withoutScriptsTheFirstRowsAreStillThere() throws Exception {
    String html = ReportSamples.report(ReportSamples.firstFit(ReportSamples.withAwkwardIds()));
    open(html.replace("<script>", "<script type=\"text/plain\">"));

    assertThat(browser.texts("th button")).isEmpty();
    assertThat(browser.texts(IDS)).isEqualTo(ReportSamples.AWKWARD_IDS);
  }

  @Test
  void scenarioNamesComeOutAsTheSameText() throws Exception {
    String name = ReportSamples.AWKWARD_IDS.get(1);
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(1).withName(name))
            .scenario(Scenario.ofSupply(9).withName("東京"))
            .penaltyRate(1)
            .item("a", 50, 5, 1)
            .build();
    open(ReportSamples.accepting(instance, "a").build());

    assertThat(browser.texts("#scenarios td:first-child")).containsExactly(name, "東京");
    assertThat(browser.texts(".bars bdi")).containsExactly(name, "東京");
    assertQuiet();
  }

  @Test
  void numbersSortExactlyWhereDoublesCannotTellThemApart() throws Exception {
    Instance instance =
        Instance.builder()
            .capacities(0)
            .item("b10", 900_000_000_000_000_002L, 1, 1)
            .item("b9", 900_000_000_000_000_001L, 1, 1)
            .item("b1", -20, 1, 1)
            .item("b2", 1_000, 0, 1)
            .item("b3", -3, 1, 1)
            .build();
    open(ReportSamples.accepting(instance).build());

    browser.click("#items th button", "Reward");
    assertThat(browser.texts("#items td:nth-child(3)"))
        .containsExactly(
            "-20", "-3", "1,000", "900,000,000,000,000,001", "900,000,000,000,000,002");
    browser.click("#items th button", "Reward");
    assertThat(browser.texts(IDS)).containsExactly("b10", "b9", "b2", "b3", "b1");
    browser.click("#items th button", "Per unit");
    assertThat(browser.texts(IDS)).containsExactly("b1", "b3", "b9", "b10", "b2");
    browser.click("#items th button", "Bid");
    assertThat(browser.texts(IDS)).containsExactly("b1", "b2", "b3", "b9", "b10");
    assertQuiet();
  }

  @Test
  @Tag("long")
  void hundredThousandBidsSortFilterAndPrintInASmallDocument() throws Exception {
    Instance instance = ReportSamples.random(100_000, 52, 1);
    Result result = ReportSamples.firstFit(instance);
    open(result);
    List<Integer> richestFirst =
        IntStream.range(0, instance.itemCount())
            .boxed()
            .sorted(Comparator.<Integer, BigDecimal>comparing(instance::reward).reversed())
            .toList();

    assertThat(number("document.querySelectorAll('*').length")).isLessThan(2_000);
    browser.click("#items th button", "Reward");
    browser.click("#items th button", "Reward");
    browser.click("#items .pager button", "Next");
    assertThat(browser.texts(IDS))
        .isEqualTo(richestFirst.subList(25, 50).stream().map(instance::id).toList());

    browser.evaluate(
        "addEventListener('beforeprint', () => printed = items.querySelector('output').textContent)");
    browser.print();
    assertThat(browser.evaluate("[printed]")).containsExactly("1–500 of 100,000 bids");
    assertThat(browser.texts("#items output")).containsExactly("26–50 of 100,000 bids");

    browser.evaluate(
        "{ const s = items.querySelector('select'); s.value = 'Accepted'; s.oninput(); }");
    String accepted = ReportNumbers.count(result.plan().accepted().cardinality());
    assertThat(browser.texts("#items output"))
        .containsExactly("1–25 of " + accepted + " matching bids");
    int last = result.plan().accepted().length() - 1;
    browser.type("#items input", "so-" + last);
    assertThat(browser.texts(IDS)).containsExactly("SO-" + last);
    assertQuiet();
  }

  static Stream<Instance> shapes() {
    return Stream.of(
        ReportSamples.random(0, 3, 0),
        ReportSamples.random(1, 1, 1),
        ReportSamples.random(40, 5, 3),
        ReportSamples.random(2_000, 700, 0),
        ReportSamples.random(60, 6, 1_000),
        ReportSamples.withAwkwardIds());
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyShapeFitsAPhoneWithoutErrors(Instance instance) throws Exception {
    browser.resize(360, 740);
    open(ReportSamples.firstFit(instance));

    assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(360);
    assertQuiet();
  }

  @Test
  void onAPhoneEveryReasonIsWithinTheScreen() throws Exception {
    browser.resize(360, 740);
    open(ReportSamples.warehouse());

    assertThat(
            browser.evaluate(
                "[...items.querySelectorAll('.why')].map(c => c.getBoundingClientRect().right)"))
        .hasSize(3)
        .allSatisfy(right -> assertThat(Double.parseDouble(right)).isBetween(200.0, 360.0));
  }

  @Test
  void theUsersOwnTextIsSearchedWithinItsProduct() throws Exception {
    Path bids =
        Files.writeString(
            folder.resolve("bids.csv"),
            "id,customer,product,reward,size,due\na,Hotel,rye,5,1,1\nb,Dairy,rye,4,1,1\nc,Inn,oats,3,1,1\n");
    Path supply =
        Files.writeString(
            folder.resolve("supply.csv"), "period,product,supply\n1,rye,1\n1,oats,1\n");
    List<Problem> products = InstanceFiles.read(bids, ReadOptions.builder().supply(supply).build());
    StringWriter html = new StringWriter();
    Report.of(products, Lists.transform(products, each -> ReportSamples.firstFit(each.instance())))
        .writeHtml(html);
    open(html.toString());

    browser.type("#product-1-items input", "dair");
    assertThat(browser.texts("#product-1-items td.text")).containsExactly("b", "Dairy");
    assertThat(browser.texts("#product-2-items td.text")).containsExactly("c", "Inn");
    assertQuiet();
  }

  @Test
  void theBrowserWouldShowAnErrorOrARequest() throws Exception {
    Result result = ReportSamples.firstFit(ReportSamples.random(3, 1, 0));
    open(ReportSamples.report(result).replace("<main>", "<main><img src=\"logo.png\">"));
    assertThat(browser.errors()).anyMatch(error -> error.contains("logo.png"));

    open("<img src=\"logo.png\"><script>missing()</script>");
    assertThat(browser.requests()).anyMatch(url -> url.endsWith("logo.png"));
    assertThat(browser.errors()).anyMatch(error -> error.contains("missing is not defined"));
  }

  private void open(Result result) throws Exception {
    open(ReportSamples.report(result));
  }

  private void open(String html) throws Exception {
    page = Files.writeString(Files.createTempFile(folder, "report", ".html"), html);
    browser.open(page);
  }

  private static int number(String expression) throws Exception {
    return Integer.parseInt(browser.evaluate("[" + expression + "]").get(0));
  }

  private void assertQuiet() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }
}
