package io.limitgate.server.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Finds the English phrases in the product's source, with {@code {}} for whatever is joined into them. */
final class Phrases extends TreeScanner<Void, Void> {
    /** What these carry is for a programmer, a log or a machine. */
    private static final Pattern NOT_FOR_PEOPLE = Pattern.compile(
            "Illegal(State|Argument)Exception|AssertionError|Schema\\.of|(LOG|log)\\.\\w+|requireNonNull"
                    + "|Pattern\\.compile|.*\\.(matches|replaceAll|replaceFirst|split|startsWith|contains|help|setHeader|appendPattern|ofPattern)");

    private static final Pattern TWO_WORDS =
            Pattern.compile("(?<![\\w/=.-])[A-Za-z][a-z']*[,:;]? (\\{}[,:;]? )?[A-Za-z][a-z']*(?![\\w/=-])");

    private final Map<String, String> found = new LinkedHashMap<>();
    private String file = "";

    /** Returns each phrase with the file that has it. */
    static Map<String, String> in(List<Path> sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Phrases phrases = new Phrases();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                phrases.file =
                        Path.of(unit.getSourceFile().getName()).getFileName().toString();
                phrases.scan(unit, null);
            }
        }
        return phrases.found;
    }

    @Override
    public Void visitAnnotation(AnnotationTree annotation, Void unused) {
        return null;
    }

    @Override
    public Void visitNewClass(NewClassTree made, Void unused) {
        return NOT_FOR_PEOPLE.matcher(made.getIdentifier().toString()).matches()
                ? null
                : super.visitNewClass(made, null);
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
        boolean hasItsChinese = call.getArguments().size() > 1
                && call.getArguments().stream().skip(1).anyMatch(Phrases::isChinese)
                && !isChinese(call.getArguments().get(0))
                && call.getMethodSelect().toString().matches("(Words\\.)?(of|words|say)");
        return hasItsChinese
                        || NOT_FOR_PEOPLE
                                .matcher(call.getMethodSelect().toString().replaceAll("\\s", ""))
                                .matches()
                ? scan(call.getMethodSelect(), null)
                : super.visitMethodInvocation(call, null);
    }

    @Override
    public Void visitConditionalExpression(ConditionalExpressionTree choice, Void unused) {
        return choice.getCondition().toString().contains("chinese")
                ? null
                : super.visitConditionalExpression(choice, null);
    }

    /** A tree prints Chinese as escapes. */
    private static boolean isChinese(Tree tree) {
        return tree.toString().matches("(?s).*(\\\\u[4-9]\\p{XDigit}{3}|\\p{IsHan}).*");
    }

    @Override
    public Void visitLiteral(LiteralTree literal, Void unused) {
        note(join(literal));
        return null;
    }

    @Override
    public Void visitBinary(BinaryTree sum, Void unused) {
        if (sum.getKind() != Tree.Kind.PLUS) {
            return super.visitBinary(sum, null);
        }
        note(join(sum));
        return null;
    }

    private String join(ExpressionTree part) {
        if (part instanceof BinaryTree sum && sum.getKind() == Tree.Kind.PLUS) {
            return join(sum.getLeftOperand()) + join(sum.getRightOperand());
        }
        if (part instanceof LiteralTree literal) {
            return literal.getValue() instanceof String text ? text : "{}";
        }
        scan(part, null);
        return "{}";
    }

    static boolean isOne(String text) {
        return TWO_WORDS.matcher(text).find();
    }

    /** The place that begins a message is no part of its phrase. */
    private void note(String template) {
        template.replace("%n", "")
                .replaceAll("%(s|,d|\\.2f)", "{}")
                .lines()
                .map(line -> line.replaceAll("(\\{})+", "{}")
                        .replaceFirst("^(\\{}|[:;,. ])*[:;,] |^\\{}(?=[a-z]+ )", "")
                        .strip())
                .filter(Phrases::isOne)
                .forEach(line -> found.putIfAbsent(line, file));
    }
}
