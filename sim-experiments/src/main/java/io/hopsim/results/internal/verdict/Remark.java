package io.hopsim.results.internal.verdict;

import io.hopsim.results.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is said of one variant, worded both for it alone and for several of which it holds. */
record Remark(String name, String singular, String plural) {
  String text() {
    return name + " " + singular;
  }

  /** Returns a clause for each thing that is said, with the names of all of whom it is said. */
  static List<String> grouped(List<Remark> remarks) {
    Map<String, List<Remark>> alike = new LinkedHashMap<>();
    for (Remark remark : remarks) {
      alike.computeIfAbsent(remark.singular, key -> new ArrayList<>()).add(remark);
    }
    List<String> clauses = new ArrayList<>();
    for (List<Remark> group : alike.values()) {
      Remark first = group.get(0);
      String names = Words.list(group.stream().map(Remark::name).toList());
      clauses.add(names + " " + Words.verb(group, first.singular, first.plural));
    }
    return clauses;
  }
}
