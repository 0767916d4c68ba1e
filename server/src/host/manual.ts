import { memoized } from '../text/memo';
import type { Page } from './host';

export interface Section {
  readonly url: string;
  /** For an editor that opens the page as text. */
  readonly lineUrl: string;
  readonly summary: string;
}

const sectionsOf = memoized(({ uri, text }: Page) => {
  const lines = text.split('\n');
  const found = new Map<string, Section>();
  lines.forEach((line, index) => {
    const code = line.slice(4);
    if (line.startsWith('### '))
      found.set(code, { url: `${uri}#${code}`, lineUrl: `${uri}#L${index + 1}`, summary: lines[index + 2] });
  });
  return found;
});

/** What the manual says of a diagnostic code. */
export function sectionOf(manual: Page | undefined, code: string): Section | undefined {
  return manual && sectionsOf(manual).get(code);
}
