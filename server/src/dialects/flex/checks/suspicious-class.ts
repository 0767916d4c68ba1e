// Inside brackets nearly every character stands for itself, and people expect otherwise in a handful of ways.

import { ByteSet } from '../../../automata/byte-set';
import type { Finding } from '../../../checks/finding';
import { suspectSites } from '../../../checks/suspects';
import { classMembers } from '../../../spec/print';
import { changeTo, cited } from '../../../spec/problem';
import { significantTokens } from '../../../spec/written';
import { memoized } from '../../../text/memo';
import { clipped } from '../../../text/phrases';
import { shifted, type Span } from '../../../text/span';
import { asFlexText, type FlexAnalysis, type FlexSpec } from '../meaning/spec';
import { type CharClass, type ClassMember, POSIX_CLASSES } from '../syntax/char-class';
import type { PatternText } from '../syntax/pattern-tokens';
import { brokenCasePairs } from './case-pairs';

/** A class as written. `parts` is the text of each member. */
interface WrittenClass extends CharClass {
  readonly text: string;
  readonly parts: readonly string[];
  readonly pattern: PatternText;
}

/** `meant` replaces `span`, which is the whole class unless it is given. */
interface Suspicion {
  readonly message: string;
  readonly meant?: string;
  readonly span?: Span;
}

const withOddClass = suspectSites(
  (written) =>
    written.text.includes('[') &&
    classesIn(asFlexText(written)).some((each) => each.suspicion ?? /\{[A-Za-z_]|^\[[\w-]+\]$/.test(each.written.text)),
);

export function* suspiciousClasses(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const { text, start, rule } of withOddClass(analysis)) {
    for (const { written, suspicion: standing } of classesIn(asFlexText(text))) {
      const suspicion = definitionInside(spec, written) ?? standing;
      if (!suspicion) continue;
      const { message, meant } = suspicion;
      const span = shifted(suspicion.span ?? written, start);
      yield {
        code: 'suspicious-class',
        span,
        message,
        rule,
        fixes: () => [changeTo(span, meant)],
      };
    }
  }
  yield* brokenCasePairs(analysis);
}

/** A quick test that most classes fail: a separator, brace or bracket, two quotes, a word, or a range other than the usual ones. */
const MAY_BE_ODD = /.[,|{:[].|'.*'|".*"|^\[[A-Za-z_]{3,}\]|\d\d|[^aA0[^\\]-[^\]]|a-[^zf]|A-[^ZF]|0-\D/;

/** Each class that might be suspicious, with what can be told from the pattern alone. */
const classesIn = memoized((pattern: PatternText) =>
  significantTokens(pattern).flatMap((token) => {
    if (token.kind !== 'class') return [];
    const text = pattern.text.slice(token.start, token.end);
    if (!MAY_BE_ODD.test(text)) return [];
    const { start, end, negated, members } = token.value;
    const written = {
      start,
      end,
      negated,
      members,
      text,
      parts: members.map((member) => pattern.text.slice(member.start, member.end)),
      pattern,
    };
    return {
      written,
      suspicion:
        barePosixName(written) ??
        flagsInside(written) ??
        nestedClass(written) ??
        quotes(written) ??
        oddRange(written) ??
        separators(written) ??
        numberRange(written),
    };
  }),
);

/** A class with these members, in which a dash or caret that has moved keeps its meaning. */
function classOf({ negated }: WrittenClass, parts: readonly string[]): string {
  return `[${negated ? '^' : ''}${[...new Set(parts)].map((part) => (/^[-^\]]$/.test(part) ? `\\${part}` : part)).join('')}]`;
}

function definitionInside({ definitions }: FlexSpec, { text }: WrittenClass): Suspicion | undefined {
  const braced = /\{([A-Za-z_][\w-]*)\}/g;
  const name = [...text.matchAll(braced)].find((match) => definitions.has(match[1]))?.[1];
  if (!name) {
    const bare = text.slice(1, -1);
    return bare.length > 2 && definitions.has(bare)
      ? {
          message: `This class matches one letter of "${cited(bare)}". To use the definition, write {${cited(bare)}}.`,
          meant: `{${bare}}`,
        }
      : undefined;
  }
  const membersOf = (inner: string): string | undefined =>
    /^\[([^^\]-](?:\\.|[^\]\\])*)(?<!-)\]$/.exec(definitions.get(inner)?.body.text ?? '')?.[1];
  const names = [...text.matchAll(braced)].map((match) => match[1]);
  const rest = text.replace(braced, '').replaceAll('|', '');
  const meant = names.every(membersOf)
    ? text.replace(/\}\|\{/g, '}{').replace(braced, (_, inner: string) => membersOf(inner) ?? '')
    : text[1] === '^'
      ? undefined
      : `(${[...names.map((each) => `{${each}}`), ...(rest === '[]' ? [] : [rest])].join('|')})`;
  return {
    message: `Definitions are not inserted inside brackets, so this class matches the braces and letters of {${cited(name)}}. Use it outside the brackets.`,
    meant,
  };
}

