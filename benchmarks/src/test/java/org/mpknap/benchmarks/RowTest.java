package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.benchmarks.Attempt.Outcome;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Rule;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class RowTest {
  private static final double CAP = 10;

  // Only one item fits, so the optimum is 100.
  private static final Instance INSTANCE =
      Instance.builder().capacities(5, 5).item(100, 5, 1).item(99, 5, 2).build();
  private static final Attempt AUTO = proof(0.001, null, 0);
  private static final Attempt FIRST = proof(0.1, null, 0);

  @Test
  void theSpeedUpIsAgainstTheFastestPeer() {
    Row row = row(0, AUTO, Map.of(Peer.SCIP, proof(2, null, 0), Peer.HIGHS, proof(0.5, null, 0)));
    assertThat(row.speedUp(row.auto())).hasValue(500);
    assertThat(row.isLoss(row.auto())).isFalse();
  }

  @Test
  void anOverfullPlanIsNoProofAndCountsAtTheCap() {
    Row row = row(0, AUTO, Map.of(Peer.SCIP, proof(0.1, null, 0, 1)));
    assertThat(row.peers().get(Peer.SCIP).outcome()).isEqualTo(Outcome.WRONG);
    assertThat(row.auto().isProven()).isTrue();
    assertThat(row.speedUp(row.auto())).hasValue(10_000);
  }

  @Test
  void aWorsePlanIsAProofOnlyWithinTheGap() {
    Map<Peer, Attempt> peers = Map.of(Peer.HIGHS, proof(1, null, 1));
    assertThat(row(0.01, AUTO, peers).peers().get(Peer.HIGHS).isProven()).isTrue();
    assertThat(row(0.009, AUTO, peers).peers().get(Peer.HIGHS).outcome()).isEqualTo(Outcome.WRONG);
  }

  @Test
  void aProofAfterTheCapIsNoClaimAboutANarrowerGap() {
    Attempt late = Attempt.stopped(proof(11, null, 1).answer(), CAP, CAP);
    Row row = row(0, AUTO, Map.of(Peer.SCIP, late));
    assertThat(row.peers().get(Peer.SCIP).outcome()).isEqualTo(Outcome.CAPPED);
  }

  @Test
  void aPeersPlanRefutesOurBound() {
    Row row = row(0.5, proof(0.001, new BigDecimal(99), 1), Map.of(Peer.SCIP, proof(1, null, 0)));
    assertThat(row.auto().outcome()).isEqualTo(Outcome.WRONG);
    assertThat(row.isLoss(row.auto())).isTrue();
  }

  @Test
  void theKnownOptimumRefutesAnAnswerThatNoPeerChallenges() {
    Row row = new Row("x", INSTANCE, 0, proof(1, null, 1), AUTO, Map.of());
    assertThat(row.checked(Optional.of(new BigDecimal(100)), CAP).auto().outcome())
        .isEqualTo(Outcome.WRONG);
    assertThatIllegalStateException()
        .isThrownBy(() -> row.checked(Optional.of(new BigDecimal(98)), CAP));
  }

  @Test
  void aKnownPlanRefutesEitherOfOurProofs() {
    Attempt poor = proof(1, null, 1);
    BigDecimal known = new BigDecimal(100);
    assertThat(new Row("x", INSTANCE, 0, poor, FIRST, Map.of()).ourFault(known)).isPresent();
    assertThat(new Row("x", INSTANCE, 0, AUTO, poor, Map.of()).ourFault(known)).isPresent();
    assertThat(new Row("x", INSTANCE, 0, AUTO, FIRST, Map.of(Peer.SCIP, poor)).ourFault(known))
        .isEmpty();
  }

  @Test
  void underRulesARowMayHaveNoPlanAtAll() {
    Instance floored = INSTANCE.toBuilder().rule(Rule.count(List.of("2")).withAtLeast(1)).build();
    Attempt none = Attempt.of(new Timed<>(Answer.NONE, CAP), CAP, CAP);
    Row row = new Row("x", floored, 0, none, none, Map.of()).checked(Optional.empty(), CAP);
    assertThat(row.hasOurFault()).isFalse();
    assertThat(row.finalGap(row.auto())).isEmpty();
  }

  @Test
  void theFinalGapIsAShareOfTheValue() {
    Row row = row(0, proof(11, new BigDecimal(125), 0), Map.of());
    assertThat(row.finalGap(row.auto())).hasValue(0.25);
  }

  @Test
  void anAnswerKeepsEachProductsPurchases() {
    Instance instance = Generator.instance("stoch-market-n40-t2-r20000-even-s1-k2-p2-setup");
    Plan idle = Plan.of(instance, new BitSet());
    Plan buying =
        Plan.ofProducts(
            instance,
            List.of(
                idle.product(0),
                idle.product(1).withScaledPurchases(new long[][] {{0, 1}, {2, 0}})));
    assertThat(Answer.of(buying, false, null).plan(instance)).isEqualTo(buying).isNotEqualTo(idle);
  }

  @Test
  void theFirstSolveIsCheckedToo() {
    Row row = new Row("x", INSTANCE, 0, AUTO, proof(0.1, null, 1), Map.of());
    assertThat(row.hasOurFault()).isFalse();
    assertThat(row.checked(Optional.empty(), CAP).hasOurFault()).isTrue();
  }

  @Test
  void aProofThatComesAfterTheCapCountsAtTheCap() {
    assertThat(proof(10.2, null, 0).cell()).isEqualTo("> 10 s");
  }

  @Test
  void theScoreboardMarksLossesAndTakesGeometricMeans() {
    assertThat(new Scoreboard(winAndLoss()).markdown())
        .contains(
            "| a<b | 1 ms | 100 ms | 800 ms | > 800 ms | 800× | 8× |",
            "| a<b | 2 s | 100 ms | 1 s | failed | 0.5× **loss** | 10× |",
            "| Warm speed-up, geometric mean | 20× |",
            "| Warm speed-up, least | 0.5× |",
            "| Proven by cp-sat | ≥ 0 |",
            "| Warm losses | 1 |",
            "| First-solve time, geometric mean | 100 ms |",
            "| First-solve speed-up, geometric mean | 8.94× |",
            "| First-solve losses | 0 |",
            "- cp-sat on a<b at gap 0: It crashed.");
  }

  @Test
  void thePlotSpacesTimesByTheirLogarithm(@TempDir Path folder) throws Exception {
    Map<Peer, Attempt> peers =
        Map.of(Peer.SCIP, proof(0.01, null, 0), Peer.HIGHS, proof(1, null, 0));
    Path file = folder.resolve("plot.svg");
    new DotPlot(List.of(row(0, AUTO, peers))).write(file);
    NodeList dots =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getElementsByTagName("circle");
    double[] x =
        IntStream.range(dots.getLength() - 4, dots.getLength())
            .mapToDouble(dot -> Double.parseDouble(((Element) dots.item(dot)).getAttribute("cx")))
            .sorted()
            .toArray();
    assertThat((x[3] - x[1]) / (x[1] - x[0])).isBetween(1.99, 2.01);
  }

  private static List<Row> winAndLoss() {
    return List.of(
        row(
            0,
            AUTO,
            Map.of(Peer.SCIP, proof(0.8, null, 0), Peer.CP_SAT, Attempt.stopped(null, 0.8, CAP))),
        row(
            0,
            proof(2, null, 0),
            Map.of(Peer.SCIP, proof(1, null, 0), Peer.CP_SAT, Attempt.failed("It crashed.", CAP))));
  }

  private static Row row(double gap, Attempt auto, Map<Peer, Attempt> peers) {
    return new Row("a<b", INSTANCE, gap, auto, FIRST, peers).checked(Optional.empty(), CAP);
  }

  private static Attempt proof(double seconds, BigDecimal bound, int... items) {
    BitSet accepted = new BitSet();
    IntStream.of(items).forEach(accepted::set);
    return Attempt.of(
        new Timed<>(Answer.of(Plan.of(INSTANCE, accepted), true, bound), seconds), CAP, CAP);
  }
}
