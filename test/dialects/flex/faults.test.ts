import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { analyze } from '../../support/analyze';
import { describeWith, folderWith, runs } from '../../support/tools';

const CONDITIONS = ['INITIAL', 'A', 'B'];
const condition = fc.constantFrom(...CONDITIONS);

const change = fc.oneof(
  { arbitrary: fc.constant(''), weight: 3 },
  { arbitrary: condition.map((name) => `BEGIN(${name});`), weight: 5 },
  { arbitrary: condition.map((name) => `yy_push_state(${name});`), weight: 2 },
  { arbitrary: fc.constant('yy_pop_state();'), weight: 1 },
);
const giveBack = fc.oneof(
  { arbitrary: fc.constant(''), weight: 3 },
  fc.constantFrom('yyless(0);', 'yyless(1);', 'yyless(yyleng - 1);', "unput('a');", 'unput(*yytext);'),
);
const rule = fc
  .tuple(
    fc.oneof(condition, fc.constantFrom('*', 'A,B')),
    fc.constantFrom('a', 'b', '\\"', '\\"', 'ab', 'a+', '[ab]', '.', '\\n', '^a', '\\na', 'a/b'),
    change,
    giveBack,
    fc.constantFrom('', 'return 1;'),
  )
  .map(([prefix, pattern, ...statements]) => `<${prefix}>${pattern} { ${statements.join(' ')} }\n`);
const eofRule = fc
  .tuple(change, fc.constantFrom('', 'yyterminate();', 'yyterminate();'))
  .map((statements) => statements.join(' '));
const spec = fc
  .tuple(
    fc.array(rule, { minLength: 3, maxLength: 7 }),
    fc.array(fc.option(eofRule, { freq: 2 }), { minLength: 3, maxLength: 3 }),
  )
  .map(
    ([rules, ends]) =>
      `%option noyywrap stack\n%x A B\n%%\n${rules.join('')}${ends.map((action, i) => (action === null ? '' : `<${CONDITIONS[i]}><<EOF>> { ${action} }\n`)).join('')}`,
  );

/** For each argument, in hexadecimal, it prints how the scan ended and the rules that ran. A scan of 5,000 actions is endless. */
const DRIVER = `%%
int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    fflush(stdout);
    if (fork()) { wait(0); putchar('\\n'); continue; }
    yyin = tmpfile();
    for (unsigned byte; sscanf(argv[i], "%2x", &byte) == 1; argv[i] += 2) fputc(byte, yyin);
    rewind(yyin);
    while (yylex());
    leave("ends");
  }
}
`;
const HARNESS = `%top{
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
static int actions;
static void leave(const char *how) { printf("%s", how); fflush(stdout); _exit(0); }
#define YY_FATAL_ERROR(message) leave(strstr(message, "underflow") ? "underflows" : "hangs")
#define YY_USER_ACTION if (++actions > 5000) leave("hangs"); else if (actions < 20) printf("%d@%d ", yy_act, YY_START);
#define YY_BREAK if (++actions > 5000) leave("hangs"); break;
#define ECHO
}
`;

function compiled(text, inputs) {
  const cwd = folderWith({ 'spec.l': HARNESS + text + DRIVER });
  for (const [command, ...parameters] of [
    ['flex', '-w', '-o', 'scanner.c', 'spec.l'],
    ['cc', '-w', '-o', 'scanner', 'scanner.c'],
  ]) {
    const { status, stderr } = spawnSync(command, parameters, { cwd, encoding: 'utf8', timeout: 30_000 });
    assert.equal(status, 0, stderr);
  }
  const hex = inputs.map((input) => Buffer.from(input, 'latin1').toString('hex'));
  return spawnSync(join(cwd, 'scanner'), hex, { encoding: 'utf8', timeout: 60_000 }).stdout.split('\n').slice(0, -1);
}

const longer = (texts) => texts.flatMap((text) => [...'ab"\n'].map((char) => text + char));
const SHORT_INPUTS = [[''], longer(['']), longer(longer([''])), longer(longer(longer([''])))].flat();

/** What the compiled scanner's trace must show for each kind of finding. */
const CLAIMS = {
  'endless-loop': (trace) => trace.endsWith('hangs'),
  'endless-eof': (trace) => trace.endsWith('hangs'),
  'empty-token-loop': (trace) => trace.endsWith('hangs'),
  'stack-underflow': (trace) => trace.endsWith('underflows'),
  'trapped-condition': (trace, { condition: { index } }) =>
    new RegExp(`@${index} \\d+@${index} [a-z]+$|hangs$`).test(trace),
  'default-rule': (trace, { condition: { index } }, { rules }) =>
    ` ${trace}`.includes(` ${rules.length + 1}@${index} `),
  'unreachable-rule': (trace, { rule: { number }, condition: { index } }) =>
    trace.includes(`@${index} `) && !` ${trace}`.includes(` ${number}@`),
  'lost-line-start': (trace, { rule: { number } }) => ` ${trace}`.includes(` ${number}@`),
};
const FATAL = ['endless-loop', 'endless-eof', 'empty-token-loop', 'stack-underflow'];

describeWith(['flex', 'cc'], 'faults of random scanners, against the compiled scanner', () => {
  it('shows each fault on its replay, and none on short inputs where there is no finding', () => {
    const seen = new Set();
    fc.assert(
      fc.property(spec, (text) => {
        const { diagnostics, spec: read } = analyze(text);
        const replayed = diagnostics.filter(({ code, replay }) => code in CLAIMS && replay?.() !== undefined);
        const passed = !diagnostics.some(({ code }) => FATAL.includes(code));
        const inputs = [...replayed.map(({ replay }) => replay()), ...(passed ? SHORT_INPUTS : [])];
        compiled(text, inputs).forEach((trace, i) => {
          const finding = replayed[i];
          const holds = finding ? CLAIMS[finding.code](trace, finding, read) : trace.endsWith('ends');
          assert.ok(holds, `${finding?.code ?? 'no finding'} on ${JSON.stringify(inputs[i])}: ${trace}`);
          seen.add(finding?.code ?? 'passed');
        });
      }),
      runs(60),
    );
    for (const kind of ['passed', 'endless-loop', 'endless-eof', 'stack-underflow']) assert.ok(seen.has(kind), kind);
  });
});
