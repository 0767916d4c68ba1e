// Makes dist/unicode.json, unless it is newer than all that it is made from.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';

const OUT = 'dist/unicode.json';
const SCRIPT = 'scripts/unicode/tables.mjs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if ([SCRIPT, 'scripts/unicode/ages.txt', 'package-lock.json'].some((path) => changed(path) >= changed(OUT)))
  execFileSync(process.execPath, [SCRIPT, OUT], { stdio: 'inherit' });
