package org.mpknap.fptas.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SchedulerTest {
  @Test
  void theLeastChargedGoesNextAndTheEarlierWinsATie() {
    StringBuilder turns = new StringBuilder();
    Scheduler scheduler = new Scheduler();
    scheduler.add(charged -> turn(turns, "a", charged, 3), 0);
    scheduler.add(charged -> turn(turns, "b", charged, 2), 3);

    while (scheduler.hasNext()) {
      scheduler.next();
    }

    assertThat(turns).hasToString("a0 a3 b3 b5 a6 b7 ");
  }

  private static long turn(StringBuilder turns, String name, long charged, long charge) {
    turns.append(name).append(charged).append(' ');
    return charged < 6 ? charge : Scheduler.DONE;
  }
}
