package dev.flowsight.corpus;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The boundaries that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(in("parser", "typecheck", "diagram", "runner", "lsp", "cli"));
  private static final List<String> DIALECTS =
      List.of("arcaflow", "stepflow", "jigspec", "goflow", "zenflow");

  private static String[] in(String... modules) {
    return Arrays.stream(modules).map(module -> "dev.flowsight." + module).toArray(String[]::new);
  }

  @Test
  void modulesDependOnlyDownward() {
    Map.of(
            "parser..", in("typecheck..", "diagram..", "runner..", "lsp..", "cli.."),
            "typecheck..", in("diagram..", "runner..", "lsp..", "cli.."),
            "diagram..", in("runner..", "lsp..", "cli.."),
            "runner..", in("diagram..", "lsp..", "cli.."),
            "lsp..", in("cli.."))
        .forEach(
            (module, above) ->
                noClasses()
                    .that()
                    .resideInAnyPackage(in(module))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(PRODUCT));
  }

  @Test
  void onlyTheServerKnowsLsp() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.flowsight.lsp..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(PRODUCT);
  }

  @Test
  void onlyItsRegistrationAndItsOwnCommandsNameADialect() {
    for (String dialect : DIALECTS) {
      String[] own = in("*." + dialect + "..");
      noClasses()
          .that(
              not(resideInAnyPackage(own))
                  .and(not(resideInAnyPackage(in("cli.."))))
                  .and(not(simpleName("Dialects")))
                  .and(not(simpleName("Runtimes"))))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(own)
          .check(PRODUCT);
    }
  }

  @Test
  void analysisIsPure() {
    var analysis = resideInAnyPackage(in("parser..", "typecheck.."));
    noClasses()
        .that(analysis.and(not(simpleName("Budget"))))
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Runtime.class)
        .check(PRODUCT);
    noClasses()
        .that(analysis)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.lang\\.Process.*|java\\.net\\.(http\\..*|.*Socket.*)|java\\.nio\\.channels\\..*|java\\.io\\.(FileOutputStream|FileWriter|RandomAccessFile)")
        .check(PRODUCT);
    noClasses()
        .that(analysis.and(not(simpleName("Disk"))))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.file\\.Files|java\\.io\\.File(InputStream|Reader)?")
        .check(PRODUCT);
  }
}
