import { changeTo, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { copied, endOfLine, matchAt, NAME } from '../../../text/reading';
import type { Parsed } from './tree';

const BREAK = /(?:[ \t]*\r?\n[ \t]*)*/y;

/** Reads `<A,B>` or `<*>`, whose `<` is at `start`. `lookedTo` alone comes back if the text is no list at all. */
export function readPrefix(text: string, start: number): Parsed | { lookedTo: number } {
  const skip = (at: number): number => at + (matchAt(BREAK, text, at)?.[0].length ?? 0);
  const names: Name[] = [];
  let at = skip(start + 1);
  const all = text[at] === '*';
  if (all) at = skip(at + 1);
  else {
    for (let word; (word = matchAt(NAME, text, at)?.[0]);) {
      names.push({ name: copied(text, at, at + word.length), start: at, end: at + word.length });
      at = skip(at + word.length);
      if (text[at] !== ',') break;
      at = skip(at + 1);
    }
  }
  const complete = all || text.slice(names.at(-1)?.end ?? start, at).trim() === '';
  if (text[at] === '>' && complete) return prefix(start, at + 1, names, all);
  const broken = brokenList(text, start);
  return broken ? { ...broken, lookedTo: Math.max(at, broken.length) } : { lookedTo: at };
}

function prefix(start: number, end: number, names: Name[], all: boolean, problems?: Problem[]): Parsed {
  return { kind: 'prefix', span: { start, end }, names, all, length: end, exit: 'after-prefix', problems };
}

/** A list with blanks, stray commas or no `>`, which is still plainly a list. */
function brokenList(text: string, start: number): Parsed | undefined {
  const line = text.slice(start, endOfLine(text, start));
  const written = /^<[ \t]*[A-Za-z_*][\w\-*, \t|]*>|^<[A-Za-z_][\w,]*/.exec(line)?.[0];
  if (!written) return undefined;
  const span = { start, end: start + written.length };
  const names = [...written.matchAll(/[A-Za-z_][\w-]*/g)].map(({ 0: word, index }) => ({
    name: copied(word, 0, word.length),
    start: start + index,
    end: start + index + word.length,
  }));
  const all = written.includes('*');
  const meant = `<${all ? '*' : names.map(({ name }) => name).join(',')}>`;
  const message = `A list of start conditions is written ${meant}: in angle brackets, with commas and no blanks.`;
  const fault = problem('invalid-condition-list', span, message, changeTo(span, meant));
  return prefix(start, span.end, names, all, [fault]);
}
