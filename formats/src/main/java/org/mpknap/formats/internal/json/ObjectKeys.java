package org.mpknap.formats.internal.json;

import static org.mpknap.formats.internal.text.BadInput.quote;
import static org.mpknap.formats.internal.text.BadInput.quoteAll;

import java.util.Arrays;
import java.util.List;
import org.mpknap.formats.internal.text.BadInput;

/** The keys that an object may have, and those met so far. */
final class ObjectKeys {
  private final JsonInput json;
  private final String[] known;
  private String subject = "";
  private int seen;

  ObjectKeys(JsonInput json, String... known) {
    this.json = json;
    this.known = known;
  }

  void open(String subject) {
    json.requireObject(subject);
    this.subject = subject;
    seen = 0;
  }

  String note(String key) {
    int index = indexOf(key);
    if (index < 0) {
      throw json.error(
          subject + " has no key " + quote(key) + ". Use " + String.join(", ", known) + ".");
    }
    if ((seen & 1 << index) != 0) {
      throw json.repeated(key);
    }
    seen |= 1 << index;
    return key;
  }

  /** Gives the open object the name by which errors are to call it. */
  void rename(String subject) {
    this.subject = subject;
  }

  void require(String key) {
    if (!has(key)) {
      throw missing(key);
    }
  }

  BadInput missing(String key) {
    return json.error(subject + " ends here without " + quote(key) + ". Add it.");
  }

  void requireAny(String... keys) {
    if (Arrays.stream(keys).noneMatch(this::has)) {
      throw json.error(
          subject + " ends here without any of " + quoteAll(List.of(keys)) + ". Add one.");
    }
  }

  void refuseBoth(String one, String other) {
    refuseBoth(one, other, "Give only one.");
  }

  void refuseBoth(String one, String other, String remedy) {
    if (has(one) && has(other)) {
      throw json.error(
          subject + " has both " + quote(one) + " and " + quote(other) + ". " + remedy);
    }
  }

  boolean has(String key) {
    return (seen & 1 << indexOf(key)) != 0;
  }

  private int indexOf(String key) {
    for (int index = 0; index < known.length; index++) {
      if (known[index].equals(key)) {
        return index;
      }
    }
    return -1;
  }
}
