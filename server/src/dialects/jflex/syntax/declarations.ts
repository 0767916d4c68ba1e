// The second part of a spec: directives, blocks of code, states and macros.

import { cited, type Problem, problem } from '../../../spec/problem';
import type { Name, PlacedCode } from '../../../spec/spec';
import { matchAt } from '../../../text/reading';
import { insertion, replacement, type Span } from '../../../text/span';
import { actionAt } from './action';
import { commentAt } from './comments';
import { directiveAt } from './directives';
import {
  commentAfterDirective,
  includeAt,
  marker,
  restOfLine,
  stray,
  stretch,
  toNewLine,
  unindent,
  withBlankRest,
} from './items';
import { afterBlanks, afterLine, afterSpace, endsLine, nameAt } from './reading';
import { scanPattern } from './scan';
import type { Found } from './tree';

const OPENER = /%(init|initthrow|eof|eofthrow|eofval|yylexthrow|)\{/y;
const CLOSER = /%(?:init|initthrow|eof|eofthrow|eofval|yylexthrow|)\}/y;
const STATES = /%(?:s|states?|x|xstates?)(?![\w$])/y;
const PLACES: Readonly<Record<string, PlacedCode['place'] | undefined>> = { '%{': 'definitions', '%init{': 'prologue' };

export function declarationsItem(text: string, beginsLine: boolean): Found {
  const start = afterBlanks(text, 0);
  if (text[start] !== '%') return macroAt(text, start);
  const found = text[start + 1] === '%' ? marker(text, 'rules') : statesAt(text, start);
  if (!found) return blockAt(text, start) ?? includeAt(text, start) ?? directiveAt(text, start);
  if (beginsLine && start === 0) return found;
  const word = matchAt(/%[%\w]+/y, text, start)?.[0] ?? '';
  const repair = beginsLine ? unindent(start) : toNewLine(text, start, 'Move it to a line of its own');
  const message = `${word} must stand at the very start of a line.`;
  return { ...found, problem: problem('unknown-directive', { start, end: start + word.length }, message, repair) };
}

function blockAt(text: string, start: number): Found | undefined {
  const opener = matchAt(OPENER, text, start);
  if (!opener) return undefined;
  const word = `%${opener[1]}{`;
  const span = { start, end: start + word.length };
  const block = { kind: 'code', place: PLACES[word] ?? 'user', span, word } as const;
  const from = afterLine(text, start);
  let nextPart: number | undefined;
  for (let at = from; at < text.length; at = afterLine(text, at)) {
    if (text[at] !== '%') continue;
    if (text[at + 1] === '%') nextPart ??= at;
    const closer = matchAt(CLOSER, text, at) && { start: at, end: CLOSER.lastIndex };
    if (closer) return { ...block, closer, code: stretch(text, from, at), length: afterLine(text, at) };
  }
  const closer = `%${opener[1]}}`;
  const misplaced = text.slice(0, nextPart).indexOf(closer, span.end);
  const end = misplaced < 0 ? (nextPart ?? text.length) : misplaced;
  const reason =
    misplaced < 0
      ? problem('unclosed-block', span, `This ${word} is never closed. End it with ${closer} at the start of a line.`)
      : misplacedCloser(text, span, { start: misplaced, end: misplaced + closer.length, name: closer });
  const length = misplaced < 0 ? end : afterLine(text, end);
  return { ...block, code: stretch(text, Math.min(from, end), end), length, problem: reason, lookedTo: text.length };
}

function misplacedCloser(text: string, opener: Span, closer: Name): Problem {
  const { title, edits } = toNewLine(text, closer.start, `Move ${closer.name} to the start of a line`);
  const code = afterBlanks(text, opener.end);
  // JFlex drops the rest of the opener's line.
  const first =
    endsLine(text, code) || code === closer.start ? [] : [replacement({ start: opener.end, end: code }, '\n')];
  const message = `${closer.name} closes a block only at the very start of a line.`;
  return problem('unclosed-block', closer, message, { title, edits: [...first, ...edits] });
}

function statesAt(text: string, start: number): Found | undefined {
  const word = matchAt(STATES, text, start)?.[0];
  if (!word) return undefined;
  const span = { start, end: start + word.length };
  const names: Name[] = [];
  let at = span.end;
  for (;;) {
    at += matchAt(/[ \t,]*/y, text, at)?.[0].length ?? 0;
    const name = nameAt(text, at);
    if (!name) break;
    names.push(name);
    at = name.end;
  }
  let reason: Problem | undefined;
  if (afterBlanks(text, span.end) === span.end)
    reason = problem('option-value', span, `${word} must be followed by a blank and the names of states.`);
  else if (text[at] === '/') reason = commentAfterDirective(text, at, word);
  else if (at === text.length)
    reason = problem('missing-final-newline', span, `JFlex needs a line end after the names of ${word}.`, {
      title: 'Add a line end',
      edits: [insertion(at, '\n')],
    });
  else if (!endsLine(text, at))
    reason = problem(
      'stray-text',
      restOfLine(text, at),
      `${word} takes only the names of states, with commas or blanks between them.`,
    );
  return { kind: 'states', span, exclusive: word[1] === 'x', names, length: afterLine(text, at), problem: reason };
}

function macroAt(text: string, start: number): Found {
  const name = nameAt(text, start);
  const strayText = (): Found =>
    stray(
      text,
      problem(
        'stray-text',
        restOfLine(text, start),
        'This is neither a directive nor a macro such as Digit = [0-9]. Java code belongs between %{ and %}, and rules after the second %%.',
      ),
    );
  if (!name) return strayText();
  const sign = afterComments(text, name.end);
  const body = afterBlanks(text, name.end);
  const hasSign = text[sign] === '=';
  const lookedTo = commentAt(text, sign) ? text.length : sign;
  if (!hasSign && !(body > name.end && /["[({\\]/.test(text[body] ?? ''))) return { ...strayText(), lookedTo };
  const {
    start: patternStart,
    pattern,
    problem: mistake,
    ending,
    ...scan
  } = scanPattern(text, hasSign ? sign + 1 : body, 'macro');
  const end = patternStart + pattern.text.length;
  const macro = {
    kind: 'macro',
    name,
    patternStart,
    pattern,
    length: withBlankRest(text, end),
    lookedTo: scan.lookedTo,
  } as const;
  if (ending.kind === 'action' || ending.kind === 'brace') {
    const action = actionAt(text, ending.at, 0);
    const message =
      'A macro has no action, and this { begins neither a count nor the use of a macro. Rules belong after the second %%.';
    const reason = mistake ?? problem('stray-brace', { start: ending.at, end: ending.at + 1 }, message);
    return {
      ...macro,
      pattern: { ...pattern, syntax: undefined },
      length: afterLine(text, action.end),
      lookedTo: action.problem && text.length,
      problem: reason,
    };
  }
  if (!hasSign) {
    const repair = { title: 'Add the =', edits: [insertion(name.end, ' =')] };
    return {
      ...macro,
      problem: problem('stray-text', name, 'A macro needs = between its name and its pattern.', repair),
    };
  }
  if (pattern.tokens.length === 0)
    return { ...macro, problem: problem('empty-definition', name, `The macro ${cited(name.name)} has no pattern.`) };
  return { ...macro, problem: mistake };
}

function afterComments(text: string, from: number): number {
  let at = afterSpace(text, from);
  for (let comment; (comment = commentAt(text, at)) && !comment.problem;) at = afterSpace(text, comment.end);
  return at;
}
