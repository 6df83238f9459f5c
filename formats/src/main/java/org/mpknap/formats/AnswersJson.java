package org.mpknap.formats;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.model.whatif.Answers.Condition;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.model.whatif.Change;
import tools.jackson.core.JsonGenerator;

/** The keys of result JSON that answer what-if questions. */
final class AnswersJson {
  private AnswersJson() {}

  static void write(JsonGenerator json, Problem problem, Answers answers) {
    if (answers.isConditional()) {
      conditions(json, answers);
    }
    if (answers.firstPeriod().isPresent()) {
      json.writeNumberProperty("remainingValue", answers.remainingValue());
      changes(json, answers.changes());
    }
    answers
        .breakEvens()
        .ifPresent(rewards -> breakEvens(json, answers.result().plan().instance(), rewards));
    if (!answers.worths().isEmpty()) {
      worths(json, answers);
    }
    if (!answers.plans().isEmpty()) {
      plans(json, problem, answers.plans());
    }
  }

  /**
   * Writes the accepted ids, when the late ones are served, and the counts where items have copies.
   */
  static void choice(JsonGenerator json, Problem problem, Plan plan) {
    Instance instance = plan.instance();
    json.writeArrayPropertyStart("selected");
    plan.accepted().stream().mapToObj(problem::bidId).forEach(json::writeString);
    json.writeEndArray();
    int[] late = plan.accepted().stream().filter(problem::isLate).toArray();
    if (late.length > 0) {
      json.writeObjectPropertyStart("servedLate");
      for (int item : late) {
        json.writeStringProperty(problem.bidId(item), problem.periodLabel(instance.deadline(item)));
      }
      json.writeEndObject();
    }
    if (instance.has(Feature.QUANTITIES)) {
      json.writeObjectPropertyStart("quantities");
      plan.accepted().stream()
          .filter(item -> instance.quantity(item) > 1)
          .forEach(item -> json.writeNumberProperty(instance.id(item), plan.count(item)));
      json.writeEndObject();
    }
  }

  /** Writes the names in a conflict that are no limit's or rule's, if there are any. */
  static void conditionsIn(JsonGenerator json, Instance instance, List<String> conflict) {
    Set<String> conditions = new LinkedHashSet<>(conflict);
    instance.limits().forEach(limit -> conditions.remove(limit.name()));
    instance.rules().forEach(rule -> rule.name().ifPresent(conditions::remove));
    if (!conditions.isEmpty()) {
      json.writeObjectPropertyStart("conditions").writeArrayPropertyStart("inConflict");
      conditions.forEach(json::writeString);
      json.writeEndArray().writeEndObject();
    }
  }

  private static void conditions(JsonGenerator json, Answers answers) {
    json.writeObjectPropertyStart("conditions");
    ids(json, "forced", answers, Condition.FORCED);
    ids(json, "forbidden", answers, Condition.FORBIDDEN);
    ids(json, "promised", answers, Condition.PROMISED);
    answers.firstPeriod().ifPresent(period -> json.writeNumberProperty("firstPeriod", period));
    answers.costOfChange().ifPresent(cost -> json.writeNumberProperty("changeCost", cost));
    json.writeEndObject();
  }

  private static void ids(JsonGenerator json, String key, Answers answers, Condition condition) {
    Instance instance = answers.result().plan().instance();
    json.writeArrayPropertyStart(key);
    IntStream.range(0, instance.itemCount())
        .filter(item -> answers.condition(item).equals(Optional.of(condition)))
        .forEach(item -> json.writeString(instance.id(item)));
    json.writeEndArray();
  }

  private static void changes(JsonGenerator json, List<Change> changes) {
    json.writeArrayPropertyStart("changes");
    for (Change change : changes) {
      json.writeStartObject().writeStringProperty("id", change.id());
      json.writeNumberProperty("before", change.before())
          .writeNumberProperty("after", change.after());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void breakEvens(JsonGenerator json, Instance instance, BreakEvens rewards) {
    json.writeObjectPropertyStart("breakEven");
    for (int item = 0; item < instance.itemCount(); item++) {
      String id = instance.id(item);
      rewards.reward(item).ifPresent(reward -> json.writeNumberProperty(id, reward));
    }
    json.writeEndObject();
    json.writeNumberProperty("breakEvenUncertainty", rewards.uncertainty());
    json.writeBooleanProperty("breakEvenComplete", rewards.isComplete());
  }

  private static void worths(JsonGenerator json, Answers answers) {
    json.writeArrayPropertyStart("worth");
    answers
        .worths()
        .forEach(
            (change, worth) -> {
              json.writeStartObject()
                  .writeStringProperty("of", change)
                  .writeNumberProperty("value", worth.value());
              json.writeNumberProperty("least", worth.least())
                  .writeNumberProperty("most", worth.most());
              json.writeEndObject();
            });
    json.writeEndArray();
  }

  private static void plans(JsonGenerator json, Problem problem, List<Result> plans) {
    json.writeArrayPropertyStart("plans");
    for (Result result : plans) {
      json.writeStartObject().writeNumberProperty("value", result.value());
      choice(json, problem, result.plan());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
