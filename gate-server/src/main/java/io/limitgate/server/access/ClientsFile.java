package io.limitgate.server.access;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The file of clients, each with the hash of its secret and its rights. */
public final class ClientsFile {
    private static final int FORMAT_VERSION = 1;
    private static final Pattern HASH = Pattern.compile("sha256:(\\p{XDigit}{32}):(\\p{XDigit}{64})");
    private static final int MAX_FUND_LIST_LENGTH = 20_000;

    private static final String ENTRY = """
              %s:
                secret: %s
                roles: %s
                funds: %s
                sees: %s
            """;

    private ClientsFile() {}

    public static Map<String, Credentials.Client> read(Path file) {
        Node.Mapping root = YamlFile.read(file)
                .mapping()
                .allowOnly(List.of("format", "clients"))
                .requireFormat(FORMAT_VERSION);
        Map<String, Credentials.Client> clients = new TreeMap<>();
        root.get("clients")
                .mapping()
                .entries()
                .forEach((name, node) -> clients.put(name, client(name, node.mapping())));
        return clients;
    }

    private static Credentials.Client client(String name, Node.Mapping entry) {
        entry.allowOnly(List.of("secret", "roles", "funds", "sees"));
        if (!Credentials.NAME.matcher(name).matches()
                || !HASH.matcher(entry.get("secret").text()).matches()) {
            throw entry.fault(
                    "client " + Names.quote(name) + " needs a plain name, and a secret that 'gate clients add' made");
        }
        List<Role> roles = entry.get("roles").items().stream()
                .map(role -> role.choice(Role.class))
                .toList();
        return new Credentials.Client(
                entry.get("secret").text(), new Caller(name, true, roles, funds(entry, "funds"), funds(entry, "sees")));
    }

    private static List<String> funds(Node.Mapping entry, String key) {
        List<String> funds = entry.read(key, Node::texts, List.of());
        if (String.join(";", funds).length() > MAX_FUND_LIST_LENGTH
                || funds.stream().anyMatch(fund -> fund.contains(";"))) {
            throw entry.get(key).fault(key + " is too long, or a code in it has a semicolon");
        }
        return funds;
    }

    /** Only its owner can read a new file. One that is there keeps its owner, group and permissions, even if root writes. */
    public static void write(Path file, Map<String, Credentials.Client> clients) throws IOException {
        StringBuilder text = new StringBuilder("format: " + FORMAT_VERSION + "\nclients:")
                .append(clients.isEmpty() ? " {}\n" : "\n");
        clients.forEach((name, client) -> text.append(ENTRY.formatted(
                Json.text(name),
                client.hash(),
                Json.text(client.caller().roles().stream().map(Names::of).toList()),
                Json.text(client.caller().actsFor()),
                Json.text(client.caller().sees()))));
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        // A temporary file is its owner's alone from the start.
        Path partial = Files.createTempFile(requireNonNull(target.getParent()), "clients", ".partial");
        try {
            Files.writeString(partial, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            if (exists) {
                copyOwnership(target, partial);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void copyOwnership(Path from, Path to) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (view != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        }
    }
}
