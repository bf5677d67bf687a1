package app.docket.testing;

import app.docket.demo.Demo;
import app.docket.demo.SimulatedApp;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;

/** A GitHub App with a key that is made for this test run. */
public final class TestApp {
    public static final KeyPair KEYS = newKeys();
    /** The bytes of PKCS#8 that come before the PKCS#1 inside it. */
    private static final int WRAPPER = 26;

    private TestApp() {}

    public static KeyPair newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** As GitHub hands it out. */
    public static String pkcs1() {
        byte[] wrapped = KEYS.getPrivate().getEncoded();
        return pem("RSA PRIVATE KEY", Arrays.copyOfRange(wrapped, WRAPPER, wrapped.length));
    }

    public static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }

    /** Installs it on the shop, and makes it the only way to sign in there. */
    public static void install(Demo demo, Map<String, String> environment) {
        demo.gitHub.app.key = KEYS.getPublic();
        demo.gitHub.app.installedOn.add(demo.shop);
        environment.remove("GH_ENTERPRISE_TOKEN");
        environment.putAll(Map.of(
                "GH_HOST",
                demo.shop.ref().host(),
                "GITHUB_APP_ID",
                SimulatedApp.ID,
                "GITHUB_APP_PRIVATE_KEY",
                pkcs1()));
    }
}
