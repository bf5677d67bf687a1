package app.docket.ui.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.fife.ui.rsyntaxtextarea.modes.CPlusPlusTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.CSSTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.CSharpTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.CTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.ClojureTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.DartTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.DockerTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.GoTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.GroovyTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.HTMLTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.IniTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.JavaScriptTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.JavaTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.JshintrcTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.JsonTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.KotlinTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.LessTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.LuaTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.MakefileTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.PHPTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.PerlTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.PowerShellTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.PropertiesFileTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.ProtoTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.PythonTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.RubyTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.RustTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.SQLTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.ScalaTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.TypeScriptTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.UnixShellTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.WindowsBatchTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.XMLTokenMaker;
import org.fife.ui.rsyntaxtextarea.modes.YamlTokenMaker;

/** Splits code into coloured runs with RSyntaxTextArea's lexers. It makes no control, and is not for the FX thread. */
final class Highlighter {
    private Highlighter() {}

    /** The style is a CSS class, or empty for plain text. */
    record Run(String text, String style) {}

    /** The runs of each chunk, which add up to its text. Empty for a language that it does not know. */
    static Optional<List<List<Run>>> runs(List<String> chunks, String language) {
        if (language.matches("diff|patch")
                || (language.isEmpty() && chunks.getFirst().matches("(?s)(?:diff --git |@@ -\\d).*"))) {
            return Optional.of(chunks.stream().map(Highlighter::diff).toList());
        }
        return lexer(language).map(lexer -> {
            List<List<Run>> all = new ArrayList<>();
            int state = TokenTypes.NULL;
            for (String chunk : chunks) {
                List<Run> runs = new ArrayList<>();
                for (String line : chunk.split("(?<=\n)", -1)) {
                    state = line(lexer, line, state, runs);
                }
                all.add(runs);
            }
            return all;
        });
    }

    /** Returns the lexer's state for the next line. The text is cut from the line itself, so a lexer cannot lose any. */
    private static int line(TokenMaker lexer, String line, int state, List<Run> runs) {
        int length = line.length() - (line.endsWith("\n") ? 1 : 0);
        int done = 0;
        int last = state;
        for (Token token = lexer.getTokenList(new Segment(line.toCharArray(), 0, length), state, 0);
                token != null;
                token = token.getNextToken()) {
            last = token.getType();
            int end = Math.min(length, token.getEndOffset());
            if (token.isPaintable() && end > done) {
                add(runs, line.substring(done, end), style(token.getType()));
                done = end;
            }
        }
        add(runs, line.substring(done), "");
        return last;
    }

    /** Blanks join the run before them, which halves the number of nodes. */
    private static void add(List<Run> runs, String text, String style) {
        if (!runs.isEmpty()
                && (text.isBlank()
                        || runs.getLast().style().equals(style)
                        || Character.isLowSurrogate(text.charAt(0)))) {
            Run last = runs.removeLast();
            runs.add(new Run(last.text() + text, last.style()));
        } else if (!text.isEmpty()) {
            runs.add(new Run(text, style));
        }
    }

    private static List<Run> diff(String chunk) {
        List<Run> runs = new ArrayList<>();
        for (String line : chunk.split("(?<=\n)", -1)) {
            boolean isHeader = line.matches("(?s)(?:@@ |diff |index |--- a/|\\+\\+\\+ b/).*");
            add(
                    runs,
                    line,
                    isHeader
                            ? "code-name"
                            : line.startsWith("+") ? "code-added" : line.startsWith("-") ? "code-removed" : "");
        }
        return runs;
    }

    private static String style(int type) {
        return switch (type) {
            case TokenTypes.COMMENT_EOL,
                    TokenTypes.COMMENT_MULTILINE,
                    TokenTypes.COMMENT_DOCUMENTATION,
                    TokenTypes.COMMENT_KEYWORD,
                    TokenTypes.COMMENT_MARKUP,
                    TokenTypes.MARKUP_COMMENT -> "code-comment";
            case TokenTypes.RESERVED_WORD, TokenTypes.RESERVED_WORD_2, TokenTypes.DATA_TYPE, TokenTypes.PREPROCESSOR ->
                "code-keyword";
            case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE,
                    TokenTypes.LITERAL_CHAR,
                    TokenTypes.LITERAL_BACKQUOTE,
                    TokenTypes.REGEX,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE -> "code-string";
            case TokenTypes.LITERAL_BOOLEAN,
                    TokenTypes.LITERAL_NUMBER_DECIMAL_INT,
                    TokenTypes.LITERAL_NUMBER_FLOAT,
                    TokenTypes.LITERAL_NUMBER_HEXADECIMAL -> "code-number";
            case TokenTypes.FUNCTION, TokenTypes.ANNOTATION, TokenTypes.VARIABLE, TokenTypes.MARKUP_TAG_NAME ->
                "code-name";
            default -> "";
        };
    }

    private static Optional<TokenMaker> lexer(String language) {
        TokenMaker lexer = switch (language) {
            case "bash", "sh", "shell", "zsh" -> new UnixShellTokenMaker();
            case "bat", "batch", "cmd" -> new WindowsBatchTokenMaker();
            case "c", "h", "objc" -> new CTokenMaker();
            case "c#", "cs", "csharp" -> new CSharpTokenMaker();
            case "c++", "cc", "cpp", "cuda", "hpp" -> new CPlusPlusTokenMaker();
            case "clj", "clojure" -> new ClojureTokenMaker();
            case "css" -> new CSSTokenMaker();
            case "dart" -> new DartTokenMaker();
            case "docker", "dockerfile" -> new DockerTokenMaker();
            case "go", "golang" -> new GoTokenMaker();
            case "gradle", "groovy" -> new GroovyTokenMaker();
            case "erb", "html", "svelte", "vue" -> new HTMLTokenMaker();
            case "cfg", "ini", "toml" -> new IniTokenMaker();
            case "java" -> new JavaTokenMaker();
            case "javascript", "js", "jsx", "mjs" -> new JavaScriptTokenMaker();
            case "json", "jsonl" -> new JsonTokenMaker();
            case "json5", "jsonc" -> new JshintrcTokenMaker();
            case "kotlin", "kt", "kts" -> new KotlinTokenMaker();
            case "less", "scss" -> new LessTokenMaker();
            case "lua" -> new LuaTokenMaker();
            case "make", "makefile" -> new MakefileTokenMaker();
            case "perl" -> new PerlTokenMaker();
            case "php" -> new PHPTokenMaker();
            case "powershell", "ps1", "pwsh" -> new PowerShellTokenMaker();
            case "properties" -> new PropertiesFileTokenMaker();
            case "proto", "protobuf" -> new ProtoTokenMaker();
            case "ipython", "py", "pycon", "python", "python3" -> new PythonTokenMaker();
            case "rb", "ruby" -> new RubyTokenMaker();
            case "rs", "rust" -> new RustTokenMaker();
            case "scala" -> new ScalaTokenMaker();
            case "sql" -> new SQLTokenMaker();
            case "ts", "tsx", "typescript" -> new TypeScriptTokenMaker();
            case "svg", "xml" -> new XMLTokenMaker();
            case "yaml", "yml" -> new YamlTokenMaker();
            default -> null;
        };
        return Optional.ofNullable(lexer);
    }
}
