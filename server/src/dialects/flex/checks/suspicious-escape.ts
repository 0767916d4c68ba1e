import type { Finding } from '../../../checks/finding';
import { sitesWith } from '../../../checks/suspects';
import { literalText } from '../../../spec/print';
import { changeTo } from '../../../spec/problem';
import { significantTokens } from '../../../spec/written';
import { UTF8 } from '../../../text/codec';
import { asFlexText, type FlexAnalysis } from '../meaning/spec';
import type { PatternToken } from '../syntax/pattern-tokens';

/** What other tools mean by each escape: in words, and as members of a class. */
const CLASSES: Readonly<Record<string, readonly [string, string]>> = {
  d: ['digit', '0-9'],
  w: ['letter, digit or _', 'A-Za-z0-9_'],
  s: ['white space', '[:space:]'],
};

const ESCAPE =
  /\\(?:([dwsDWS])|u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|[ux]\{([\da-fA-F]{1,5})\}|([pP]\{\w+\})|(b)|(x(?![\da-fA-F])(?:\\\d[\da-fA-F])?|X[\da-fA-F]{2})|[^])/g;

const withOddEscape = sitesWith(/\\(?:[dwsDWSuUpPbX]|x(?![\da-fA-F]))/);

/** Flex knows few escapes. In any other, the backslash is dropped and the letter stands for itself. */
export function* suspiciousEscapes(analysis: FlexAnalysis): Iterable<Finding> {
  for (const { text, start, rule } of withOddEscape(analysis)) {
    const tokens = significantTokens(asFlexText(text));
    for (const match of text.text.matchAll(ESCAPE)) {
      const token = tokens.find(({ end }) => match.index < end);
      const explained =
        token && token.kind !== 'comment' && token.kind !== 'invalid' ? explain(match, token, text.text) : undefined;
      if (!explained) continue;
      const { message, meant } = explained;
      const span = { start: start + match.index, end: start + match.index + match[0].length };
      yield {
        code: 'suspicious-escape',
        span,
        message,
        rule,
        fixes: () => [changeTo(span, meant)],
      };
    }
  }
}

function explain(
  { 0: written, 1: letter, 2: short, 3: long, 4: braced, 5: property, 6: boundary, 7: hex, index }: RegExpExecArray,
  { kind }: PatternToken,
  text: string,
): { message: string; meant?: string } | undefined {
  if (letter) {
    const [words, members] = CLASSES[letter.toLowerCase()];
    const negated = letter < 'a';
    const whole = `[${negated ? '^' : ''}${members}]`;
    const meant = kind === 'byte' ? whole : kind === 'class' && !negated ? members : undefined;
    return {
      message: `In flex ${written} is just the letter "${letter}". For any ${negated ? 'character but a ' : ''}${words}, write ${whole}.`,
      meant,
    };
  }
  if (hex) return brokenHex(written);
  const code = short ?? long ?? braced;
  if (code) {
    const bytes = literalText(UTF8.encode(String.fromCodePoint(parseInt(code, 16))));
    const meant = kind === 'byte' ? bytes : kind === 'string' ? bytes.slice(1, -1) : undefined;
    return {
      message: `flex has no Unicode escapes, so ${written} is read as single characters. Write the character's UTF-8 bytes: ${bytes}.`,
      meant,
    };
  }
  if (property)
    return {
      message: `flex has no Unicode properties, so ${written} is read as single characters. Use a class such as [[:alpha:]], and [\\x80-\\xff] for other scripts.`,
    };
  const marksWord =
    boundary &&
    kind === 'byte' &&
    /^(?:\\b\(?[\w[{"].*|.*[A-Za-z]{2}[)"]?\\b)$/.test(text) &&
    (index === 0 || index === text.length - 2);
  return marksWord
    ? {
        message:
          'In flex \\b is the backspace character, not a word boundary. Remove it: the longest match already keeps words whole.',
        meant: undefined,
      }
    : undefined;
}

/** `\x` alone, `\x\80` or `\X80`. */
function brokenHex(written: string): { message: string; meant: string } {
  if (written === '\\x')
    return {
      message: 'Without hex digits, \\x matches the NUL byte. Add the digits, or write \\\\x for a backslash and an x.',
      meant: '\\\\x',
    };
  const meant = `\\x${written.slice(-2)}`;
  const effect = written[1] === 'X' ? `${written} is just the letter "X"` : '\\x without hex digits is the NUL byte';
  return { message: `In flex ${effect}. Write ${meant}.`, meant };
}
