import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './tools';

let folder;

/** Runs real flex. `complaints` are its messages other than warnings. */
export function runFlex(spec, flags = []) {
  folder ??= folderWith();
  writeFileSync(join(folder, 'spec.l'), spec);
  const { status, stderr, error } = spawnSync('flex', [...flags, '-o', 'scanner.c', 'spec.l'], {
    cwd: folder,
    encoding: 'latin1',
    timeout: 30_000,
    env: { PATH: process.env.PATH },
  });
  assert.ifError(error);
  const complaints = stderr.split('\n').filter((line) => /^(\S+:\d+|flex):/.test(line) && !/warning/i.test(line));
  return {
    accepted: status === 0 && complaints.length === 0,
    complaints,
    log: stderr,
    code: () => readFileSync(join(folder, 'scanner.c'), 'latin1'),
  };
}

export function assertFlexAccepts(spec) {
  const { accepted, log } = runFlex(spec);
  assert.ok(accepted, `flex refuses:\n${spec}\n${log}`);
}

/** The part of a generated scanner that decides what it matches. */
export function tablesOf(spec) {
  const { accepted, code, log } = runFlex(spec);
  assert.ok(accepted, log);
  return code()
    .match(/^static const \w+ yy_\w+\[.*\] =[^;]*;/gm)
    .join('\n');
}

export const MOST_TOKENS = 60;

/** Scans each argument, given in hexadecimal, and prints what `yylex` returns with its text. The default rule returns -1. */
const DRIVER = `
int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (fork()) { wait(0); puts("."); fflush(stdout); continue; }
    ualarm(300000, 0);
    FILE *file = tmpfile();
    for (unsigned byte; sscanf(argv[i], "%2x", &byte) == 1; argv[i] += 2) fputc(byte, file);
    rewind(file);
    yyin = file;
    for (int n = 0, token; n < ${MOST_TOKENS} && (token = yylex()) != 0; n++) {
      printf("%d:", token);
      for (int k = 0; k < saved_length; k++) printf("%02x", (unsigned char) saved[k]);
      printf(" ");
      fflush(stdout);
    }
    _exit(0);
  }
}
`;

/** A spec's first section needs this for `compiledTokens`. Each action that returns must run SAVE first. */
export const PRELUDE = `%option noyywrap
%top{
#include <string.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
static char saved[4096];
static int saved_length;
#define SAVE memcpy(saved, yytext, saved_length = yyleng)
#define ECHO do { SAVE; return -1; } while (0)
}
`;

/** Compiles a spec with flex and cc, and gives the `token:text` list that the scanner makes of each input. */
export function compiledTokens(spec, inputs, userCode = '') {
  assertFlexAccepts(Buffer.concat([spec, `%%\n${userCode}${DRIVER}`].map((part) => Buffer.from(part))));
  const compiled = spawnSync('cc', ['-w', '-o', 'scanner', 'scanner.c'], { cwd: folder, encoding: 'utf8' });
  assert.equal(compiled.status, 0, compiled.stderr);
  const { stdout } = spawnSync(
    './scanner',
    inputs.map((input) => Buffer.from(input).toString('hex')),
    { cwd: folder, encoding: 'latin1', timeout: 60_000 },
  );
  return stdout
    .split('.\n')
    .slice(0, -1)
    .map((line) =>
      line
        .split(' ')
        .filter(Boolean)
        .map((token) => token.replace(/(?<=:).*/, (hex) => Buffer.from(hex, 'hex').toString('latin1'))),
    );
}
