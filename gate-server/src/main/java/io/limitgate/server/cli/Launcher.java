package io.limitgate.server.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Starts other Java processes, for the cluster's demo, the tests and the benchmarks. */
public final class Launcher {
    /** These flags let the libraries into the JDK, so a child needs them too. */
    private static final List<String> INHERITED = List.of("--add-", "--enable-native-access", "-Dsun.misc.unsafe.");

    private Launcher() {}

    /** The gate's command line, from this process's class path or jar. */
    public static ProcessBuilder gate(List<String> jvmFlags, Object... args) {
        String classPath = System.getProperty("java.class.path");
        // A packaged gate has its JDK flags in the jar's manifest.
        return classPath.contains(File.pathSeparator)
                ? java(jvmFlags, classPath, Main.class.getName(), args)
                : command(jvmFlags, List.of("-jar", classPath), args);
    }

    public static ProcessBuilder java(List<String> jvmFlags, String classPath, String mainClass, Object... args) {
        return command(jvmFlags, List.of("-cp", classPath, mainClass), args);
    }

    private static ProcessBuilder command(List<String> jvmFlags, List<String> program, Object... args) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ownFlags().stream()
                .filter(flag -> INHERITED.stream().anyMatch(flag::startsWith) && !jvmFlags.contains(flag))
                .forEach(command::add);
        command.addAll(jvmFlags);
        command.addAll(program);
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    public static List<String> ownFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /**
     * The first of so many ports in a row that are free on loopback. They are below those that the system hands out, so
     * that none is taken while its process is down.
     */
    public static int freePorts(int count) throws IOException {
        for (int attempt = 0; attempt < 100; attempt++) {
            int first = new SecureRandom().nextInt(20_000, 30_000);
            if (IntStream.range(first, first + count).allMatch(Launcher::isFree)) {
                return first;
            }
        }
        throw new IOException("found no free ports on loopback");
    }

    private static boolean isFree(int port) {
        try (DatagramSocket udp = new DatagramSocket(port, InetAddress.getLoopbackAddress());
                ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return udp.isBound() && tcp.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
