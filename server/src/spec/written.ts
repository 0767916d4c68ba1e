// A pattern as it is written. This much is known even of one that does not parse.

import type { Span } from '../text/span';

/** `*`, `+` or `?`; `{n}`; `{n,}` or `{n,m}`. */
export type RepeatForm = 'operator' | 'exact' | 'bounds';

/** `operator` is any other sign that combines patterns, and `byte` one byte that stands for itself. A `blank` is listed only where it has a meaning. */
export type Piece = Span &
  (
    | { readonly kind: 'byte'; readonly byte: number }
    | { readonly kind: 'string'; readonly bytes: string }
    | { readonly kind: 'reference'; readonly name: string }
    | { readonly kind: 'repeat'; readonly min: number; readonly max: number; readonly form: RepeatForm }
    /** `names` are those of the definitions that are used inside it. */
    | { readonly kind: 'class'; readonly names?: readonly string[] }
    | { readonly kind: 'dot' | 'open' | 'close' | 'bar' | 'slash' | 'caret' | 'dollar' | 'eof' }
    | { readonly kind: 'union' | 'difference' | 'operator' | 'invalid' | 'blank' | 'comment' }
  );

/** A rule's pattern or a definition's body. Offsets count from its first byte. */
export interface Written {
  readonly text: string;
  readonly tokens: readonly Piece[];
}

/** The tokens that a pattern surely consists of: a definition's body may go on with a comment after a blank. */
export function significantTokens<T extends Piece>({ tokens }: { readonly tokens: readonly T[] }): readonly T[] {
  let depth = 0;
  const end = tokens.findIndex((token, i) => {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    return token.kind === 'blank' && depth <= 0 && tokens[i + 1]?.kind === 'slash';
  });
  return end < 0 ? tokens : tokens.slice(0, end);
}
