package app.docket.screenshots;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoRef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            https://ghe.invalid/storage/user/5/files/a-1,               true,  true
            https://ghe.invalid/user-attachments/assets/a-1?raw=true,   true,  true
            https://ghe.invalid/settings?/user-attachments/assets/a-1,  false, false
            https://ghe.invalid.other.invalid/storage/user/5/files/a-1, false, false
            https://media.ghe.invalid/user/5/files/a-1,                 true,  false
            https://media.ghe.invalid/user-attachments/assets/a-1,      false, false
            http://media.ghe.invalid/user/5/files/a-1,                  false, false
            https://media.ghe.invalid.other.invalid/user/5/files/a-1,   false, false
            """)
    void onlyThoseOnTheRepositorysOwnHostTakeTheToken(String url, boolean found, boolean takesToken) {
        RepoRef repo = RepoRef.parse("https://ghe.invalid/acme/shop");
        assertThat(Uploads.in("![shot](" + url + ")", repo).contains(url)).isEqualTo(found);
        assertThat(Uploads.takesToken(url, repo)).isEqualTo(takesToken);
    }
}
