import type { SampleToken } from '../../../server/src/features/views';

/** What is written behind the tokens that end in one place. */
export interface Label {
  readonly at: number;
  readonly words: string;
  readonly endsLine: boolean;
  readonly unmatched: boolean;
}

/** Where a token ends without its last line end, behind which a label would appear on the next line. */
export function visibleEnd(text: string, { from, to }: SampleToken): number {
  if (from === to) return to;
  return to - (/\r?\n$|\r$/.exec(text.slice(Math.max(0, to - 2), to))?.[0].length ?? 0);
}

/** An editor keeps no order among labels of one sort in one place, so those are joined. */
export function labelsOf(text: string, tokens: readonly SampleToken[]): Label[] {
  const labels: Label[] = [];
  let run = 0;
  tokens.forEach((token, index) => {
    const at = visibleEnd(text, token);
    const endsLine = at < token.to;
    const next = endsLine ? undefined : tokens.at(index + 1);
    run++;
    if (next && isOneRun(token, next)) return;
    const name = nameOf(token, next) + (run > 1 ? ` ×${run}` : '');
    run = 0;
    if (name === '') return;
    const label = { at, endsLine, words: endsLine ? `↵ ${name}` : name, unmatched: token.kind === 'unmatched' };
    const last = labels.at(-1);
    if (last?.at === at && last.endsLine === endsLine)
      labels[labels.length - 1] = { ...last, words: `${last.words} ${label.words}` };
    else labels.push(label);
  });
  return labels;
}

/** A filter's catch-all rule takes one character at a time, and a label behind each would make the text unreadable. */
function isOneRun(a: SampleToken, b: SampleToken): boolean {
  const isCaught = ({ kind, name, from, to }: SampleToken): boolean =>
    kind === 'token' && to - from === 1 && /^[.[(]/.test(name);
  return isCaught(a) && isCaught(b) && a.name === b.name && a.uncertain === b.uncertain && a.to === b.from;
}

/** A run of unmatched bytes is named once, at its end. */
function nameOf({ kind, name, uncertain }: SampleToken, next: SampleToken | undefined): string {
  if (kind === 'unmatched') return next?.kind === 'unmatched' ? '' : 'no rule';
  return `${kind === 'token' ? name : ''}${uncertain ? '?' : ''}`;
}

/** Which of so many colours a token has. A name keeps its colour while the spec changes. */
export function hueOf(name: string, count: number): number {
  return [...name].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) >>> 0, 0) % count;
}
