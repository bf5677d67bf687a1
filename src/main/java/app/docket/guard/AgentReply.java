package app.docket.guard;

import app.docket.model.Failure;
import java.util.function.Predicate;

/** Collects what an agent says in one turn, within a limit, with the plan that it may hand in through a tool. */
public final class AgentReply {
    private static final int MAX_LENGTH = 1_000_000;

    private final String speaker;
    private final Predicate<String> holdsFinalReport;
    private final StringBuilder text = new StringBuilder();
    private String plan = "";
    /** Where the text starts that no tool call or look has followed. */
    private int fresh;

    public AgentReply(String speaker, Predicate<String> holdsFinalReport) {
        this.speaker = speaker;
        this.holdsFinalReport = holdsFinalReport;
    }

    public synchronized void append(String chunk) {
        if (text.length() + chunk.length() > MAX_LENGTH) {
            throw new Failure(
                    Failure.Kind.TOO_LARGE,
                    speaker + " wrote more than Docket's limit of 1,000,000 characters in one turn, and was stopped.");
        }
        text.append(chunk);
    }

    /** What follows starts a paragraph. */
    public synchronized void pause() {
        if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
            text.append("\n\n");
        }
        fresh = text.length();
    }

    public synchronized void offerPlan(String handedIn) {
        plan = handedIn.strip();
    }

    /** Makes the plan that was handed in part of the answer, unless the agent has reported in so many words. */
    public synchronized void takePlan() {
        if (!plan.isEmpty() && !isFinal() && text.indexOf(plan) < 0) {
            pause();
            append(plan);
        }
        plan = "";
    }

    public synchronized boolean isFinal() {
        return holdsFinalReport.test(text.toString());
    }

    /** Whether the agent's last act was its final report. Says so once. */
    public synchronized boolean endsInNewReport() {
        boolean reported = holdsFinalReport.test(text.substring(fresh));
        fresh = reported ? text.length() : fresh;
        return reported;
    }

    /** The whole answer. The next turn starts afresh. */
    public synchronized String take() {
        String answer = text.toString().strip();
        text.setLength(0);
        plan = "";
        fresh = 0;
        return answer;
    }
}
