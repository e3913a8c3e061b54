package io.limitgate.server.tcp;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads addresses as people write them. */
public final class Addresses {
    private static final Pattern FORM = Pattern.compile("\\[?([^\\[\\]]+)]?:(\\d{1,5})");

    private Addresses() {}

    public static InetSocketAddress parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || Integer.parseInt(form.group(2)) > 65_535) {
            throw new Refusal(Names.quote(text) + " is not an address such as 127.0.0.1:7300");
        }
        return new InetSocketAddress(form.group(1), Integer.parseInt(form.group(2)));
    }
}
