package app.docket.model;

import org.jspecify.annotations.Nullable;

/**
 * The only things that Docket keeps on disk.
 *
 * @param textSize in percent
 * @param agent the id of the agent that the scope form starts with, or empty when the user has to choose
 * @param agentCommand the command line of the custom local agent, or empty
 * @param sandbox whether local agents run in the sandbox or not at all
 */
public record Preferences(
        ThemeChoice theme,
        int textSize,
        String agent,
        String agentCommand,
        @Nullable Integer spendCap,
        boolean sandbox) {
    public static final int MIN_TEXT_SIZE = 80;
    public static final int MAX_TEXT_SIZE = 160;
    public static final Preferences DEFAULTS = new Preferences(ThemeChoice.SYSTEM, 100, "devin", "", 10);

    public enum ThemeChoice {
        SYSTEM,
        LIGHT,
        DARK
    }

    public Preferences(ThemeChoice theme, int textSize, String agent, String agentCommand, @Nullable Integer spendCap) {
        this(theme, textSize, agent, agentCommand, spendCap, false);
    }

    public Preferences withSandbox(boolean on) {
        return new Preferences(theme, textSize, agent, agentCommand, spendCap, on);
    }

    public Preferences withTheme(ThemeChoice choice) {
        return new Preferences(choice, textSize, agent, agentCommand, spendCap, sandbox);
    }

    public Preferences withTextSize(int percent) {
        return new Preferences(
                theme, Math.clamp(percent, MIN_TEXT_SIZE, MAX_TEXT_SIZE), agent, agentCommand, spendCap, sandbox);
    }

    public Preferences withAgent(String id, String command) {
        return new Preferences(theme, textSize, id, command, spendCap, sandbox);
    }

    public Preferences withSpendCap(@Nullable Integer cap) {
        return new Preferences(theme, textSize, agent, agentCommand, cap, sandbox);
    }
}
