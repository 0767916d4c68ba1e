import type { Analysis } from '../analysis/analysis';
import { ByteSet } from '../automata/byte-set';
import { classMembers } from '../spec/print';
import { changeTo } from '../spec/problem';
import { type Piece, significantTokens } from '../spec/written';
import { replacement, shifted } from '../text/span';
import type { Finding, Fix } from './finding';
import { sitesWith } from './suspects';

const withLazyRepeat = sitesWith(/[*+]\?/);

/** In flex the `?` of `*?` only makes the repeat optional. */
export function* lazyQuantifiers(analysis: Analysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const { text: written, start, rule } of withLazyRepeat(analysis)) {
    const { text } = written;
    const tokens = significantTokens(written);
    for (const [i, token] of tokens.entries()) {
      if (
        token.kind !== 'repeat' ||
        tokens[i + 1]?.kind !== 'repeat' ||
        !/^[*+]\?/.test(text.slice(token.start, token.start + 2))
      )
        continue;
      const span = shifted({ start: token.start, end: token.end + 1 }, start);
      const message = `${spec.dialect.generator} has no lazy repeats: ${text[token.start]}? matches as much as it can, like *. To stop at a delimiter, exclude it, as in [^>]*.`;
      const closer = onlyByte(tokens[i + 2]);
      const fixes = (): (Fix | undefined)[] => {
        const meant =
          closer === undefined || tokens[i - 1]?.kind !== 'dot' || tokens.length > i + 3
            ? undefined
            : `[^${classMembers(ByteSet.of([10, closer]))}]${text[token.start]}`;
        return [
          changeTo({ start: span.start - 1, end: span.end }, meant),
          { title: 'Change to *, which matches the same', edits: [replacement(span, '*')] },
        ];
      };
      yield { code: 'lazy-quantifier', span, message, rule, fixes };
    }
  }
}

function onlyByte(token: Piece | undefined): number | undefined {
  return token?.kind === 'byte'
    ? token.byte
    : token?.kind === 'string' && token.bytes.length === 1
      ? token.bytes.charCodeAt(0)
      : undefined;
}
