// Directives that fit on a line. JFlex takes the longest reading, so several can share one.

import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { nearestName } from '../../../text/nearest-name';
import { listed } from '../../../text/phrases';
import { copied, matchAt } from '../../../text/reading';
import { replacement, type Span } from '../../../text/span';
import { commentAfterDirective, restOfLine, stray, withBlankRest } from './items';
import { afterBlanks, afterLine, endsLine, lineEnd, nameAt } from './reading';
import type { Found } from './tree';

const GAP = String.raw`[ \t\x08]`;
const NAME = String.raw`[A-Za-z_$\x80-\xff][\w$\x80-\xff]*`;
const QUALIFIED = String.raw`${NAME}(?:${GAP}*\.${GAP}*${NAME})*`;
const GENERIC = String.raw`<[\w$\x80-\xff<>,&?. \t]+>`;
const CLASS = `${QUALIFIED}(?:${GAP}*${GENERIC})?`;
const TYPE = String.raw`(?:${GENERIC}${GAP}*)?${CLASS}(?:${GAP}*\[${GAP}*\])*`;

/** No real directive is longer, and the expressions above can backtrack. */
const LONGEST = 2_000;

interface Argument {
  readonly form: RegExp;
  readonly wanted: string;
  /** An argument may be left out, must be there, or must also be the last thing on its line. */
  readonly need: 'optional' | 'required' | 'last';
}

const argument = (form: string, wanted: string, need: Argument['need']): Argument => ({
  form: new RegExp(`${GAP}+(?:${form})`, 'y'),
  wanted,
  need,
});
const EXCEPTIONS = argument(
  `${QUALIFIED}(?:${GAP}*,${GAP}*${QUALIFIED})*`,
  'the names of exceptions, with commas between them',
  'last',
);
const WARNING = argument(String.raw`[A-Za-z_-]+`, 'all, or the name of a warning such as never-match', 'last');

const ARGUMENTS: ReadonlyMap<string, Argument> = new Map(
  Object.entries({
    '%buffer': argument(String.raw`\d+`, 'a number', 'last'),
    '%class': argument(`${NAME}(?:${GAP}*${GENERIC})?`, 'the name of a class', 'required'),
    '%ctorarg': argument(`${TYPE}${GAP}+${NAME}`, 'a type and a name', 'required'),
    '%cupsym': argument(QUALIFIED, 'the name of a class', 'last'),
    '%eofclose': argument('true|false', 'true or false', 'optional'),
    '%eofthrow': EXCEPTIONS,
    '%extends': argument(CLASS, 'the name of a class', 'required'),
    '%function': argument(NAME, 'the name of a method', 'required'),
    '%implements': argument('.*', 'the names of interfaces', 'required'),
    '%include': argument('.*', 'the path of a file', 'required'),
    '%initthrow': EXCEPTIONS,
    '%no-warn': WARNING,
    '%scanerror': argument(QUALIFIED, 'the name of an exception', 'last'),
    '%suppress': WARNING,
    '%throws': EXCEPTIONS,
    '%token_size_limit': argument(
      String.raw`[1-9]\d*|0x[\dA-Fa-f]+|0[0-7]+|${QUALIFIED}`,
      'a number or the name of a constant',
      'last',
    ),
    '%type': argument(TYPE, 'a Java type', 'required'),
    '%unicode': argument(String.raw`[1-9]\d*(?:\.\d+){0,2}`, 'a version', 'optional'),
    '%warn': WARNING,
    '%yylexthrow': EXCEPTIONS,
  }),
);

const SWITCHES = new Set(
  `%16bit %7bit %8bit %abstract %apiprivate %byaccj %caseless %char %column %cup %cup2 %cupdebug %debug %final %full %ignorecase
  %int %integer %intwrap %line %no_suppress_warnings %notunix %pack %public %standalone %yyeof`.split(/\s+/),
);

const RETIRED = ['%switch', '%table'];
const WARNINGS = [
  'all',
  'ctor-debug',
  'cupsym-after-cup',
  'empty-match',
  'macro-unused',
  'never-match',
  'not-at-bol',
  'unicode-too-long',
];

export function directiveAt(text: string, start: number): Found {
  const line = text.slice(0, lineEnd(text.slice(0, start + LONGEST), start));
  const word = copied(matchAt(/%(?:no-warn\b|[\w$]*)/y, line, start)?.[0] ?? '%', 0, LONGEST);
  const span = { start, end: start + word.length };
  const expected = ARGUMENTS.get(word);
  if (!expected && !SWITCHES.has(word)) return stray(text, unknown(text, word, span));
  const written = (expected && matchAt(expected.form, line, span.end)?.[0]) ?? '';
  const end = span.end + written.length;
  const value = copied(written.trim(), 0, LONGEST);
  const mistake = expected && mistakeIn(text, { ...span, name: word }, expected, end);
  const length = mistake ? afterLine(text, end) : withBlankRest(text, end);
  const reason = mistake ?? (expected === WARNING ? unknownWarning(value, end) : undefined);
  return { kind: 'directive', span, word, argument: value, length, problem: reason };
}

function mistakeIn(text: string, word: Name, { wanted, need }: Argument, end: number): Problem | undefined {
  if (need === 'optional') return undefined;
  if (end === word.end) return problem('option-value', word, `${word.name} must be followed by ${wanted}.`);
  const next = afterBlanks(text, end);
  if (endsLine(text, next)) return undefined;
  if (/^\/[/*]/.test(text.slice(next, next + 2)))
    return need === 'required' || word.name === '%yylexthrow'
      ? undefined
      : commentAfterDirective(text, next, word.name);
  const mayFollow = need === 'required' && (text[next] === '%' || nameAt(text, next) !== undefined);
  return mayFollow
    ? undefined
    : problem('option-value', restOfLine(text, next), `${word.name} takes ${wanted}, and nothing more.`);
}

function unknownWarning(name: string, end: number): Problem | undefined {
  if (WARNINGS.includes(name.toLowerCase().replaceAll('_', '-'))) return undefined;
  const span = { start: end - name.length, end };
  const message = `JFlex has no warning called ${cited(name)}. It knows ${listed(WARNINGS)}.`;
  return problem('option-value', span, message, changeTo(span, nearestName(name, WARNINGS)));
}

function unknown(text: string, word: string, span: Span): Problem {
  if (RETIRED.includes(word) || word === '%option') {
    const message =
      word === '%option'
        ? '%option belongs to flex. JFlex has a directive for each setting, such as %line.'
        : `JFlex no longer has ${word}.`;
    return problem('unknown-directive', span, message, {
      title: 'Remove the line',
      edits: [replacement(restOfLine(text, span.start), '')],
    });
  }
  if (text[span.end] === '}')
    return problem('stray-text', { ...span, end: span.end + 1 }, `This ${cited(word)}} closes no block.`);
  const known = [...SWITCHES, ...ARGUMENTS.keys(), '%state', '%xstate'];
  const meant = known.find((each) => each === word.toLowerCase()) ?? nearestName(word, known);
  const message = `JFlex has no directive ${cited(word)}.${meant ? ` Did you mean ${meant}?` : ''}`;
  return problem('unknown-directive', span, message, changeTo(span, meant));
}
