import { execFile } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import { basename, dirname } from 'node:path';

/**
 * A file as the last commit has it. Git keeps a link as the text of its target, so links are followed: within the commit if
 * possible, and else on the disk, which may lead to another repository.
 */
export async function committedVersion(path: string): Promise<Buffer> {
  const content = (await inLastCommit(path)) ?? (await inLastCommit(await realpath(path).catch(() => path)));
  if (!content) throw new Error(`git has no committed version of ${basename(path)}, or is not installed.`);
  return content;
}

function inLastCommit(path: string): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const options = { cwd: dirname(path), encoding: 'buffer', maxBuffer: 1 << 24, timeout: 30_000 } as const;
    const git = execFile('git', ['cat-file', '--batch', '--follow-symlinks'], options, (error, output) => {
      const header = error ? null : /^[\da-f]+ blob (\d+)\n/.exec(output.toString('latin1', 0, 100));
      resolve(header ? output.subarray(header[0].length, header[0].length + Number(header[1])) : undefined);
    });
    // Outside a repository git ends without reading.
    git.stdin?.on('error', () => undefined).end(`HEAD:./${basename(path)}\n`);
  });
}
