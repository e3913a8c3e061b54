package io.limitgate.server;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.support.TestBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String EXPOSURE = "io.limitgate.core.exposure";
    private static final String LEGACY = "io.limitgate.core.legacy";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.limitgate");

    @Test
    void theCoreUsesOnlyAgrona() {
        classes()
                .that()
                .resideInAPackage("io.limitgate.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.limitgate.core..", "java..", "org.agrona..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theClientUsesOnlyAgrona() {
        classes()
                .that()
                .resideInAnyPackage("io.limitgate.client..", "io.limitgate.wire..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.limitgate.client..",
                        "io.limitgate.wire..",
                        "java..",
                        "javax.net.ssl..",
                        "org.agrona..",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void whatDecidesHasNoThreadSocketFileClockOrChance() {
        String[] deterministic = {"io.limitgate.core..", "io.limitgate.server.machine.."};
        noClasses()
                .that()
                .resideInAnyPackage(deterministic)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(lang\\.Thread|time\\.Clock|util\\.\\w*Random|net\\..*|nio\\.(file|channels)\\..*|util\\.concurrent\\.(?!TimeUnit).*)")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage(deterministic)
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "reads a clock", call -> call.getName().matches("now|nanoTime|currentTimeMillis")))
                .check(PRODUCT);
    }

    @Test
    void theServersPackagesHaveNoCycle() {
        slices().matching("io.limitgate.server.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCoresPackagesHaveNoCycle() {
        // The capture includes the word "core", so that the root package is a slice too.
        slices().matching("io.limitgate.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(resideInAPackage("io.limitgate.core..")));
    }

    @Test
    void onlyAFollowerAndTheDeprecatedFieldsOfACallUseTheLegacyOutcomes() {
        noClasses()
                .that()
                .resideOutsideOfPackage(LEGACY)
                .and()
                .haveNameNotMatching(".*\\.(Follower|RecordedCalls)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(LEGACY)
                .check(PRODUCT);
    }

    /** LegacyFindings is left out, as it measures withheld figures on the totals. It takes no verdict from them. */
    @Test
    void whatAppliesOrDerivesAnOutcomeUsesNothingThatDecides() {
        noClasses()
                .that(resideInAPackage("io.limitgate.core.state")
                        .or(resideInAPackage(LEGACY))
                        .or(nameMatching(".*\\.(OrderApplier|Follower)"))
                        .and(DescribedPredicate.not(nameMatching(".*\\.LegacyFindings.*"))))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "io\\.limitgate\\.core.*\\.(\\w+Desk|Decider|Decisions|Loads|BookEvents|RuleChecker|Ticket"
                                + "|Amendments|Approvals|VenueReports|Cashier|Objections|Probe)")
                .check(PRODUCT);
    }

    @Test
    void everyClassOfTheExposureIsInOneLayer() throws IOException {
        List<String> classes = PRODUCT.that(resideInAPackage(EXPOSURE)).stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info"))
                .toList();
        assertThat(statedLayers().values().stream().flatMap(List::stream))
                .as("the classes that the package-info of %s puts in layers", EXPOSURE)
                .containsExactlyInAnyOrderElementsOf(classes);
    }

    @Test
    void noLayerOfTheExposureUsesAHigherOne() throws IOException {
        Map<String, List<String>> stated = statedLayers();
        assertThat(stated.keySet()).containsExactly("totals", "limits", "plans", "exposure");
        LayeredArchitecture layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("totals")
                .definedBy("io.limitgate.core.totals");
        for (String layer : List.of("limits", "plans", "exposure")) {
            String names = String.join("|", requireNonNull(stated.get(layer)));
            layers = layers.layer(layer).definedBy(nameMatching(EXPOSURE + "\\.(" + names + ")(\\$.*)?"));
        }
        layers.whereLayer("totals")
                .mayNotAccessAnyLayer()
                .whereLayer("limits")
                .mayOnlyAccessLayers("totals")
                .whereLayer("plans")
                .mayOnlyAccessLayers("totals", "limits")
                .check(PRODUCT);
    }

    /** Reads each layer's classes from the package's own description, so that the two cannot drift apart. */
    private static Map<String, List<String>> statedLayers() throws IOException {
        String description = Files.readString(
                Path.of("../gate-core/src/main/java", EXPOSURE.replace('.', '/'), "package-info.java"));
        Map<String, List<String>> layers = new LinkedHashMap<>();
        Matcher layer = Pattern.compile("<dt>(\\w+)[^<]*<dd>([^<]*)").matcher(description);
        while (layer.find()) {
            layers.put(
                    layer.group(1),
                    Pattern.compile("@link (\\w+)")
                            .matcher(layer.group(2))
                            .results()
                            .map(link -> link.group(1))
                            .toList());
        }
        return layers;
    }

    @Test
    void noSourceFileNamesAPackOrOneOfItsRules() throws IOException {
        Packs packs = Packs.NONE.with(new TestBook().bundle().packs());
        // Single words such as "scope" are plain English too.
        List<String> names = packs.compiled().values().stream()
                .flatMap(pack -> Stream.concat(
                        Stream.of(pack.name()), pack.rules().stream().map(Rule::id)))
                .filter(name -> name.contains("-"))
                .map(name -> '"' + name + '"')
                .toList();
        for (String module : List.of("gate-core", "gate-client", "gate-server")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Files.readString(file)).as("%s", file).doesNotContain(names);
                }
            }
        }
    }
}
