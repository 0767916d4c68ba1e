// The items between the two `%%`. Each function gets the text from its item's start to the end of the file.

import { changeTo, type Problem, problem } from '../../../spec/problem';
import {
  copied,
  endOfLine,
  isBlank,
  lineStartingWith,
  matchAt,
  newlineAt,
  nextLine,
  skipBlanks,
  trimmedEnd,
} from '../../../text/reading';
import { insertion, replacement } from '../../../text/span';
import { missingNewline, type ReadAction, readAction, readPercentAction } from './action';
import { asBlockComment } from './comments';
import { lexPattern, type PatternText } from './pattern-tokens';
import { readPrefix } from './prefix';
import type { Mode, Parsed } from './tree';

/** A `{` that begins no name, repeat or class operator. */
const SCOPE_OPEN = /\{(?!\d|[-+]\}|[A-Za-z_][\w-]*\})/y;
const LIKELY_ACTION = /[ \t]+(?:[{|;]|return\b|BEGIN\b|ECHO\b|printf\b)|[ \t]{2}|\t/g;

/** The code before the first rule: indented lines, and anything between `%{` and `%}`. */
export function parsePrologue(text: string): Parsed {
  const problems: Problem[] = [];
  let depth = 0;
  let end = 0;
  for (; end < text.length; end = nextLine(text, end)) {
    if (text.startsWith('%{', end)) depth++;
    else if (text.startsWith('%}', end)) depth--;
    else if (depth <= 0 && !isBlank(text[end]) && text[end] !== '\r' && text[end] !== '\n') break;
    else if (!text.includes('\n', end) && text[end] !== '\r') problems.push(missingNewline(text));
  }
  if (end === 0) return parseRulesItem(text, 'rules');
  const code = { start: 0, end, text: copied(text, 0, end).replace(/^%[{}]/gm, '  ') };
  return { kind: 'code', place: 'prologue', code, length: end, exit: 'rules', problems, lookedTo: end };
}

export function parseRulesItem(text: string, mode: Mode): Parsed {
  const first = skipBlanks(text, 0);
  const atLineStart = mode === 'rules';
  const endsLine = newlineAt(text, first) > 0;
  if (atLineStart && (endsLine || first === text.length))
    return { kind: 'blank', length: nextLine(text, 0), exit: 'rules' };
  if (text.startsWith('%{', first) && (atLineStart || first > 0)) return between(readPercentAction(text, first, false));
  if (first > 0 && text[first] === '|') return barWithoutPattern(text, first);
  if (first > 0 && text.startsWith('/*', first)) return between(readAction(text, first, first));
  if (!atLineStart && (first > 0 || endsLine)) return between(readAction(text, first, 0));
  if (atLineStart && text.startsWith('%%'))
    return { kind: 'marker', span: { start: 0, end: 2 }, length: nextLine(text, 0), exit: 'user' };

  const span = { start: first, end: first + 1 };
  if (text[first] === '}') return { kind: 'close', span, length: span.end, exit: 'rules-rest' };
  if (matchAt(SCOPE_OPEN, text, first)) return { kind: 'open', span, length: span.end, exit: 'rules-rest' };
  if (atLineStart && text[first] === '<' && !matchAt(/<<eof>>/iy, text, first)) {
    const prefix = readPrefix(text, first);
    return 'kind' in prefix ? prefix : angleAsPattern(text, first, prefix.lookedTo);
  }
  return (text[first] === '/' && misplacedComment(text, first)) || rule(text, first, mode !== 'rules-rest');
}

function between({ code, length, fault, lookedTo }: ReadAction): Parsed {
  return { kind: 'between', code, length, exit: 'rules', problems: fault && [fault], lookedTo };
}

function stray(length: number, fault: Problem, lookedTo?: number): Parsed {
  return { kind: 'stray', length, exit: 'rules', problems: [fault], lookedTo };
}

function barWithoutPattern(text: string, at: number): Parsed {
  const message = 'This | has no pattern before it. To share an action, end the line of each earlier pattern with |.';
  return stray(nextLine(text, at), problem('missing-pattern', { start: at, end: at + 1 }, message));
}

function angleAsPattern(text: string, start: number, lookedTo: number): Parsed {
  const item = rule(text, start, false);
  const angle = { start, end: start + 1 };
  const operator = matchAt(/<[<=>-]*/y, text, start)?.[0] ?? '<';
  const repair = changeTo({ start, end: start + operator.length }, `"${operator}"`);
  const fault = problem(
    'invalid-condition-list',
    angle,
    'A < at the start of a rule opens a list of start conditions. Write "<" to match the character.',
    repair,
  );
  return { ...item, problems: [fault], lookedTo: Math.max(lookedTo, item.lookedTo ?? item.length) };
}

function misplacedComment(text: string, start: number): Parsed | undefined {
  if (text[start + 1] !== '*' && text[start + 1] !== '/') return undefined;
  if (matchAt(/\/[*/](?:[.[(][^ \t\n]*)?[ \t]+(?:[{;|]|return\b|BEGIN\b)/y, text, start)) return undefined;
  const indent = start === 0 ? '  ' : '';
  if (text[start + 1] === '/') {
    const span = { start, end: endOfLine(text, start) };
    const repair = {
      title: 'Convert to a /* */ comment',
      edits: [replacement(span, indent + asBlockComment(text.slice(start, span.end)))],
    };
    const message = 'flex has no // comments, and reads this line as a rule. Write an indented /* … */.';
    return stray(nextLine(text, start), problem('misplaced-comment', span, message, repair));
  }
  const close = text.indexOf('*/', start + 2);
  const closed = close >= 0 && lineStartingWith('%%', text.slice(0, close), start) < 0;
  const length = nextLine(text, closed ? close : start);
  // Before the first rule flex goes line by line, so every line of the comment must be indented.
  const edits = [...text.slice(0, length).matchAll(/^(?=\S)/gm)].map(({ index }) => insertion(index, '  '));
  const message = 'flex reads a comment that begins a line of the rules section as a pattern. Indent it.';
  const fault = problem('misplaced-comment', { start, end: trimmedEnd(text, start, length) }, message, {
    title: 'Indent the comment',
    edits,
  });
  return stray(length, fault, close < 0 ? text.length : close);
}

function rule(text: string, patternStart: number, anchorable: boolean): Parsed {
  const { pattern, lookedTo: scanned } = readPattern(text.slice(patternStart), anchorable);
  const patternEnd = patternStart + pattern.text.length;
  const start = skipBlanks(text, patternEnd);
  const length = nextLine(text, start);
  const read: ReadAction =
    start > patternEnd && text.startsWith('%{', start)
      ? readPercentAction(text, start, true)
      : start > patternEnd && text[start] === '|'
        ? {
            code: { form: 'bar', start, end: start + 1, text: '', namesReject: false },
            length,
            fault: text[length - 1] === '\n' ? undefined : missingNewline(text),
          }
        : readAction(text, start, patternStart);
  if (pattern.tokens.every(({ kind }) => kind === 'comment')) return between(read);
  const lookedTo =
    scanned === undefined ? read.lookedTo : Math.max(patternStart + scanned, read.lookedTo ?? read.length);
  return {
    kind: 'rule',
    patternStart,
    pattern,
    code: read.code,
    length: read.length,
    exit: 'rules',
    problems: read.fault && [read.fault],
    lookedTo,
  };
}

/** An unclosed string, class or group runs into the action or further. Cutting it short keeps the damage to one rule. */
function readPattern(text: string, anchorable: boolean): { pattern: PatternText; lookedTo?: number } {
  const lexed = lexPattern(text, { whole: false, anchorable });
  const last = lexed.tokens.at(-1);
  if (!lexed.runaway && !(last?.kind === 'invalid' && last.problem.code.startsWith('unclosed'))) {
    return { pattern: { text: copied(text, 0, lexed.end), tokens: lexed.tokens } };
  }
  const line = text.slice(0, Math.max(1, endOfLine(text, 0)));
  const cuts = [matchAt(LIKELY_ACTION, line, 1)?.index, matchAt(/[ \t]/g, line, (last?.start ?? 0) + 1)?.index];
  for (const cut of cuts) {
    const retried = cut === undefined ? undefined : lexPattern(line.slice(0, cut), { whole: false, anchorable });
    if (retried && (retried.runaway || retried.tokens.at(-1)?.kind === 'invalid')) {
      return { pattern: { text: copied(text, 0, retried.end), tokens: retried.tokens }, lookedTo: lexed.end + 3 };
    }
  }
  const { tokens, end } = lexPattern(text.slice(0, nextLine(text, 0)).replace(/\r?\n$/, ''), {
    whole: false,
    anchorable,
  });
  return { pattern: { text: copied(text, 0, end), tokens }, lookedTo: lexed.end + 3 };
}
