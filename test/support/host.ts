import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { nodeHost } from '../../server/src/host/node/host';

const root = join(__dirname, '../..');
export const host = nodeHost(join(root, 'dist'));
let built;

/** The tables of this checkout, which need not have been built. */
export function readUnicode() {
  built ??= execFileSync(process.execPath, ['scripts/unicode/build.mjs'], { cwd: root });
  return host.readUnicode();
}
