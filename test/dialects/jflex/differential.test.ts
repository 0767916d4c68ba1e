import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { JFLEX } from '../../../server/src/dialects/jflex/jflex';
import { UTF8 } from '../../../server/src/text/codec';
import { analyze, scanText } from '../../support/analyze';
import { describeWith, folderWith, runs } from '../../support/tools';

// Only what JFlex 1.7 and 1.9 have in common.
const atom = fc.constantFrom(
  'a',
  'b',
  'c',
  'é',
  '"ab"',
  '[ab]',
  '[^a]',
  '[a-cé]',
  '\\n',
  '.',
  '[^]',
  '\\p{Lu}',
  '[[a-c]--[b]]',
  '{M}',
  '\\U01F600',
);
const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    atom,
    atom,
    fc.tuple(tie('pattern'), tie('pattern')).map(([a, b]) => `${a} ${b}`),
    fc.tuple(tie('pattern'), tie('pattern')).map(([a, b]) => `(${a} | ${b})`),
    fc.tuple(tie('pattern'), fc.constantFrom('+', '+', '{2}', '{1,2}')).map(([a, repeat]) => `(${a})${repeat}`),
    fc.tuple(atom, tie('pattern'), fc.constantFrom('*', '?')).map(([a, b, repeat]) => `${a} (${b})${repeat}`),
    fc.tuple(atom, tie('pattern'), fc.constantFrom('~', '!')).map(([a, b, op]) => `${a} (${op}(${b}))`),
  ),
}));
const rulePattern = fc.oneof(
  { arbitrary: pattern, weight: 6 },
  pattern.map((head) => `^${head}`),
  pattern.map((head) => `${head} $`),
  fc.tuple(pattern, fc.constantFrom('a', 'b+', '"bc"')).map(([head, tail]) => `${head} / ${tail}`),
);

const statement = fc.constantFrom(
  '',
  '',
  'yybegin(S);',
  'yybegin(X);',
  'yybegin(YYINITIAL);',
  'if (yylength() > 1 && yycharat(yylength() - 1) < 128) yypushback(1);',
  'if (++depth == 2) { depth = 0; yybegin(X); }',
  'saved.push(yystate()); yybegin(S);',
  'if (!saved.isEmpty()) yybegin(saved.pop());',
  'if (yytext().equals("a")) yybegin(S);',
  'switch (yystate()) { case S: yybegin(X); break; default: yybegin(S); }',
  'enter(X);',
);
const ending = fc.constantFrom(
  '',
  'return token(Kind.A);',
  'return token(Kind.B);',
  'return token(depth > 0 ? Kind.A : Kind.B);',
  'return new Token(Kind.B, yytext());',
);
const rule = fc.tuple(fc.constantFrom('', '', '<S> ', '<X> ', '<YYINITIAL, X> '), rulePattern, statement, ending);
const rules = fc.tuple(fc.array(rule, { minLength: 2, maxLength: 7 }), fc.boolean());
const input = fc.string({ unit: fc.constantFrom(...'aaabbc\nAéÉ', '😀'), maxLength: 10 });

const specOf = (name, [list, catchesAll]) => `%%
%class ${name}
%unicode
%type Token
%state S
%xstate X
%{
  private int depth;
  private final java.util.Deque<Integer> saved = new java.util.ArrayDeque<>();
  private Token token(Kind kind) { return new Token(kind, yytext()); }
  private void enter(int state) { if (yystate() != state) yybegin(state); }
%}
M = a | bb
%%
${list.map(([prefix, written, ...statements]) => `${prefix}${written} { ${statements.join(' ')} }\n`).join('')}${catchesAll ? '<YYINITIAL, S, X> [^] { return token(Kind.A); }\n' : ''}`;

/** Each line of the input has a scanner's name and a text in hexadecimal, and gives a line of tokens. */
const DRIVER = `import java.io.*;
import java.util.HexFormat;
enum Kind { A, B }
record Token(Kind kind, String text) {}
public class Main {
  public static void main(String[] arguments) throws Exception {
    var lines = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = lines.readLine()) != null; System.out.println()) {
      var type = Class.forName(line.split(" ")[0]);
      var text = new String(HexFormat.of().parseHex(line.split(" ", -1)[1]), "UTF-8");
      var scanner = type.getDeclaredConstructor(Reader.class).newInstance(new StringReader(text));
      try {
        for (Token token; (token = (Token) type.getMethod("yylex").invoke(scanner)) != null; )
          System.out.print(token.kind() + ":" + HexFormat.of().formatHex(token.text().getBytes("UTF-8")) + " ");
        System.out.print("end");
      } catch (java.lang.reflect.InvocationTargetException error) {
        System.out.print(error.getCause().getMessage().contains("could not match") ? "jammed" : error.getCause());
      }
    }
  }
}`;

const hex = (bytes) => Buffer.from(bytes, 'latin1').toString('hex');

describeWith(['jflex', 'javac', 'java'], 'random JFlex specs against the compiled scanner', () => {
  it('gives the same tokens, and is sure of them', () => {
    const cases = fc
      .sample(fc.tuple(rules, fc.array(input, { minLength: 12, maxLength: 12 })), runs(60))
      .map(([list, inputs], i) => ({ name: `Scanner${i}`, text: specOf(`Scanner${i}`, list), inputs }));
    const cwd = folderWith({
      'Main.java': DRIVER,
      ...Object.fromEntries(cases.map(({ name, text }) => [`${name}.flex`, text])),
    });
    const run = (command, parameters, lines = '') => {
      const { status, stdout, stderr } = spawnSync(command, parameters, {
        cwd,
        input: lines,
        encoding: 'utf8',
        env: { ...process.env, LC_ALL: 'C.UTF-8' },
      });
      assert.equal(status, 0, stdout + stderr);
      return stdout;
    };
    run('jflex', ['-q', ...cases.map(({ name }) => `${name}.flex`)]);
    run('javac', ['-nowarn', '-encoding', 'UTF-8', 'Main.java', ...cases.map(({ name }) => `${name}.java`)]);
    const real = run(
      'java',
      ['Main'],
      cases.flatMap(({ name, inputs }) => inputs.map((text) => `${name} ${hex(UTF8.encode(text))}\n`)).join(''),
    ).split('\n');
    for (const { text, inputs } of cases) {
      const bench = analyze(text, { dialect: JFLEX });
      assert.deepEqual(bench.spec.problems, [], text);
      for (const sample of inputs) {
        const { tokens, stop, guess } = scanText(bench, sample);
        const ours = tokens
          .filter(({ kind }) => kind === 'token')
          .map(({ name, text: bytes, uncertain }) => `${name}${uncertain ?? ''}:${hex(bytes)} `);
        assert.deepEqual(
          [ours.join('') + stop.reason, guess?.message],
          [real.shift(), undefined],
          `${text}\non ${JSON.stringify(sample)}`,
        );
      }
    }
  });
});
