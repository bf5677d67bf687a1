package app.docket.userfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes YAML that Docket and any other reader take for the same values. */
public final class YamlText {
    private static final Pattern SAFE =
            Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\p{N} ./_()'-]*+(?<! )");

    /** Readers disagree on whether these end a line. */
    private static final Pattern ODD_BREAK = Pattern.compile("[\r\u0085\u2028\u2029]");

    private static final int LONGEST_INLINE_LIST = 80;
    private static final Resolver TAGS = new Resolver();

    private YamlText() {}

    public static String of(JsonNode tree) {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(node(tree), text);
        return text.toString();
    }

    private static Node node(JsonNode json) {
        if (json.isObject()) {
            return new MappingNode(
                    Tag.MAP,
                    json.propertyStream()
                            .map(field -> new NodeTuple(text(field.getKey()), node(field.getValue())))
                            .toList(),
                    FlowStyle.BLOCK);
        } else if (json.isArray()) {
            boolean inline = json.valueStream().allMatch(JsonNode::isValueNode)
                    && json.toString().length() <= LONGEST_INLINE_LIST;
            return new SequenceNode(
                    Tag.SEQ,
                    json.valueStream().map(YamlText::node).toList(),
                    inline ? FlowStyle.FLOW : FlowStyle.BLOCK);
        }
        return json.isTextual()
                ? text(json.asText())
                : new ScalarNode(
                        TAGS.resolve(NodeId.scalar, json.toString(), true),
                        json.toString(),
                        null,
                        null,
                        ScalarStyle.PLAIN);
    }

    private static Node text(String text) {
        ScalarStyle style = SAFE.matcher(text).matches()
                ? ScalarStyle.PLAIN
                : text.contains("\n") && !ODD_BREAK.matcher(text).find()
                        ? ScalarStyle.LITERAL
                        : text.matches("[ -~]*") && text.contains("\"")
                                ? ScalarStyle.SINGLE_QUOTED
                                : ScalarStyle.DOUBLE_QUOTED;
        return new ScalarNode(Tag.STR, text, null, null, style);
    }
}
