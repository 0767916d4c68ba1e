// Node's streams take a good part of a short run to load, so files and pipes are written without them while that works.

import { once } from 'node:events';
import { fstatSync, writeSync } from 'node:fs';
import type Picocolors from 'picocolors';
import type { Colors } from 'picocolors/types';
import { printable } from '../text/phrases';

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

class Output {
  private opened?: NodeJS.WriteStream;

  constructor(private readonly descriptor: 1 | 2) {
    if (fstatSync(descriptor).isCharacterDevice()) this.open();
  }

  get isTerminal(): boolean {
    return this.opened?.isTTY === true && TERM !== 'dumb';
  }

  get isFlushed(): boolean {
    return !this.opened?.writableLength;
  }

  /** From now on, all goes through the stream. A reader that has seen enough, such as `head`, is no error. */
  open(): NodeJS.WriteStream {
    return (this.opened ??= (this.descriptor === 1 ? process.stdout : process.stderr).on(
      'error',
      ({ code }: NodeJS.ErrnoException) => process.exit(code === 'EPIPE' ? process.exitCode : 2),
    ));
  }

  /** False if the reader lags behind, as with a stream. */
  write(text: string, encoding: BufferEncoding = 'utf8'): boolean {
    let bytes = Buffer.from(text, encoding);
    try {
      while (!this.opened && bytes.length > 0) bytes = bytes.subarray(writeSync(this.descriptor, bytes));
    } catch {
      // The stream waits for a full pipe, and reports any other failure.
    }
    return bytes.length === 0 || this.open().write(bytes);
  }
}

export const [stdout, stderr] = [new Output(1), new Output(2)];

const PLAIN = { bold: String, dim: String, red: String, green: String, yellow: String, blue: String, cyan: String };

/** Merely loading the library opens the stream. */
export const colors: Pick<Colors, keyof typeof PLAIN> =
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stdout.isTerminal)
    ? // eslint-disable-next-line @typescript-eslint/no-require-imports
      (require('picocolors') as typeof Picocolors).createColors(true)
    : PLAIN;

/** Writes to standard output in large pieces, at the pace of whoever reads it. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < 1 << 16) continue;
    if (!stdout.write(batch)) await once(stdout.open(), 'drain');
    batch = '';
  }
  if (!stdout.write(batch)) await once(stdout.open(), 'drain');
}

export function complain(message: string): void {
  stderr.write(`lexlens: ${printable(message)}\n`);
}

/** Shows how far a long command has got, on a terminal only. An empty text clears the line. */
export function showProgress(text: string): void {
  if (stderr.isTerminal) stderr.write(`\r\x1b[K${printable(text).slice(0, (stderr.open().columns || 80) - 1)}`);
}
