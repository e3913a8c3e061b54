package io.limitgate.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.ClientOptions;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.access.Tls;
import io.limitgate.server.tcp.Listening;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** A clients file and a certificate, made as an operator would make them. */
public record Secured(Path folder, Map<String, String> secrets) {
    public static Secured in(Path folder) throws Exception {
        Secured secured = new Secured(folder, new HashMap<>());
        secured.add("desk", "--role", "trader", "--fund", "MIXED,BOND");
        secured.add("other-desk", "--role", "trader,approver", "--fund", "*");
        secured.add("feed", "--role", "market_data");
        secured.add("risk", "--role", "approver", "--fund", "BOND");
        secured.add("ops", "--role", "operator", "--fund", "*");
        secured.add("audit", "--role", "auditor", "--sees", "*");
        secured.add("leaver", "--role", "auditor", "--sees", "*");
        secured.keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=gate", "-ext", "san=ip:127.0.0.1");
        secured.keytool("-exportcert", "-rfc", "-file", secured.certificate().toString());
        return secured;
    }

    public void add(String name, String... rights) {
        Commands.Run run = Commands.run(
                Stream.concat(Stream.of("clients", "add", name, "--file", clients()), Arrays.stream(rights))
                        .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        secrets.put(name, run.out().strip());
    }

    private void keytool(String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(args));
        command.addAll(List.of(
                "-alias", "gate", "-keystore", folder.resolve("gate.p12").toString(), "-storepass", "changeit"));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    public Path clients() {
        return folder.resolve("clients.yaml");
    }

    public Path certificate() {
        return folder.resolve("gate.pem");
    }

    public Listening listening() {
        SSLContext tls = Tls.server(folder.resolve("gate.p12"), "changeit".toCharArray());
        return new Listening(
                Listening.local(0).address(),
                Credentials.from(clients()),
                tls,
                16,
                Duration.ZERO,
                Listening.USUAL_SILENCE);
    }

    public ClientOptions options(int port, String name) {
        return ClientOptions.to("127.0.0.1", port)
                .credentials(name, secrets.get(name))
                .tls(Tls.client(certificate()));
    }
}
