package org.mpknap.formats.internal.json;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;

/** Reads an instance's limits and rules into a builder. */
final class ConstraintJsonReader {
  private final JsonInput json;
  private final MeantNumbers numbers;
  private final InstanceBuilder builder;

  ConstraintJsonReader(JsonInput json, MeantNumbers numbers, InstanceBuilder builder) {
    this.json = json;
    this.numbers = numbers;
    this.builder = builder;
  }

  void limits() {
    json.requireList("limits");
    ObjectKeys keys = new ObjectKeys(json, "name", "items", "weights", "atMost");
    for (int number = 1; json.nextElement(); number++) {
      limit(keys, number);
    }
  }

  private void limit(ObjectKeys keys, int number) {
    keys.open("a limit");
    String name = null;
    List<String> ids = new ArrayList<>();
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    BigDecimal atMost = BigDecimal.ZERO;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("atLeast")) {
        throw json.error("a limit has no key \"atLeast\". Move it from \"limits\" to \"rules\".");
      }
      switch (keys.note(key)) {
        case "name" -> name = json.text(key);
        case "items" -> ids = json.ids(key);
        case "weights" -> weights(weights);
        default -> atMost = numbers.read(key);
      }
    }
    keys.rename("limit " + (name == null ? Integer.toString(number) : quote(name)));
    keys.require("atMost");
    keys.refuseBoth("items", "weights");
    if (keys.has("weights")) {
      builder.limit(name, weights, atMost);
    } else {
      keys.require("items");
      builder.limit(name, ids, atMost);
    }
  }

  /** Reads the rules, and returns the line on which each starts. */
  List<Long> rules() {
    json.requireList("rules");
    ObjectKeys keys =
        new ObjectKeys(
            json, "name", "items", "weights", "atLeast", "atMost", "together", "require");
    List<Long> lines = new ArrayList<>();
    while (json.nextElement()) {
      lines.add(json.line());
      builder.rule(rule(keys, lines.size()));
    }
    return lines;
  }

  private Rule rule(ObjectKeys keys, int number) {
    keys.open("a rule");
    String name = null;
    List<String> ids = List.of();
    List<String> required = List.of();
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    BigDecimal atLeast = null;
    BigDecimal atMost = null;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (keys.note(key)) {
        case "name" -> name = json.text(key);
        case "items", "together" -> ids = json.ids(key);
        case "require" -> required = json.ids(key);
        case "weights" -> weights(weights);
        case "atLeast" -> atLeast = numbers.read(key);
        default -> atMost = numbers.read(key);
      }
    }
    keys.rename("rule " + (name == null ? Integer.toString(number) : quote(name)));
    Rule rule;
    if (keys.has("together")) {
      refuseMixture(keys, "together", "items", "weights", "atLeast", "atMost", "require");
      rule = Rule.together(ids);
    } else if (keys.has("require")) {
      refuseMixture(keys, "require", "weights", "atLeast", "atMost");
      keys.require("items");
      rule = Rule.require(ids, required);
    } else {
      keys.refuseBoth("items", "weights");
      keys.requireAny("items", "weights", "together");
      if (keys.has("items")) {
        keys.requireAny("atLeast", "atMost", "require");
      }
      rule = keys.has("weights") ? Rule.sum(weights) : Rule.count(ids);
      rule = atLeast == null ? rule : rule.withAtLeast(atLeast);
      rule = atMost == null ? rule : rule.withAtMost(atMost);
    }
    return name == null ? rule : rule.withName(name);
  }

  private static void refuseMixture(ObjectKeys keys, String form, String... others) {
    for (String other : others) {
      keys.refuseBoth(form, other, "Give each form a rule of its own.");
    }
  }

  private void weights(Map<String, BigDecimal> weights) {
    json.requireObject("weights");
    for (String id = json.nextKey(); id != null; id = json.nextKey()) {
      if (weights.put(id, numbers.read("a weight")) != null) {
        throw json.repeated(id);
      }
    }
  }
}
