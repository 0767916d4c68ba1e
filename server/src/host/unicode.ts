import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { UnicodeTables } from '../spec/unicode-tables';

/** Reads the tables when they are first asked for. */
export function unicodeReader(path: string): () => UnicodeTables {
  let tables: UnicodeTables | undefined;
  return () => (tables ??= JSON.parse(readFileSync(path, 'utf8')) as UnicodeTables);
}

/** They ship beside the bundle, and last as long as the process. */
export const readUnicode = unicodeReader(join(__dirname, 'unicode.json'));
