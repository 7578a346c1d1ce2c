package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static dev.flowsight.typecheck.Fixture.checkOfferedFixes;

import org.junit.jupiter.api.Test;

class ErasedWordRuleTest {
  @Test
  void wordsOfOtherLanguagesAreReported() {
    checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            instructions: Read ${FEED_ADDRESS}. Explain $ref and $this->name.
        #                                               ^^^^ warning unknown-variable
        #                                                        ^^^^^ warning unknown-variable
          - id: b
            instructions: |
              Call $user->save() if $user is new, with {"$id": 1} or {$match: {}}.
        #          ^^^^^ warning unknown-variable
        #                           ^^^^^ warning unknown-variable
        #                                                ^^^ warning unknown-variable
        #                                                             ^^^^^^ warning unknown-variable
              Solve $x^2 = 4$ and run: for f in *.md; do wc $f; done
        #           ^^ warning unknown-variable
        #                                                   ^^ warning unknown-variable
          - id: c
            instructions: "@php.md"
        #                   ^^^^^^ warning unknown-variable
        #- php.md
        Explain $_GET.
        """);
  }

  @Test
  void whatMayBeAVariableIsLeftAlone() {
    checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            instructions: |
              Write $n lines on $topic for $USER, through $http_proxy, as of ${ref}, in $dir/$name.
              Copy $SRC->DST and $a$b for $5 or $AMOUNT US$, and keep $$ref and $$this->name.
              Run `url=$url ./fetch` on $region: it is "$zone".
        """);
  }

  @Test
  void theFixDoublesTheDollar() {
    checkOfferedFixes(
        "zenflow",
        "name: t\nsteps: [{id: a, instructions: \"Say\\t$ref.\"}]\n",
        "name: t\nsteps: [{id: a, instructions: \"Say\\t$$ref.\"}]\n");
  }
}
