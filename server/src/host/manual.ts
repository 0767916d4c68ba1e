// The page that explains each diagnostic code ships in the package, so that its links work offline.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readIfPossible } from './files';

/** The bundle is in `dist`, beside `docs`. */
const PAGE = join(__dirname, '../docs/diagnostics.md');

export interface Section {
  readonly url: string;
  /** For an editor that opens the page as text. */
  readonly lineUrl: string;
  readonly summary: string;
}

let sections: ReadonlyMap<string, Section> | undefined;

export function sectionOf(code: string): Section | undefined {
  return (sections ??= readSections()).get(code);
}

function readSections(): Map<string, Section> {
  const { href } = pathToFileURL(PAGE);
  const lines =
    readIfPossible(PAGE, 1 << 20)
      ?.toString()
      .split('\n') ?? [];
  const found = new Map<string, Section>();
  lines.forEach((line, index) => {
    const code = line.slice(4);
    if (line.startsWith('### '))
      found.set(code, { url: `${href}#${code}`, lineUrl: `${href}#L${index + 1}`, summary: lines[index + 2] });
  });
  return found;
}
