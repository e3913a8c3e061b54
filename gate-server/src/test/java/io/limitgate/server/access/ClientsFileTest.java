package io.limitgate.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.server.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ClientsFileTest {
    @TempDir
    Path folder;

    private String add(String name) {
        return Commands.run("clients", "add", name, "--file", folder.resolve("clients.yaml"), "--role", "market_data")
                .out()
                .strip();
    }

    @Test
    void aFileThatIsRewrittenKeepsItsOwnerAndPermissions() throws IOException {
        add("first");
        Path file = folder.resolve("clients.yaml");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        if (System.getProperty("user.name").equals("root")) {
            Files.setAttribute(file, "unix:uid", 4_321);
            Files.setAttribute(file, "unix:gid", 4_322);
        }
        Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");

        add("second");
        assertThat(file).content().contains("second");
        assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(before);
    }

    @Test
    void aReadThatFailedIsTriedAgainThoughTheFilesTimeIsTheSame() throws Exception {
        String secret = add("feed");
        Path file = folder.resolve("clients.yaml");
        String sound = Files.readString(file);
        Credentials credentials = Credentials.from(file);
        for (String text : List.of("{", sound)) {
            Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(1_000));
            Commands.await(() -> {
                credentials.refresh();
                return (credentials.trouble() == null) == text.equals(sound);
            });
        }
        assertThat(credentials.authenticate("feed", secret).name()).hasToString("feed");
    }
}
