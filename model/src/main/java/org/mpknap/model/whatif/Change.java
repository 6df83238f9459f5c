package org.mpknap.model.whatif;

/** An item that a new plan decides otherwise than an earlier one. Immutable. */
public final class Change {
  private final String id;
  private final long before;
  private final long after;

  Change(String id, long before, long after) {
    this.id = id;
    this.before = before;
    this.after = after;
  }

  /** Returns the item's id. */
  public String id() {
    return id;
  }

  /** Returns the copies that the earlier plan accepted. */
  public long before() {
    return before;
  }

  /** Returns the copies that the new plan accepts. */
  public long after() {
    return after;
  }

  @Override
  public String toString() {
    return "Change[%s, %s to %s]".formatted(id, before, after);
  }
}
