package dev.flowsight.corpus;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The boundaries that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          // The stand-in model server may come from a jar of test classes.
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages(in("parser", "typecheck", "diagram", "runner", "lsp", "cli"));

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
  void noPackagesDependOnEachOther() {
    slices().matching("dev.flowsight.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noClassesWaitForEachOtherToInitialize() {
    assertEquals(Set.of(), InitializationCycles.in(PRODUCT));
  }

  @Test
  void nothingOutsideALanguageNamesIt() {
    for (String dialect : Dialects.names()) {
      String[] own = in("*." + dialect + "..");
      noClasses()
          .that()
          .resideOutsideOfPackages(own)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(own)
          .check(PRODUCT);
    }
  }

  @Test
  void checksTakeTheirCodesFromTheEnum() {
    noClasses()
        .that()
        .resideInAnyPackage(in("typecheck.."))
        .and()
        .doNotBelongToAnyOf(Finding.class)
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "makes a finding from a code's text",
                call ->
                    call.getTargetOwner().isEquivalentTo(Finding.class)
                        && call.getTarget().getRawParameterTypes().stream()
                            .anyMatch(type -> type.isEquivalentTo(Span.class))
                        && call.getTarget().getRawParameterTypes().stream()
                                .filter(type -> type.isEquivalentTo(String.class))
                                .count()
                            > 1))
        .check(PRODUCT);
  }

  @Test
  void analysisIsPure() {
    var analysis = resideInAnyPackage(in("parser..", "typecheck.."));
    noClasses()
        .that(analysis.and(not(simpleName("MemoryBudget"))))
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

  @Nested
  class EveryLanguage {
    private static final Set<String> CHECKER_PACKAGES =
        Set.of("syntax", "keys", "values", "context", "check", "expressions", "rules", "fixes");
    private static final Set<String> RUNNER_PACKAGES =
        Set.of("plan", "run", "hosts", "values", "output", "commands");
    private static final List<String> ROLES =
        List.of(
            "typecheck.%s.%sDialect",
            "typecheck.%s.%sSigns",
            "typecheck.%s.syntax.Workflow",
            "typecheck.%s.syntax.%sStep",
            "typecheck.%s.keys.%sKeys",
            "typecheck.%s.keys.%sRole",
            "typecheck.%s.keys.%sDecoding",
            "typecheck.%s.context.FileContext",
            "typecheck.%s.check.WorkflowCheck",
            "typecheck.%s.check.StepCheck",
            "runner.%s.%sRuntime",
            "runner.%s.plan.%sOptions",
            "runner.%s.plan.Plan",
            "runner.%s.run.WorkflowRun",
            "runner.%s.run.StepRun");

    /** Beside the roles that every language has, these may have one class in each. */
    private static final Set<String> OPTIONAL_ROLES =
        Set.of(
            "ValueCheck",
            "PathCheck",
            "OutputCheck",
            "InputCheck",
            "TreeBuilder",
            "Evaluator",
            "Typed",
            "Builtin",
            "LoopRun",
            "SchemaFetch");

    static List<String> languages() {
      return Dialects.names();
    }

    private static List<String> roles(String language) {
      String prefix =
          Dialects.named(language).orElseThrow().getClass().getSimpleName().replace("Dialect", "");
      return ROLES.stream()
          .map(role -> "dev.flowsight." + role.formatted(language, prefix))
          .toList();
    }

    private static Stream<JavaClass> topLevelClasses() {
      return PRODUCT.stream()
          .filter(
              type ->
                  type.isTopLevelClass()
                      && !type.getPackageName().endsWith(".gen")
                      && !type.getSimpleName().equals("package-info"));
    }

    private static String[] checker(String language, String... parts) {
      return in(
          Arrays.stream(parts)
              .map(part -> "typecheck." + language + "." + part + "..")
              .toArray(String[]::new));
    }

    @Test
    void isInBothRegistries() {
      assertEquals(
          Set.copyOf(languages()),
          Runtimes.all().stream().map(DialectRuntime::dialect).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void hasAClassForEachRole(String language) {
      assertEquals(
          List.of(), roles(language).stream().filter(role -> !PRODUCT.contain(role)).toList());
    }

    @ParameterizedTest
    @MethodSource("languages")
    void keepsAllElseInTheCommonPackages(String language) {
      Map.of("typecheck", CHECKER_PACKAGES, "runner", RUNNER_PACKAGES)
          .forEach(
              (module, allowed) -> {
                String top = "dev.flowsight." + module + "." + language + ".";
                Stream<String> strays =
                    topLevelClasses()
                        .map(JavaClass::getName)
                        .filter(name -> name.startsWith(top) && !roles(language).contains(name))
                        .filter(
                            name ->
                                !allowed.contains(name.substring(top.length()).split("\\.")[0]));
                assertEquals(List.of(), strays.toList());
              });
    }

    @ParameterizedTest
    @MethodSource("languages")
    void layersItsChecker(String language) {
      Map.of(
              checker(language, "rules", "expressions"), checker(language, "check"),
              checker(language, "context", "fixes"),
                  checker(language, "check", "rules", "expressions"),
              checker(language, "syntax", "keys", "values"),
                  checker(language, "check", "rules", "expressions", "context", "fixes"))
          .forEach(
              (lower, higher) ->
                  noClasses()
                      .that()
                      .resideInAnyPackage(lower)
                      .should()
                      .dependOnClassesThat()
                      .resideInAnyPackage(higher)
                      .check(PRODUCT));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void runsFromItsViewsAlone(String language) {
      noClasses()
          .that()
          .resideInAnyPackage(in("runner." + language + ".."))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(in("typecheck." + language + ".."))
                  .and(not(resideInAnyPackage(checker(language, "syntax", "keys", "values")))))
          .orShould()
          .callMethodWhere(
              DescribedPredicate.describe(
                  "looks up a YAML key",
                  call ->
                      (call.getTargetOwner().isAssignableTo(Node.class)
                              || call.getTargetOwner().isEquivalentTo(GoMapping.class))
                          && call.getTarget().getRawParameterTypes().stream()
                              .anyMatch(type -> type.isEquivalentTo(String.class))))
          .check(PRODUCT);
    }

    @ParameterizedTest
    @MethodSource("languages")
    void cannotChangeTheRequestOfItsRun(String language) {
      noClasses()
          .that()
          .resideInAnyPackage(in("runner." + language + ".."))
          .and()
          .resideOutsideOfPackage("..commands..")
          .should()
          .dependOnClassesThat()
          .areAssignableTo(RunRequest.class)
          .check(PRODUCT);
    }

    @Test
    void sharesAClassNameOnlyForARole() {
      Map<String, List<String>> byName =
          topLevelClasses()
              .filter(
                  type ->
                      languages().stream()
                          .noneMatch(language -> roles(language).contains(type.getName())))
              .collect(
                  Collectors.groupingBy(
                      JavaClass::getSimpleName,
                      Collectors.mapping(JavaClass::getName, Collectors.toList())));
      byName.keySet().removeAll(OPTIONAL_ROLES);
      assertEquals(List.of(), byName.values().stream().filter(names -> names.size() > 1).toList());
    }
  }
}
