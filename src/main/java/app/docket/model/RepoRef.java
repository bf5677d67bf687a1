package app.docket.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a repository lives.
 *
 * @param host lower case, with the port when it is not the scheme's own
 */
public record RepoRef(String scheme, String host, String owner, String name) {
    private static final String GITHUB = "github.com";
    private static final int MAX_LENGTH = 2048;
    private static final Pattern WITH_SCHEME = Pattern.compile("(?i)([a-z+]+)://(?:[^/]*@)?([^/]+)(.*)");
    private static final Pattern SCP = Pattern.compile("(?:[\\w.-]+@([^:/]+):|([^:/@]+):(?!\\d+/.+/))(.+)");
    private static final Pattern HOST = Pattern.compile("(?:[a-z0-9](?:[a-z0-9.-]*[a-z0-9])?|\\[::1])(?::(\\d{1,5}))?");
    private static final Pattern LOOPBACK = Pattern.compile("(?:localhost|127(?:\\.\\d{1,3}){3}|\\[::1])(?::\\d+)?");
    private static final Pattern OWNER = Pattern.compile("\\w[\\w-]{0,99}");
    private static final Pattern NAME = Pattern.compile("(?!\\.{1,2}$)[\\w.-]{1,100}");
    private static final Set<String> SITE_PAGES =
            Set.of("orgs", "users", "settings", "marketplace", "topics", "notifications", "sponsors", "enterprises");
    private static final Set<String> OTHER_FORGES =
            Set.of("gitlab.com", "bitbucket.org", "codeberg.org", "gist.github.com");

    /** Reads any spelling that people paste. Errors never repeat the input, which may hold a token. */
    public static RepoRef parse(String pasted) {
        if (pasted.length() > MAX_LENGTH) {
            throw Failure.badInput("That is too long to be a repository address (the limit is 2,048 characters).");
        }
        String text = Texts.unwrap(Texts.unwrap(pasted).replaceFirst("^(?:git|gh repo) clone\\s+", ""))
                .replaceFirst("(?s)[?#].*", "")
                .strip();
        Matcher url = WITH_SCHEME.matcher(text);
        if (url.matches()) {
            String scheme = Texts.lower(url.group(1)).replace("git+", "");
            return switch (scheme) {
                case "http", "https" -> of(scheme, url.group(2), url.group(3));
                // An SSH port says nothing about the web port.
                case "ssh", "git" -> of("https", url.group(2).replaceFirst(":\\d+$", ""), url.group(3));
                default -> throw unreadable();
            };
        }
        Matcher scp = SCP.matcher(text);
        if (!text.startsWith("[") && scp.matches()) {
            return of("https", scp.group(1) != null ? scp.group(1) : scp.group(2), scp.group(3));
        }
        String first = text.replaceFirst("(?s)/.*", "");
        if (first.contains(".") || first.contains(":")) {
            return of(isLoopback(Texts.lower(first)) ? "http" : "https", first, text.substring(first.length()));
        }
        return of("https", GITHUB, text);
    }

    private static RepoRef of(String givenScheme, String givenHost, String path) {
        String host = Texts.lower(givenHost).replaceFirst(givenScheme.equals("https") ? ":443$" : ":80$", "");
        Matcher valid = HOST.matcher(host);
        if (!valid.matches() || host.contains("..") || (valid.group(1) != null && !isPort(valid.group(1)))) {
            throw unreadable();
        }
        if (OTHER_FORGES.contains(host)) {
            throw Failure.badInput(
                    "Docket works with repositories on GitHub and GitHub Enterprise, and " + host + " has none.");
        }
        List<String> parts = Arrays.stream(path.split("/", -1))
                .filter(part -> !part.isEmpty())
                .toList();
        if (host.matches("api\\.(?:github|[^.]+\\.ghe)\\.com")
                && !parts.isEmpty()
                && parts.getFirst().equals("repos")) {
            host = host.substring("api.".length());
            parts = parts.subList(1, parts.size());
        } else if (parts.size() > 3 && parts.subList(0, 3).equals(List.of("api", "v3", "repos"))) {
            parts = parts.subList(3, parts.size());
        }
        host = host.replaceFirst("^(?:www|ssh)\\.(?=github\\.com$)", "");
        if (parts.size() < 2 || SITE_PAGES.contains(Texts.lower(parts.getFirst()))) {
            throw unreadable();
        }
        String name = parts.get(1).replaceFirst("(?i)\\.git$", "");
        if (!OWNER.matcher(parts.getFirst()).matches() || !NAME.matcher(name).matches()) {
            throw unreadable();
        }
        // Plain http would show the token to the network.
        return new RepoRef(isLoopback(host) ? givenScheme : "https", host, parts.getFirst(), name);
    }

    private static boolean isPort(String digits) {
        int port = Integer.parseInt(digits);
        return port > 0 && port < 65_536;
    }

    private static Failure unreadable() {
        return Failure.badInput("That is not a repository address. Use https://github.com/owner/name or owner/name.");
    }

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    public String fullName() {
        return owner + "/" + name;
    }

    public String siteUrl() {
        return scheme + "://" + host;
    }

    public String webUrl() {
        return siteUrl() + "/" + fullName();
    }

    public String gitUrl() {
        return webUrl() + ".git";
    }

    public String issueUrl(int number) {
        return webUrl() + "/issues/" + number;
    }

    public String apiUrl() {
        return isCloud() ? "https://api." + host : siteUrl() + "/api/v3";
    }

    public String graphQlUrl() {
        return isCloud() ? apiUrl() + "/graphql" : siteUrl() + "/api/graphql";
    }

    public boolean isGitHubCom() {
        return host.equals(GITHUB);
    }

    public boolean isCloud() {
        return isGitHubCom() || host.endsWith(".ghe.com");
    }

    /** GitHub ignores letter case in names. */
    public boolean isSameAs(RepoRef other) {
        return host.equals(other.host) && fullName().equalsIgnoreCase(other.fullName());
    }

    public RepoRef renamed(String fullName) {
        return of(scheme, host, fullName);
    }
}
