import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { unicodeReader } from '../../server/src/host/unicode';

const root = join(__dirname, '../..');
const read = unicodeReader(join(root, 'dist/unicode.json'));
let built;

/** The tables of this checkout, which need not have been built. */
export function readUnicode() {
  built ??= execFileSync(process.execPath, ['scripts/unicode/build.mjs'], { cwd: root });
  return read();
}
