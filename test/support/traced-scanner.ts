// Lists every token of a compiled scanner, skipped ones too. The probes go into the C file that flex writes, so the spec
// needs no help from the test and may define each of flex's macros itself.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runFlex } from './flex';
import { folderWith } from './tools';

const MOST_MATCHES = 80;

export interface TracedToken {
  /** `null` for the default rule, 0 for an `<<EOF>>` rule. */
  readonly rule: number | null;
  readonly length: number;
  /** 0 if the action returned nothing, or ended the scan. */
  readonly value: number;
}

export interface Trace {
  readonly tokens: readonly TracedToken[];
  /** Whether the scanner was still going after `MOST_MATCHES`. */
  readonly cutShort: boolean;
}

const PROBES: readonly (readonly [RegExp, string])[] = [
  [/^/, 'extern int trace_length, trace_moved, trace_more; void trace_rule(int), trace_end(int);\n'],
  [
    /^#define yymore\(\) \(\(yy_more_flag\) = 1\)|^#define yymore\(\) yymore_used_but_not_detected/m,
    '$&, trace_more = 1',
  ],
  [/\tyyleng = \(int\) \(yy_cp - [^;]*;/, '$& trace_length = yyleng; trace_moved = 0;'],
  [/\tyyleng = yyless_macro_arg;/, '$& trace_length = yyleng; trace_moved = 0;'],
  [/\*--yy_cp = \(char\) c;/, '$& trace_moved--;'],
  [/\(yy_hold_char\) = \*\+\+\(yy_c_buf_p\);/, '$& trace_moved++;'],
  [/loops until end-of-file is reached \*\/\s*\{/, '$& trace_end(0);'],
  [
    /switch \( yy_act \)/,
    'if (yy_act != YY_END_OF_BUFFER) trace_rule(yy_act < YY_NUM_RULES ? yy_act : yy_act == YY_NUM_RULES ? -1 : 0); $&',
  ],
];

/** Scans each argument, given in hexadecimal, in a process of its own, and prints a line of tokens for it. */
const DRIVER = `
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
extern FILE *yyin, *yyout;
int yylex(void);
void between_tokens(int token);
int trace_length, trace_moved, trace_more;
static int rule, running, matches, joined_rule, joined_length;
static void put(int rule, int length, int value) { printf("%d:%d:%d ", rule, length, value); }
void trace_rule(int number) {
  if (number == 0 && joined_length) put(joined_rule, joined_length, 0);
  rule = number, running = 1, trace_more = joined_length = 0;
}
void trace_end(int value) {
  if (!running) return;
  int length = rule == 0 ? 0 : trace_length + (trace_moved > 0 ? trace_moved : 0);
  running = 0;
  if (trace_more && !value) joined_rule = rule, joined_length = length;
  else if (rule != 0 || value) put(rule, length, value);
  if (++matches == ${MOST_MATCHES}) { printf("..."); exit(0); }
}
static void finish(void) { trace_more = matches = 0; trace_end(0); }
int main(int argc, char **argv) {
  for (int i = 1, status; i < argc; i++) {
    if (fork()) { wait(&status); puts(WIFSIGNALED(status) ? "crash" : ""); fflush(stdout); continue; }
    alarm(20);
    atexit(finish);
    yyin = tmpfile();
    yyout = stderr;
    for (unsigned byte; sscanf(argv[i], "%2x", &byte) == 1; argv[i] += 2) fputc(byte, yyin);
    rewind(yyin);
    for (int token; (token = yylex()) != 0; between_tokens(token)) trace_end(token);
    exit(0);
  }
}
`;

/** Undefined arithmetic traps, so that a fault of the test's own C is not blamed on the product. */
const CHECKED = [
  '-w',
  '-fsanitize=signed-integer-overflow,shift,integer-divide-by-zero,bounds',
  '-fsanitize-undefined-trap-on-error',
];

/** `otherFile` is linked with each scanner. It defines `between_tokens`, which is called after each returned token. */
export function tracer(
  otherFile: string,
  flags: readonly string[] = [],
): (spec: string, inputs: readonly string[]) => Trace[] {
  const folder = folderWith({ 'driver.c': DRIVER, 'other.c': otherFile });
  const run = (command: string, parameters: string[]) => {
    const { status, signal, stdout, stderr } = spawnSync(command, parameters, {
      cwd: folder,
      encoding: 'latin1',
      maxBuffer: 1 << 26,
    });
    assert.equal(status, 0, `${command} ends with ${status ?? signal}\n${stderr}`);
    return stdout;
  };
  run('cc', ['-w', '-c', 'driver.c', 'other.c']);
  return (spec, inputs) => {
    const { accepted, log, code } = runFlex(spec);
    assert.ok(accepted, log);
    writeFileSync(join(folder, 'scanner.c'), withProbes(code()), 'latin1');
    run('cc', [...CHECKED, ...flags, '-Dmain=unused_main', '-o', 'scanner', 'scanner.c', 'driver.o', 'other.o']);
    const lines = run(
      './scanner',
      inputs.map((input) => Buffer.from(input).toString('hex')),
    ).split('\n');
    return inputs.map((input, i) => readTrace(lines[i], input));
  };
}

function withProbes(code: string): string {
  return PROBES.reduce((text, [place, probe]) => {
    assert.ok(place.test(text), `flex wrote nothing like ${place}`);
    return text.replace(place, probe);
  }, code);
}

function readTrace(line: string, input: string): Trace {
  assert.ok(!line.endsWith('crash'), `the compiled scanner crashes on ${JSON.stringify(input)}`);
  const tokens = [...line.matchAll(/(\S+):(\S+):(\S+) /g)].map(([, rule, length, value]) => ({
    rule: rule === '-1' ? null : Number(rule),
    length: Number(length),
    value: Number(value),
  }));
  return { tokens, cutShort: line.endsWith('...') };
}
