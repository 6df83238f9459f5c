package org.mpknap.cli;

import java.util.List;
import org.mpknap.validation.Verdict;

/** What a user's program did wrong, as a sentence for its verdict. */
final class ExternalFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  ExternalFailure(String sentence) {
    super(TextTable.harmless(sentence), null, false, false);
  }

  /** Returns a verdict's violations. A program throws nothing, so its failure speaks for itself. */
  static List<String> violations(Verdict verdict) {
    return verdict
        .failure()
        .filter(ExternalFailure.class::isInstance)
        .map(failure -> List.of(String.valueOf(failure.getMessage())))
        .orElse(verdict.violations());
  }
}
