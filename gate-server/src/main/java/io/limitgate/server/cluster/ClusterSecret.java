package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aeron.security.Authenticator;
import io.aeron.security.CredentialsSupplier;
import io.aeron.security.DefaultAuthenticatorSupplier;
import io.aeron.security.SessionProxy;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.TextFile;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** What the nodes of a cluster share. A node proves that it has it by answering a challenge, so it never crosses the network. */
final class ClusterSecret implements CredentialsSupplier {
    static final int SIGNATURE_BYTES = 32;

    private static final String ALGORITHM = "HmacSHA256";
    private static final int LEAST_LENGTH = 16;
    private static final int MAX_OPEN_CHALLENGES = 1_024;
    private static final byte[] NOTHING = {};

    /** Signatures for different purposes begin differently, so that answering a challenge can never sign a report. */
    private static final byte CHALLENGE = 1;

    private static final byte REPORT = 2;

    private final String text;

    private ClusterSecret(String text) {
        this.text = text;
    }

    /** With no file, anyone may open a session. */
    static ClusterSecret read(@Nullable Path file) {
        String text = file == null ? "" : TextFile.read(file, 1 << 12).strip();
        if (file != null && text.length() < LEAST_LENGTH) {
            throw new Refusal(
                    "the cluster's secret in " + file + " must have at least " + LEAST_LENGTH + " characters");
        }
        return new ClusterSecret(text);
    }

    boolean isSet() {
        return !text.isEmpty();
    }

    byte[] signReport(byte[] report) {
        return sign(REPORT, report);
    }

    private byte[] sign(byte purpose, byte[] message) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(("cluster:" + text).getBytes(UTF_8), ALGORITHM));
            mac.update(purpose);
            return mac.doFinal(message);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public byte[] encodedCredentials() {
        return NOTHING;
    }

    @Override
    public byte[] onChallenge(byte[] challenge) {
        return sign(CHALLENGE, challenge);
    }

    /** Each is for one of Aeron's threads. */
    Authenticator authenticator() {
        return isSet() ? new Challenger() : DefaultAuthenticatorSupplier.DEFAULT_AUTHENTICATOR;
    }

    private static final class Challenge {
        final byte[] question = new byte[SIGNATURE_BYTES];
        byte @Nullable [] answer;
    }

    private final class Challenger implements Authenticator {
        private final SecureRandom random = new SecureRandom();
        private final NavigableMap<Long, Challenge> open = new TreeMap<>();

        @Override
        public void onConnectRequest(long sessionId, byte[] credentials, long nowMillis) {
            if (open.size() == MAX_OPEN_CHALLENGES) {
                open.pollFirstEntry();
            }
            Challenge challenge = new Challenge();
            random.nextBytes(challenge.question);
            open.put(sessionId, challenge);
        }

        @Override
        public void onConnectedSession(SessionProxy session, long nowMillis) {
            Challenge challenge = open.get(session.sessionId());
            if (challenge == null) {
                session.reject();
            } else {
                session.challenge(challenge.question);
            }
        }

        @Override
        public void onChallengeResponse(long sessionId, byte[] answer, long nowMillis) {
            Optional.ofNullable(open.get(sessionId)).ifPresent(challenge -> challenge.answer = answer);
        }

        @Override
        public void onChallengedSession(SessionProxy session, long nowMillis) {
            Challenge challenge = open.get(session.sessionId());
            if (challenge != null && challenge.answer == null) {
                return;
            }
            if (challenge == null || !MessageDigest.isEqual(challenge.answer, onChallenge(challenge.question))) {
                session.reject();
                open.remove(session.sessionId());
            } else if (session.authenticate(NOTHING)) {
                open.remove(session.sessionId());
            }
        }
    }
}
