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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model  |
            triage | model
            ui     | model triage
            http   | model triage
            system | model triage
            github | model triage http system
            devin  | model triage http
            demo   | model triage
            cli    | model triage
            mcp    | model triage
            acp    | model triage system
            git    | model triage system
            """)
    void arrowsPointOneWay(String layer, String allowed) {
        String others = allowed == null ? "" : "|" + allowed.replace(' ', '|');
        noClasses()
                .that()
                .resideInAPackage("app.docket." + layer + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("app\\.docket\\.(?!(?:" + layer + others + ")\\.).*")
                .check(CODE);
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
            org.eclipse.jgit.. | app.docket.git app.docket.demo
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
