package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class InstallationsTest {
    private Path home;

    @BeforeEach
    void furnish(@TempDir Path folder) throws IOException {
        home = folder.toRealPath();
        for (String name : List.of(
                "bin/tool",
                "lib/tool.so",
                "conf/prod.env",
                "share/taxes.txt",
                "site/bin/deploy",
                "site/conf/prod.env",
                "jdk/bin/java",
                "jdk/lib/modules",
                "jdk/conf/net.properties",
                "loose.py",
                "private.py",
                "src/agent.py",
                "src/helper.py",
                "src/notes.txt",
                "src/client/.env",
                "kit/package.json",
                "kit/main.js",
                "kit/parts/one.js")) {
            RealRepository.write(home.resolve(name), "");
        }
    }

    private List<String> shown(String path, String script) {
        List<Path> places = Installations.of(
                List.of(script.replace("~", home.toString())),
                Map.of("HOME", home.toString(), "PATH", path.replace("~", home.toString())));
        return Outside.namesBelow(home).stream()
                .filter(name -> Files.isRegularFile(home.resolve(name))
                        && places.stream().anyMatch(home.resolve(name)::startsWith))
                .toList();
    }

    @Test
    void onlyAnInstallationsBinBringsMoreThanItsLibraries() {
        assertThat(shown("~/bin:~/site/bin:~/jdk/bin", "none"))
                .containsExactlyInAnyOrder(
                        "bin/tool",
                        "lib/tool.so",
                        "site/bin/deploy",
                        "jdk/bin/java",
                        "jdk/lib/modules",
                        "jdk/conf/net.properties");
    }

    @Test
    void aScriptBringsItsModulesAndAWholeFolderOnlyIfThatIsAPackage() {
        assertThat(shown("", "~/src/agent.py")).containsExactlyInAnyOrder("src/agent.py", "src/helper.py");
        assertThat(shown("", "~/loose.py")).containsExactly("loose.py");
        assertThat(shown("", "~/kit/main.js")).contains("kit/parts/one.js");
    }
}
