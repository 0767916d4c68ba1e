// The items before the first `%%`. Each function gets the text from its item's start to the end of the file.

import { cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { UTF8_MARK } from '../../../text/codec';
import {
  copied,
  endOfLine,
  isBlank,
  lineStartingWith,
  matchAt,
  NAME,
  newlineAt,
  nextLine,
  skipBlanks,
  trimmedEnd,
} from '../../../text/reading';
import { insertion, replacement, type Span } from '../../../text/span';
import { asBlockComment, commentAfterDirective } from './comments';
import { FLEX_LINE_LIMIT, tooLong } from './line-limit';
import { readOptions } from './option-line';
import { lexPattern } from './pattern-tokens';
import type { Mode, Parsed } from './tree';

export const BYTE_ORDER_MARK_MESSAGE =
  'This file begins with a byte-order mark, which flex refuses. Save it as UTF-8 without the mark.';

/** `%array`, `%pointer`, `#line` and lex's table sizes. */
const IGNORED = /%(?:pointer|array|[aceknopr](?:[ \t]*\d*[ \t]*\r?\n|[ \t]))|#[ \t]*line[ \t]/iy;

/** Preprocessor lines that follow each other. */
const DIRECTIVES = /(?:#[^\n]*\n?){1,200}/y;

export function parseDefinitionsItem(text: string, mode: Mode): Parsed {
  if (mode === 'start' && text.startsWith(UTF8_MARK)) {
    const span = { start: 0, end: 3 };
    const repair = { title: 'Remove the byte-order mark', edits: [replacement(span, '')] };
    return {
      kind: 'stray',
      length: 3,
      exit: 'definitions',
      problems: [problem('byte-order-mark', span, BYTE_ORDER_MARK_MESSAGE, repair)],
    };
  }
  const length = nextLine(text, 0);
  const first = skipBlanks(text, 0);
  if (first === text.length || newlineAt(text, first)) return { kind: 'blank', length, exit: 'definitions' };
  if (mode === 'definitions-rest') {
    const message = 'flex allows nothing more on the line where a comment or a %top block ends. Begin a new line here.';
    const repair = { title: 'Begin a new line', edits: [replacement({ start: 0, end: first }, '\n')] };
    return stray(length, problem('stray-text', { start: first, end: endOfLine(text, 0) }, message, repair));
  }
  if (first > 0) return indentedCode(text);
  if (text.startsWith('/*')) return comment(text);
  if (text.startsWith('%%')) return { kind: 'marker', span: { start: 0, end: 2 }, length, exit: 'prologue' };
  if (text.startsWith('%{')) return codeBlock(text);
  if (matchAt(IGNORED, text, 0)) return { kind: 'directive', span: wordAt(text, 0), length, exit: 'definitions' };
  if (matchAt(/%top/iy, text, 0)) return topBlock(text);
  if (matchAt(/%[sx]/iy, text, 0)) return conditions(text, length);
  if (matchAt(/%option/iy, text, 0)) {
    const { settings, fault } = readOptions(text, 7);
    return {
      kind: 'options',
      span: { start: 0, end: 7 },
      settings,
      length,
      exit: 'definitions',
      problems: fault && [fault],
    };
  }
  const name = matchAt(NAME, text, 0)?.[0];
  if (name) return definition(text, name.length, length);
  return { ...stray(length, strayLine(text)), lookedTo: matchAt(DIRECTIVES, text, 0)?.[0].length };
}

function stray(length: number, fault: Problem): Parsed {
  return { kind: 'stray', length, exit: 'definitions', problems: [fault] };
}

function wordAt(text: string, start: number): Span {
  return { start, end: start + (matchAt(/\S*/y, text, start)?.[0].length ?? 0) };
}

function code(text: string, start: number, end: number, length: number, exit: Mode): Parsed & { kind: 'code' } {
  return { kind: 'code', place: 'definitions', code: { start, end, text: copied(text, start, end) }, length, exit };
}

/** A block with no end swallows the file in flex. Here it ends at `%%`, so that the rules are still analysed. */
function unclosed(text: string, start: number, fault: Problem): Parsed & { kind: 'code' } {
  const marker = lineStartingWith('%%', text, 0);
  const end = marker < 0 ? text.length : marker;
  return { ...code(text, Math.min(start, end), end, end, 'definitions'), problems: [fault], lookedTo: text.length };
}

function indentedCode(text: string): Parsed {
  let end = 0;
  while (isBlank(text[end])) end = nextLine(text, end);
  return { ...code(text, 0, trimmedEnd(text, 0, end), end, 'definitions'), lookedTo: end };
}

function comment(text: string): Parsed {
  const close = text.indexOf('*/', 2);
  const item =
    close < 0
      ? unclosed(text, 0, problem('unclosed-comment', { start: 0, end: 2 }, 'This comment never ends. Add its */.'))
      : code(text, 0, close + 2, close + 2, 'definitions-rest');
  return { ...item, place: 'comment' };
}

function codeBlock(text: string): Parsed {
  const start = nextLine(text, 0);
  const close = lineStartingWith('%}', text, 0);
  if (close >= 0) return code(text, start, close, nextLine(text, close), 'definitions');
  const misplaced = text.indexOf('%}');
  const marker = lineStartingWith('%%', text, 0);
  if (misplaced < 0 || (marker >= 0 && marker < misplaced)) {
    return unclosed(
      text,
      start,
      problem('unclosed-block', { start: 0, end: 2 }, 'This %{ is never closed. Add %} at the start of a line.'),
    );
  }
  const indent = { start: trimmedEnd(text, 0, misplaced), end: misplaced };
  const repair = { title: 'Move %} to the start of a line', edits: [replacement(indent, '\n')] };
  const fault = problem(
    'unclosed-block',
    { start: misplaced, end: misplaced + 2 },
    text[misplaced - 1] === '\r'
      ? 'flex does not see this %}, because the line before it ends with a lone carriage return. Save the file with LF or CRLF line ends.'
      : 'flex sees a %} only at the very start of a line.',
    repair,
  );
  const item = code(text, Math.min(start, misplaced), misplaced, nextLine(text, misplaced), 'definitions');
  return { ...item, problems: [fault], lookedTo: text.length };
}

function topBlock(text: string): Parsed {
  const opening = matchAt(/%top[ \t]*\{[ \t]*\r?\n/iy, text, 0)?.[0];
  const keyword = { start: 0, end: 4 };
  if (!opening)
    return stray(
      nextLine(text, 0),
      problem('unknown-directive', keyword, 'Write %top{ on a line of its own, and the code below it.'),
    );
  let depth = 1;
  for (let brace, at = opening.length; (brace = matchAt(/[{}]/g, text, at)); at = brace.index + 1) {
    if ((depth += brace[0] === '{' ? 1 : -1) === 0)
      return code(text, opening.length, brace.index, brace.index + 1, 'definitions-rest');
  }
  return unclosed(
    text,
    opening.length,
    problem(
      'unclosed-block',
      keyword,
      'This %top block is never closed. flex counts every brace in it, even in comments.',
    ),
  );
}

function conditions(text: string, length: number): Parsed {
  const span = { start: 0, end: 2 + (matchAt(NAME, text, 2)?.[0].length ?? 0) };
  const end = endOfLine(text, 0);
  const names: Name[] = [];
  let fault: Problem | undefined;
  for (let at = skipBlanks(text, span.end); at < end; at = skipBlanks(text, at)) {
    const word = matchAt(NAME, text, at)?.[0];
    if (word) names.push({ name: copied(text, at, at + word.length), start: at, end: (at += word.length) });
    else if (matchAt(/\/[*/]/y, text, at)) {
      fault ??= commentAfterDirective(text, at);
      break;
    } else {
      fault ??= badSeparator(text, at, end);
      at++;
    }
  }
  if (names.length === 0) {
    fault ??= problem(
      'invalid-condition-list',
      span,
      'This line declares no start condition. Put a blank and a name after %s or %x.',
    );
  }
  return {
    kind: 'conditions',
    span,
    exclusive: /x/i.test(text[1]),
    names,
    length,
    exit: 'definitions',
    problems: fault && [fault],
  };
}

function badSeparator(text: string, at: number, end: number): Problem {
  const rest = { start: at, end };
  const repair = {
    title: 'Separate the names with blanks',
    edits: [
      replacement(
        rest,
        text
          .slice(at, end)
          .replace(/[,;][ \t]*/g, ' ')
          .trimEnd(),
      ),
    ],
  };
  const message = 'Start conditions are declared with blanks between them, and a name begins with a letter or _.';
  return problem(
    'invalid-condition-list',
    { start: at, end: at + 1 },
    message,
    /[,;]/.test(text[at]) ? repair : undefined,
  );
}

function definition(text: string, nameEnd: number, length: number): Parsed {
  const name = { name: copied(text, 0, nameEnd), start: 0, end: nameEnd };
  const bodyStart = skipBlanks(text, nameEnd);
  const span = { start: bodyStart, end: Math.max(bodyStart, endOfLine(text, 0)) };
  const bodyText = copied(text, bodyStart, span.end);
  const body = { text: bodyText, tokens: lexPattern(bodyText, { whole: true, anchorable: true }).tokens };
  let fault: Problem | undefined;
  if (bodyText === '') {
    fault = problem(
      'empty-definition',
      name,
      `${cited(name.name)} has no pattern. A definition is a name, a blank and a pattern, on one line.`,
    );
  } else if (bodyText.length >= FLEX_LINE_LIMIT) fault = tooLong(span, 'a definition');
  else if (nameEnd >= FLEX_LINE_LIMIT) fault = tooLong(name, 'a name');
  else if (bodyText.includes('\r'))
    fault = problem(
      'stray-text',
      span,
      'This line holds a lone carriage return. Save the file with LF or CRLF line ends.',
    );
  return { kind: 'definition', name, bodyStart, body, length, exit: 'definitions', problems: fault && [fault] };
}

function strayLine(text: string): Problem {
  const span = { start: 0, end: Math.max(1, endOfLine(text, 0)) };
  if (text.startsWith('//')) {
    const repair = {
      title: 'Convert to a /* */ comment',
      edits: [replacement(span, asBlockComment(text.slice(0, span.end)))],
    };
    return problem('misplaced-comment', span, 'flex has no // comments. Write /* … */.', repair);
  }
  if (text.startsWith('%}'))
    return problem(
      'stray-text',
      { start: 0, end: 2 },
      'This %} closes nothing. Its %{ is missing, or not at the very start of a line.',
    );
  if (text[0] === '%') {
    const word = wordAt(text, 0);
    return problem(
      'unknown-directive',
      word,
      `flex has no directive ${cited(text.slice(0, word.end))}. It knows %option, %s, %x, %top{ and %{.`,
    );
  }
  if (text[0] === '#') {
    const end = trimmedEnd(text, 0, matchAt(DIRECTIVES, text, 0)?.[0].length ?? 0);
    const repair = {
      title: 'Put the directives between %{ and %}',
      edits: [insertion(0, '%{\n'), insertion(end, '\n%}')],
    };
    return problem('stray-text', span, 'C code before the first %% goes between a %{ line and a %} line.', repair);
  }
  return problem(
    'stray-text',
    span,
    'flex expects a definition or a directive here. Rules go after a %% line, and C code between %{ and %}.',
  );
}
