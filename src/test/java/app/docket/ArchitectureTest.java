package app.docket;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.agents.KeyLogin;
import app.docket.closing.Closing;
import app.docket.closing.Drain;
import app.docket.model.RepoRef;
import app.docket.triage.Agent;
import app.docket.triage.Changes;
import app.docket.triage.Errand;
import app.docket.triage.ImageSource;
import app.docket.triage.Minutes;
import app.docket.triage.PreferenceStore;
import app.docket.triage.Triage;
import app.docket.ui.Launch;
import app.docket.ui.Shell;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Ui;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("app.docket");

    /** Every other package is core: the model, the use cases and their ports. */
    private static final String EDGES = "(?:ui|cli|mcp|github|devin|acp|git|http|system|demo)";

    private static final DescribedPredicate<JavaClass> WINDOW = resideInAnyPackage("app.docket.ui..");
    private static final DescribedPredicate<JavaClass> VIEW_MODELS =
            describe("are view-models", type -> outermost(type).getSimpleName().endsWith("ViewModel"));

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
    void onlyTriageUsesItsEngineAndItsLocalSessions() {
        noClasses()
                .that()
                .resideOutsideOfPackage("app.docket.triage..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("app.docket.triage.engine", "app.docket.triage.local")
                .check(CODE);
    }

    /** Lower the number when a file moves out. */
    @ParameterizedTest
    @CsvSource({"triage,37", "model,42"})
    void theLargestPackagesTakeNoMoreFiles(String name, int most) {
        assertThat(CODE.stream()
                        .map(JavaClass::getName)
                        .filter(type -> type.matches("app\\.docket\\." + name + "\\.[A-Z][A-Za-z0-9]*"))
                        .count())
                .as("files in %s; a new capability gets a package of its own", name)
                .isLessThanOrEqualTo(most);
    }

    @Test
    void callersAskWhatAnAgentCanDoAndNotWhereItRuns() {
        noClasses()
                .that()
                .resideOutsideOfPackage("app.docket.triage..")
                .should()
                .accessTargetWhere(describe(
                        "isLocal is called",
                        access -> access.getName().equals("isLocal")
                                && access.getTargetOwner().getName().startsWith("app.docket.")))
                .check(CODE);
    }

    @Test
    void viewModelsKnowNoSceneClassAndNotAllServices() {
        noClasses()
                .that(VIEW_MODELS)
                .should()
                .dependOnClassesThat(describe("belong to the window, or carry all services", type -> {
                    JavaClass outer = outermost(type);
                    return outer.isAssignableTo(resideInAnyPackage("javafx.scene..", "javafx.stage.."))
                            || Stream.of(Ui.class, Triage.class, ViewModels.class)
                                    .anyMatch(outer::isEquivalentTo);
                }))
                .check(CODE);
    }

    @Test
    void onlyTheFactoryMakesViewModels() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(ViewModels.class)
                .should()
                .accessTargetWhere(describe(
                        "a view-model is made",
                        access -> access.getName().equals("<init>")
                                && access.getTargetOwner().getSimpleName().endsWith("ViewModel")))
                .check(CODE);
    }

    @Test
    void onlyTheFactoryAndTheShellSeeAllServices() {
        noClasses()
                .that(WINDOW)
                .and()
                .doNotBelongToAnyOf(ViewModels.class, Shell.class, Launch.class, Ui.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Triage.class)
                .orShould()
                .accessTargetWhere(
                        describe("Ui hands them out", access -> access.getName().equals("triage")))
                .check(CODE);
        noClasses()
                .that()
                .belongToAnyOf(Ui.class)
                .should()
                .accessClassesThat()
                .belongToAnyOf(Triage.class)
                .check(CODE);
    }

    @Test
    void viewsUseNoUseCase() {
        // Views load images, Live hears of changes, and Settings wraps the store. The rest of these are no services.
        List<Class<?>> allowed = List.of(
                ImageSource.class, Changes.class, PreferenceStore.class, RepoRef.class, Supplier.class, Runnable.class);
        List<Class<?>> useCases = Stream.<Class<?>>concat(
                        Stream.of(Triage.class.getRecordComponents()).map(RecordComponent::getType),
                        Stream.of(Minutes.class, Closing.class, Drain.class, Errand.class))
                .filter(type -> !allowed.contains(type))
                .toList();
        noClasses()
                .that(WINDOW)
                .and(DescribedPredicate.not(VIEW_MODELS))
                .and()
                .doNotBelongToAnyOf(ViewModels.class, Shell.class)
                .should()
                .dependOnClassesThat(
                        describe("are use cases", type -> useCases.stream().anyMatch(type::isEquivalentTo)))
                .orShould()
                .accessClassesThat(describe(
                        "are agents", type -> type.isAssignableTo(Agent.class) || type.isAssignableTo(KeyLogin.class)))
                .check(CODE);
    }

    @Test
    void everyViewModelHasItsTest() {
        assertThat(CODE.stream().map(JavaClass::getName).filter(name -> name.endsWith("ViewModel")))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(getClass().getResource("/" + name.replace('.', '/') + "Test.class"))
                        .as("the test of %s", name)
                        .isNotNull());
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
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
