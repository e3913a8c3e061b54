package io.limitgate.server.access;

import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS contexts from the files that operators have. */
public final class Tls {
    private Tls() {}

    /** From a PKCS #12 key store with the gate's key and certificate chain. */
    public static SSLContext server(Path keyStore, char[] password) {
        try {
            KeyStore store = load(keyStore, password);
            boolean hasKey = false;
            for (String alias : Collections.list(store.aliases())) {
                hasKey |= store.isKeyEntry(alias);
            }
            if (!hasKey) {
                throw new Refusal(keyStore + " holds no private key");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException cause) {
            throw cannotOpen(keyStore, cause);
        }
    }

    /** Returns when the first certificate of a key store's chains expires. */
    public static Instant expiry(Path keyStore, char[] password) {
        try {
            KeyStore store = load(keyStore, password);
            List<Certificate> certificates = new ArrayList<>();
            for (String alias : Collections.list(store.aliases())) {
                certificates.addAll(
                        List.of(Objects.requireNonNullElse(store.getCertificateChain(alias), new Certificate[0])));
            }
            return certificates.stream()
                    .map(certificate ->
                            ((X509Certificate) certificate).getNotAfter().toInstant())
                    .min(Comparator.naturalOrder())
                    .orElse(Instant.MAX);
        } catch (IOException | GeneralSecurityException cause) {
            throw cannotOpen(keyStore, cause);
        }
    }

    private static KeyStore load(Path keyStore, char[] password) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(keyStore)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password);
            return store;
        }
    }

    private static Refusal cannotOpen(Path keyStore, Exception cause) {
        return new Refusal("cannot open the key store " + keyStore + ": "
                + (cause instanceof NoSuchFileException ? "there is no such file" : cause.getMessage()));
    }

    /** Trusts the certificates of a PEM file, or with none those that Java trusts. */
    public static SSLContext client(@Nullable Path certificates) {
        try {
            if (certificates == null) {
                return SSLContext.getDefault();
            }
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            try (InputStream in = Files.newInputStream(certificates)) {
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                    store.setCertificateEntry(String.valueOf(store.size()), certificate);
                }
            }
            if (store.size() == 0) {
                throw new Refusal(certificates + " holds no certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException cause) {
            throw new Refusal("cannot read certificates from " + certificates + ": " + cause);
        }
    }
}
