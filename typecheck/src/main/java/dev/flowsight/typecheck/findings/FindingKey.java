package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Finding;

/** What makes two findings the same fault, whatever their words and severity. */
record FindingKey(String code, int offset) {
  static FindingKey of(Finding finding) {
    return new FindingKey(finding.code(), finding.span().start());
  }
}
