package app.docket.github;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A GitHub App's private key, read as people supply it. No error repeats any of it. */
final class AppKey {
    static final int MAX_LENGTH = 32 << 10;

    private static final Pattern PEM = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*+)(-----END )?");
    /** A PKCS#8 structure's version, and the algorithm rsaEncryption. */
    private static final byte[] RSA_HEADER = HexFormat.of().parseHex("020100300d06092a864886f70d0101010500");

    private static final Duration BACKDATED = Duration.ofMinutes(1);
    /** GitHub allows ten minutes by its own clock. */
    private static final Duration JWT_LIFE = Duration.ofMinutes(9);

    private final PrivateKey key;

    private AppKey(PrivateKey key) {
        this.key = key;
    }

    /** Takes PKCS#1 or PKCS#8, with any or escaped line breaks, without its header lines, or in base64 once more. */
    static AppKey parse(String text, String source) {
        if (text.length() > MAX_LENGTH) {
            throw unusable(source, "is larger than 32 KB, so it is no key");
        }
        byte[] der = decode(text, source);
        String inner = new String(der, ISO_8859_1);
        if (inner.contains("-----BEGIN ")) {
            der = decode(inner, source);
        }
        for (byte[] encoded : List.of(der, asPkcs8(der))) {
            try {
                return new AppKey(KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(encoded)));
            } catch (GeneralSecurityException otherFormat) {
                // Header lines are sometimes edited by hand, so they do not decide the format.
            }
        }
        throw unusable(source, "is not a whole RSA private key");
    }

    private static byte[] decode(String text, String source) {
        String body = Texts.unwrap(text).replaceAll("\\\\++[rn]|\\u00a0", " ");
        Matcher pem = PEM.matcher(body);
        if (pem.find()) {
            if (pem.group(1).contains("ENCRYPTED") || body.contains("Proc-Type")) {
                throw unusable(source, "is protected by a passphrase");
            } else if (!pem.group(1).matches("(?:RSA )?PRIVATE KEY")) {
                throw unusable(source, "holds " + kind(pem.group(1)) + ", and not an App's private key");
            } else if (pem.group(3) == null) {
                throw unusable(source, "is cut off before its END line. Put quotes around a value of several lines");
            }
            body = pem.group(2);
        }
        try {
            return Base64.getDecoder().decode(body.replaceAll("\\s", ""));
        } catch (IllegalArgumentException notBase64) {
            throw unusable(source, "is not a private key");
        }
    }

    private static String kind(String label) {
        return label.contains("PUBLIC") ? "a public key" : label.contains("SSH") ? "an SSH key" : "something else";
    }

    /** GitHub hands out PKCS#1, which Java reads only inside this wrapper. */
    private static byte[] asPkcs8(byte[] pkcs1) {
        int content = RSA_HEADER.length + 4 + pkcs1.length;
        return ByteBuffer.allocate(4 + content)
                .putShort((short) 0x3082)
                .putShort((short) content)
                .put(RSA_HEADER)
                .putShort((short) 0x0482)
                .putShort((short) pkcs1.length)
                .put(pkcs1)
                .array();
    }

    private static Failure unusable(String source, String why) {
        return new Failure(
                Failure.Kind.BAD_TOKEN,
                source + " " + why + ". Use the .pem file that GitHub generates under the App's Private keys.");
    }

    /** The JWT with which the App speaks for itself. */
    Secret jwt(String issuer, Instant now) {
        ObjectNode claims = Json.object()
                .put("iat", now.minus(BACKDATED).getEpochSecond())
                .put("exp", now.plus(JWT_LIFE).getEpochSecond());
        // Older Enterprise Servers take only a number.
        if (issuer.matches("\\d{1,18}")) {
            claims.put("iss", Long.parseLong(issuer));
        } else {
            claims.put("iss", issuer);
        }
        String signed = encode("{\"alg\":\"RS256\",\"typ\":\"JWT\"}".getBytes(UTF_8)) + "."
                + encode(claims.toString().getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(key);
            signature.update(signed.getBytes(UTF_8));
            return Secret.of(signed + "." + encode(signature.sign()));
        } catch (GeneralSecurityException damaged) {
            throw unusable("The App's key", "is damaged, and cannot sign");
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
