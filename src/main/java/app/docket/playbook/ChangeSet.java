package app.docket.playbook;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a decision changes on one issue. What is null or empty is left alone.
 *
 * @param type an issue type's name; empty takes the type off
 * @param milestone a milestone's title; empty takes the milestone off
 * @param comment may hold the placeholders of a playbook
 * @param duplicateOf the original, as people write it: {@code 12}, {@code #12}, {@code owner/name#12} or a link
 * @param transfer the repository to move the issue to, as {@code owner/name}
 */
public record ChangeSet(
        List<String> addLabels,
        List<String> removeLabels,
        @Nullable String type,
        @Nullable String milestone,
        List<String> assign,
        @Nullable String title,
        @Nullable String comment,
        @Nullable Close close,
        @Nullable String duplicateOf,
        @Nullable String transfer,
        boolean execute) {

    public static final ChangeSet NONE = builder().build();

    public enum Close {
        COMPLETED,
        NOT_PLANNED,
        DUPLICATE
    }

    public ChangeSet {
        addLabels = List.copyOf(addLabels);
        removeLabels = List.copyOf(removeLabels);
        assign = List.copyOf(assign);
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .addLabels(addLabels)
                .removeLabels(removeLabels)
                .type(type)
                .milestone(milestone)
                .assign(assign)
                .title(title)
                .comment(comment)
                .close(close)
                .duplicateOf(duplicateOf)
                .transfer(transfer)
                .execute(execute);
    }

    public static final class Builder {
        private List<String> addLabels = List.of();
        private List<String> removeLabels = List.of();
        private @Nullable String type;
        private @Nullable String milestone;
        private List<String> assign = List.of();
        private @Nullable String title;
        private @Nullable String comment;
        private @Nullable Close close;
        private @Nullable String duplicateOf;
        private @Nullable String transfer;
        private boolean execute;

        private Builder() {}

        public Builder addLabels(List<String> value) {
            addLabels = value;
            return this;
        }

        public Builder removeLabels(List<String> value) {
            removeLabels = value;
            return this;
        }

        public Builder type(@Nullable String value) {
            type = value;
            return this;
        }

        public Builder milestone(@Nullable String value) {
            milestone = value;
            return this;
        }

        public Builder assign(List<String> value) {
            assign = value;
            return this;
        }

        public Builder title(@Nullable String value) {
            title = value;
            return this;
        }

        public Builder comment(@Nullable String value) {
            comment = value;
            return this;
        }

        public Builder close(@Nullable Close value) {
            close = value;
            return this;
        }

        public Builder duplicateOf(@Nullable String value) {
            duplicateOf = value;
            return this;
        }

        public Builder transfer(@Nullable String value) {
            transfer = value;
            return this;
        }

        public Builder execute(boolean value) {
            execute = value;
            return this;
        }

        public ChangeSet build() {
            return new ChangeSet(
                    addLabels,
                    removeLabels,
                    type,
                    milestone,
                    assign,
                    title,
                    comment,
                    close,
                    duplicateOf,
                    transfer,
                    execute);
        }
    }
}
