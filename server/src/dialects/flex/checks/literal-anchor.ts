import type { Finding } from '../../../checks/finding';
import { sitesWith } from '../../../checks/suspects';
import { significantTokens } from '../../../spec/written';
import { insertion, replacement, shifted } from '../../../text/span';
import { asFlexText, type FlexAnalysis } from '../meaning/spec';
import type { PatternToken } from '../syntax/pattern-tokens';

const isAny = (token: PatternToken | undefined, ...kinds: PatternToken['kind'][]): boolean =>
  token !== undefined && kinds.includes(token.kind);

const withInnerAnchor = sitesWith(/[(|/:]\^|\$[)|/]/);

/** `^` anchors only at the very start of a rule, and `$` at its very end. At the edge of a group or branch they look the same. */
export function* literalAnchors(analysis: FlexAnalysis): Iterable<Finding> {
  for (const { text: written, start, rule } of withInnerAnchor(analysis)) {
    const { text } = written;
    const tokens = significantTokens(asFlexText(written));
    for (const [i, token] of tokens.entries()) {
      const char = text[token.start];
      if (token.kind !== 'byte' || (char !== '^' && char !== '$')) continue;
      const [opens, closes] = [
        i === 0 || isAny(tokens[i - 1], 'open', 'bar', 'slash'),
        i === tokens.length - 1 || isAny(tokens[i + 1], 'close', 'bar', 'slash'),
      ];
      if (!(char === '^' ? opens : closes)) continue;
      // Alone in its branch it is a plain operator, as in `&|^`, unless it stands beside white space, as in `(\n|$)`.
      if (
        opens && closes
          ? !/\\[nrt]|" "|\[ |:space:/.test(text)
          : /^[^\w\\[("{.\])*+}]/.test(text[char === '^' ? token.end : token.start - 1])
      )
        continue;
      const span = shifted(token, start);
      const message = `This ${char} matches the character "${char}": it anchors only at the very ${char === '^' ? 'start' : 'end'} of a rule. Give this case its own rule, or write \\${char}.`;
      const wrapsAll =
        rule !== undefined &&
        !tokens.some(({ kind }) => kind === 'bar') &&
        (char === '^' ? text.startsWith('(^') && i === 1 : text.endsWith('$)') && i === tokens.length - 2);
      const moved = [replacement(span, ''), insertion(char === '^' ? start : start + text.length, char)];
      yield {
        code: 'literal-anchor',
        span,
        message,
        rule,
        fixes: () => [
          wrapsAll ? { title: `Move the ${char} out of the group`, edits: moved } : undefined,
          { title: `Escape the ${char}`, edits: [insertion(span.start, '\\')] },
        ],
      };
    }
  }
}
