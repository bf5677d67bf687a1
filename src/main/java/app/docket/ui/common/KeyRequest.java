package app.docket.ui.common;

import app.docket.agents.KeyLogin;
import app.docket.model.Failure;

/** An agent that cannot start until the user signs in, why not, and what goes on afterwards. */
public record KeyRequest(String agentName, KeyLogin login, Failure cause, Runnable signedIn) {}
