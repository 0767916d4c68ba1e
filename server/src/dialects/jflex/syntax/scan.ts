// Where a pattern begins and ends. Blanks and comments in it mean nothing, and a line end stops it unless the next thing
// is more than a plain character.

import { type Problem, problem, shiftedProblem } from '../../../spec/problem';
import { copied, matchAt } from '../../../text/reading';
import { commentAt } from './comments';
import type { Notes } from './literals';
import { parsePattern } from './pattern';
import { afterBlanks, afterSpace, endsLine } from './reading';
import { beginsOperand, tokenAt } from './tokens';
import type { Mentions, PatternText, Token } from './tree';

const CONTINUES = /[|"!~()*+?$^.[/{]|\\(?:[RdDsSwW]|[upP]\{)/y;

/** What comes next, at `at`, after white space that begins at `from`. A `brace` is a `{` with no blank before it. */
export interface Ending {
  readonly kind: 'token' | 'action' | 'brace' | 'bar' | 'end';
  readonly from: number;
  readonly at: number;
}

export interface Scan {
  readonly start: number;
  readonly pattern: PatternText;
  readonly ending: Ending;
  readonly problem?: Problem;
  /** Whether a token is broken, so that the pattern's end is a guess. */
  readonly isGarbled: boolean;
  readonly lookedTo: number;
}

const noMentions = (): Mentions => ({ references: [], properties: [], astral: [] });

export function scanPattern(whole: string, from: number, use: 'rule' | 'macro'): Scan {
  const first = nextFrom(whole, from, use, []);
  const start = first.kind === 'token' ? first.at : from;
  const text = whole.slice(start);
  const mentions = noMentions();
  const notes: Notes = { ...mentions, problems: [] };
  const tokens: Token[] = [];
  let ending = nextFrom(text, 0, use, tokens);
  let count = 0;
  while (ending.kind === 'token') {
    const token = tokenAt(text, ending.at, notes);
    count = tokens.push(token);
    ending = nextFrom(text, goesOnAt(text, token), use, tokens);
    // After a guess at a token's end, the next line is more likely a rule of its own.
    const isLineOver = token.kind === 'invalid' && endsLine(text, afterBlanks(text, token.end));
    if (isLineOver && ending.kind === 'token') ending = { ...ending, kind: 'end' };
  }
  tokens.length = count;
  const written = copied(text, 0, tokens.at(-1)?.end ?? 0);
  const isGarbled = tokens.some(({ kind }) => kind === 'invalid');
  const parsed = notes.problems.at(0) ?? (count > 0 ? parsePattern(written, tokens, use) : undefined);
  const [syntax, mistake] = parsed && 'head' in parsed ? [parsed] : [undefined, parsed];
  return {
    start,
    pattern: { text: written, tokens, ...mentions, syntax },
    ending: { ...ending, from: start + ending.from, at: start + ending.at },
    problem: mistake && shiftedProblem(mistake, start),
    isGarbled,
    lookedTo: text.startsWith('/*', ending.at) ? whole.length : start + ending.at,
  };
}

/** A `|` at the end of a macro's line joins the next line to it. */
function goesOnAt(text: string, { kind, end }: Token): number {
  if (kind !== 'bar' || !endsLine(text, afterBlanks(text, end))) return end;
  const next = afterSpace(text, end);
  return text.startsWith('%%', next) ? end : next;
}

function nextFrom(text: string, start: number, use: 'rule' | 'macro', comments: Token[]): Ending {
  let from = start;
  let at = afterSpace(text, from);
  for (let comment; (comment = commentAt(text, at)); at = afterSpace(text, from)) {
    if (comment.problem) return { kind: 'end', from, at };
    from = comment.end;
    comments.push({ kind: 'comment', start: at, end: from });
  }
  if (at === text.length || (afterBlanks(text, from) < at && !matchAt(CONTINUES, text, at)))
    return { kind: 'end', from, at };
  if (text[at] === '{' && !beginsOperand(text, at)) return { kind: at > from ? 'action' : 'brace', from, at };
  const isBar = use === 'rule' && text[at] === '|' && endsLine(text, afterBlanks(text, at + 1));
  return { kind: isBar ? 'bar' : 'token', from, at };
}

/** After a list of states, JFlex is stricter about what follows `<<EOF>>`. */
export function scanEof(text: string, start: number, isPrefixed: boolean): Scan {
  const span = { start, end: start + 7 };
  const at = afterSpace(text, span.end);
  const next = nextFrom(text, span.end, 'rule', []);
  const pattern: PatternText = { text: '<<EOF>>', tokens: [{ kind: 'eof', start: 0, end: 7 }], ...noMentions() };
  const scan = { start, pattern, isGarbled: false, lookedTo: text.startsWith('/*', next.at) ? text.length : next.at };
  if (text[at] === '{')
    return { ...scan, ending: { kind: isPrefixed && at === span.end ? 'brace' : 'action', from: start, at } };
  if (next.kind === 'bar' && next.at === at && !isPrefixed) return { ...scan, ending: next };
  const message =
    next.kind === 'bar'
      ? 'After a list of states, <<EOF>> needs an action of its own, and cannot share the next one with |.'
      : 'An action in braces must follow <<EOF>> directly, with no pattern or comment between them.';
  const rest = scanPattern(text, span.end, 'rule');
  const end = Math.max(span.end, rest.start + rest.pattern.text.length);
  const whole = { ...pattern, text: copied(text, start, end) };
  return { ...rest, start, pattern: whole, isGarbled: true, problem: problem('missing-action', span, message) };
}
