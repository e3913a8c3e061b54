package io.limitgate.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts Java processes with the flags that {@code bin/gate} uses. */
final class Jvm {
    private Jvm() {}

    /** This JVM's own, which the scripts give it. */
    static List<String> flags() {
        return java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    static ProcessBuilder java(String classPath, String mainClass, Object... args) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags());
        command.addAll(List.of("-cp", classPath, mainClass));
        Arrays.stream(args).forEach(arg -> command.add(String.valueOf(arg)));
        return new ProcessBuilder(command).inheritIO();
    }

    static ProcessBuilder java(Class<?> mainClass, Object... args) {
        return java(System.getProperty("java.class.path"), mainClass.getName(), args);
    }

    static void run(ProcessBuilder process) throws IOException, InterruptedException {
        int status = process.start().waitFor();
        if (status != 0) {
            throw new IOException("a benchmark process ended with status " + status);
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
