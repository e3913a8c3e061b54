package io.limitgate.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.client.ClientOptions;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Sha256;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The clients that may log on, from a file that is read again when it changes. Secrets are 256 random bits that the
 * gate makes itself, so a salted SHA-256 protects them as well as a slow hash would, and a logon stays cheap.
 */
public final class Credentials {
    private static final Logger LOG = LoggerFactory.getLogger(Credentials.class);
    static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,31}");

    private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final Client NOBODY =
            new Client("sha256:" + "0".repeat(32) + ":" + "0".repeat(64), Caller.trusted(""));

    private final @Nullable Path file;
    private final boolean required;
    private volatile Map<String, Client> clients = Map.of();
    private long refreshedAt = System.nanoTime();
    private long modifiedAt;
    private volatile @Nullable String trouble;

    /** One client's entry. */
    public record Client(String hash, Caller caller) {
        private List<Object> content() {
            return List.of(hash, caller.roles(), caller.actsFor(), caller.sees());
        }
    }

    private Credentials(@Nullable Path file, boolean required) {
        this.file = file;
        this.required = required;
    }

    /** Anyone may do anything under any name. Only for loopback. */
    public static Credentials none() {
        return new Credentials(null, false);
    }

    /** One client, with every right. */
    public static Credentials only(String name, String secret) {
        Credentials credentials = new Credentials(null, true);
        credentials.clients = Map.of(name, new Client(hash(secret), Caller.trusted(name)));
        return credentials;
    }

    public static Credentials from(Path file) {
        Credentials credentials = new Credentials(file, true);
        credentials.modifiedAt = file.toFile().lastModified();
        credentials.clients = ClientsFile.read(file);
        if (credentials.clients.isEmpty()) {
            throw new Refusal(file + " has no client");
        }
        return credentials;
    }

    public boolean required() {
        return required;
    }

    /** Says the same, and takes as long, whether it is the name or the secret that is wrong. */
    public Caller authenticate(String name, String secret) {
        if (!required) {
            return Caller.trusted(checkName(name.isEmpty() ? ClientOptions.LOCAL_CLIENT : name));
        }
        Client client = clients.getOrDefault(name, NOBODY);
        String salt = client.hash().split(":", -1)[1];
        if (!MessageDigest.isEqual(
                hash(salt, secret).getBytes(UTF_8), client.hash().getBytes(UTF_8))) {
            throw new Refusal("the client's name or secret is wrong");
        }
        return client.caller();
    }

    /** Whether a caller that logged on earlier would get the same rights now. */
    @SuppressWarnings("ReferenceEquality") // An entry that has not changed keeps its caller.
    public boolean stillGrants(Caller caller) {
        return file == null
                || clients.getOrDefault(caller.name().toString(), NOBODY).caller() == caller;
    }

    /** For one thread. A file that no longer reads lets nobody in, and is tried again until it does. */
    public void refresh() {
        if (file == null || System.nanoTime() - refreshedAt < REFRESH_NANOS) {
            return;
        }
        refreshedAt = System.nanoTime();
        if (trouble == null && file.toFile().lastModified() == modifiedAt) {
            return;
        }
        modifiedAt = file.toFile().lastModified();
        try {
            Map<String, Client> fresh = new HashMap<>(ClientsFile.read(file));
            fresh.replaceAll((name, client) -> {
                Client old = clients.getOrDefault(name, NOBODY);
                return old.content().equals(client.content()) ? old : client;
            });
            clients = fresh;
            trouble = null;
            LOG.info("read {} again: {} clients", file, fresh.size());
        } catch (Refusal unreadable) {
            clients = Map.of();
            trouble = "nobody can log on until this is mended: " + unreadable.getMessage();
        }
    }

    /** Says why the file cannot be read, or returns null. Any thread may ask. */
    public @Nullable String trouble() {
        return trouble;
    }

    public static String checkName(String name) {
        if (!NAME.matcher(name).matches() || name.equals("gate")) {
            throw new Refusal(Names.quote(name)
                    + " is not a client's name: up to 32 letters, digits and . _ @ -, and not 'gate'");
        }
        return name;
    }

    public static String newSecret() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(random(32));
    }

    /** What the file keeps of a secret. */
    public static String hash(String secret) {
        return hash(HexFormat.of().formatHex(random(16)), secret);
    }

    private static byte[] random(int count) {
        byte[] bytes = new byte[count];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    private static String hash(String salt, String secret) {
        return "sha256:" + salt + ":"
                + HexFormat.of().formatHex(Sha256.digest().digest((salt + secret).getBytes(UTF_8)));
    }
}
