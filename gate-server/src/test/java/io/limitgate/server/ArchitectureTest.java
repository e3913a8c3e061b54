package io.limitgate.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.Rule;
import io.limitgate.server.support.TestBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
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