function barePosixName({ text }: WrittenClass): Suspicion | undefined {
  const [, caret, name] = /^\[(\^?):([a-z]+):\]$/.exec(text) ?? [];
  if (!POSIX_CLASSES.has(name)) return undefined;
  const meant = `[${caret}[:${name}:]]`;
  return {
    message: `This class lists the characters of ":${name}:". The named class needs brackets of its own: ${meant}.`,
    meant,
  };
}

function flagsInside({ text }: WrittenClass): Suspicion | undefined {
  const [, flags, members] = /^\[\?(i|[isx]{2,3}):(.+)\]$/.exec(text) ?? [];
  if (!flags) return undefined;
  const meant = `(?${flags}:[${members}])`;
  return {
    message: `Flags have no meaning inside brackets, so this class also matches "?" and ":". Write ${cited(meant)}.`,
    meant,
  };
}

function nestedClass({ pattern, start, end, parts, members }: WrittenClass): Suspicion | undefined {
  const opens = parts.some(
    (part, i) => part === '[' && (members[i + 1]?.kind === 'range' || /^\w/.test(parts[i + 1] ?? '')),
  );
  const closer = opens
    ? pattern.tokens.find((token) => token.start >= end && token.kind === 'byte' && pattern.text[token.start] === ']')
    : undefined;
  if (!closer) return undefined;
  const span = { start, end: closer.end };
  const inner = pattern.text
    .slice(start + 1, closer.start)
    .replace(/\[:\w+:\]|\\.|[[\]]/g, (part) => (part.length > 1 ? part : ''));
  return {
    message:
      'Classes do not nest: the first ] ends this one, and the last ] must appear in the input. Remove the inner brackets.',
    meant: `[${inner}]`,
    span,
  };
}

function quotes(written: WrittenClass): Suspicion | undefined {
  const { text } = written;
  const quote = /^\[\^?(?:'(?:\\.|[^'])'[-,| ]*)+\]$/.test(text)
    ? "'"
    : /^\[(?:"[^"\\]+"[-,| ]*)+\]$/.test(text)
      ? '"'
      : undefined;
  if (!quote) return undefined;
  const items = [...text.matchAll(quote === '"' ? /"([^"]+)"(-(?="))?/g : /'(\\.|[^'])'(-(?='))?/g)];
  const isWords = items.some(([, item]) => item.length > 1 && item[0] !== '\\');
  const members = items.map(([, item, dash]) => (/^[-^\]]$/.test(item) ? `\\${item}` : item) + (dash ?? '')).join('');
  const meant = isWords
    ? `(${items.map(([, item]) => `"${item}"`).join('|')})`
    : `[${written.negated ? '^' : ''}${members}]`;
  return {
    message: `Quotes have no meaning inside brackets, so this class matches one character, which may be ${quote}. ${isWords ? 'Write alternatives in parentheses' : 'Remove the quotes'}.`,
    meant,
  };
}

