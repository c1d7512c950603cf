package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EntriesTest {
  @Test
  void oneEntryChangesAndTheOthersStayAsTyped() {
    assertThat(Entries.with("a = 1,ab=2", "ab", "3")).isEqualTo("a = 1, ab=3");
    assertThat(Entries.with("a=1, b=2", "a", "")).isEqualTo("b=2");
    assertThat(Entries.get("ab=2, a = 1, a=4", "a")).contains("4");
    assertThat(Entries.get("ab=2", "a")).isEmpty();
  }

  @Test
  void aDecimalCommaIsKeptForTheRunToRefuse() {
    assertThat(Entries.with("a=0,5", "b", "1")).isEqualTo("a=0,5, b=1");
  }
}
