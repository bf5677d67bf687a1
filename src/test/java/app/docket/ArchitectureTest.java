package app.docket;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("app.docket");

    /** Every other package is core: the model, the use cases and their ports. */
    private static final String EDGES = "(?:ui|cli|mcp|github|devin|acp|git|http|system|demo)";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ui     |
            cli    |
            mcp    |
            demo   |
            http   |
            system |
            github | http system
            devin  | http
            acp    | system
            git    | system
            """)
    void arrowsPointOneWay(String layer, String allowed) {
        String others = allowed == null ? "" : "|" + allowed.replace(' ', '|');
        noClasses()
                .that()
                .resideInAPackage("app.docket." + layer + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("app\\.docket\\.(?!(?:" + layer + others + ")\\.)(?:" + EDGES + "\\.|[A-Z]).*")
                .check(CODE);
    }

    @Test
    void theCoreKnowsNoAdapterAndNoWayIn() {
        noClasses()
                .that()
                .haveNameMatching("app\\.docket\\.(?!" + EDGES + "\\.)[a-z]+\\..*")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("app\\.docket\\.(?:" + EDGES + "\\.|[A-Z]).*")
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("app.docket.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void theModelNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("app.docket.model")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("app.docket.model", "java..", "org.jspecify..")
                .check(CODE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            javafx..      | app.docket.ui..
            picocli..     | app.docket.cli
            io.modelcontextprotocol.. | app.docket.mcp
            org.eclipse.jgit.. | app.docket.git app.docket.acp app.docket.demo
            org.kohsuke.. | app.docket.github
            okhttp3..     | app.docket app.docket.http app.docket.github app.docket.devin
            """)
    void librariesStayWhereTheyBelong(String library, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(homes.split(" ", -1))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CODE);
    }

    @Test
    void viewModelsKnowNoSceneClass() {
        noClasses()
                .that()
                .haveSimpleNameEndingWith("ViewModel")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx.scene..", "javafx.stage..")
                .check(CODE);
    }

    @Test
    void screensHaveNoCycles() {
        slices().matching("app.docket.ui.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheSchedulerReadsTheClock() {
        noClasses()
                .that()
                .doNotHaveSimpleName("SystemScheduler")
                .should()
                .callMethod(Instant.class, "now")
                .check(CODE);
    }
}
