package app.docket.demo;

import app.docket.triage.Resources;
import java.util.List;

/** The invented team's playbook, with the names and the second repository that it needs. */
final class DemoTeam {
    private DemoTeam() {}

    static void seed(Demo demo) {
        SimulatedSetup setup = demo.shop.setup;
        setup.playbook(Resources.text("demo/docket.yml"));
        setup.addLabel("urgent", "b60205", "Fix it before anything else");
        setup.addLabel("needs info", "d4c5f9", "Waiting for the reporter");
        setup.addLabel("duplicate", "cfd3d7", "Another issue covers it");
        setup.addLabel("wontfix", "ffffff", "It will not be worked on");
        List.of("v2.4", "v3.0", "Backlog").forEach(setup::addMilestone);
        List.of("Bug", "Feature", "Task").forEach(setup::addType);
        setup.people.add("jonas");
        demo.gitHub.addRepo("acme/platform");
    }
}
