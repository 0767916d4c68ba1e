import { once } from 'node:events';
import { createColors } from 'picocolors';
import { printable } from '../text/phrases';

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

export const colors = createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY === true && TERM !== 'dumb'),
);

/** Writes to standard output in large pieces, at the pace of whoever reads it. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < 1 << 16) continue;
    if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
    batch = '';
  }
  if (batch !== '' && !process.stdout.write(batch)) await once(process.stdout, 'drain');
}

export function complain(message: string): void {
  process.stderr.write(`lexlens: ${printable(message)}\n`);
}

/** Shows how far a long command has got, on a terminal only. An empty text clears the line. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY && TERM !== 'dumb')
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}