const kindOf = (byte: number): string =>
  String.fromCharCode(byte)
    .replace(/[a-z]/, 'a')
    .replace(/[A-Z]/, 'A')
    .replace(/\d/, '0')
    .replace(/[^aA0]/, '.');

function oddRange(written: WrittenClass): Suspicion | undefined {
  const { members, parts } = written;
  const isOdd = (member: ClassMember, i: number): boolean => {
    if (member.kind !== 'range' || /\\[x\d]|[^ -~]|\\[a-z]/.test(parts[i]) || /^[ !#:]|[~@`]$/.test(parts[i]))
      return false;
    return (
      kindOf(member.low) !== kindOf(member.high) ||
      (kindOf(member.low) === '.' && member.high - member.low > 0 && parts[i] !== ',-.')
    );
  };
  // Several ranges of punctuation in one class are the work of someone with an ASCII table.
  const punctuation = members.filter(
    (member) => member.kind === 'range' && kindOf(member.low) === '.' && member.low < 127,
  );
  const index = punctuation.length > 1 ? -1 : members.findIndex(isOdd);
  const range = members[index];
  if (range?.kind !== 'range') return undefined;
  const letters = kindOf(range.low) === 'A' && kindOf(range.high) === 'a';
  const [low, high] = [range.low, range.high].map((byte) => classMembers(ByteSet.single(byte)));
  const extra = letters
    ? ByteSet.range(91, 96)
    : ByteSet.range(range.low + 1, range.high - 1).minus(ByteSet.single(45));
  const effect =
    extra.size > 0 ? `it also matches ${clipped(`[${classMembers(extra)}]`, 40)}` : 'it does not match a dash';
  const advice = letters ? 'Write the two cases as two ranges.' : 'Write \\- to match a dash.';
  const meant = classOf(written, parts.with(index, letters ? `${low}-Za-${high}` : `${low}\\-${high}`));
  return { message: `${cited(parts[index])} is a range of character codes, so ${effect}. ${advice}`, meant };
}

function separators(written: WrittenClass): Suspicion | undefined {
  const { parts, text, negated } = written;
  const alike = (a = '', b = ''): boolean =>
    [/^[A-Za-z\d]/, /^[-+*/]$|^\\[-+*/]$/, /^ $|^\\[tnr]$/].some((kind) => kind.test(a) && kind.test(b));
  const separator = ['|', ','].find((each) => {
    const count = parts.filter((part) => part === each).length;
    const at = parts.indexOf(each);
    const spaced = parts[at + 1] === ' ' && parts.length > at + 2 ? at + 2 : at + 1;
    return (
      count > 1 ||
      (count === 1 &&
        alike(parts[at - 1], parts[spaced]) &&
        (/^[A-Za-z\d]/.test(parts[at - 1]) ? each === '|' || !negated : each === '|' && parts.length === 3))
    );
  });
  if (!separator) return undefined;
  const words = text.slice(1, -1).split(separator);
  const isWords = !negated && words.every((word) => /^[A-Za-z]+$/.test(word)) && words.some((word) => word.length > 1);
  const kept = parts.filter(
    (part, i) =>
      part !== separator && !(part === ' ' && parts[i - 1] === separator && separator === ',' && i < parts.length - 1),
  );
  return isWords
    ? {
        message: `A class matches one character, not one of several words. Write the words as alternatives in parentheses.`,
        meant: `(${words.join('|')})`,
      }
    : {
        message: `This class also ${negated ? 'excludes' : 'matches'} "${separator}". Remove it: the members of a class need nothing between them.`,
        meant: kept.length > 0 ? classOf(written, kept) : undefined,
      };
}

function numberRange({ text }: WrittenClass): Suspicion | undefined {
  const isNumbers = /^\[\d+-\d+\]$/.test(text) && text.length > 5 && (text[2] === '-' || text.length > 6);
  return isNumbers
    ? {
        message: `${cited(text)} matches one digit, not a range of numbers. Match [0-9]+ and check the value in the action.`,
      }
    : undefined;
}
