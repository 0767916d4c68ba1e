// The names of code as it is written: macros not inserted, and every arm of an `#if` kept. The trees of `parser/` tell
// what code does, and have lost what an editor must point at.

import type { Span } from '../../text/span';
import type { Lexeme } from '../tokens';

/** The last part of a type's name, and that of its last template argument: `Entry` in `std::shared_ptr<Entry>`. */
export interface TypeName {
  readonly name: string;
  readonly argument?: string;
}

/** What a declaration lies in. */
export interface Home {
  /** The class, record or scoped enumeration that it is a member of. */
  readonly owner?: string;
  /** A namespace or plain enumeration, which may stand before the name and need not. */
  readonly space?: string;
  /** For a local name, the offset at which it is forgotten. */
  readonly until?: number;
}

/** Spans count in the code of `at`. */
export interface Declaration extends Home {
  readonly kind: 'macro' | 'function' | 'variable' | 'parameter' | 'enumerator' | 'type';
  readonly at: Lexeme;
  /** What to show of it. `b` in `int a, b` has two parts. */
  readonly parts: readonly Span[];
  /** For a prototype, `extern` and `struct T;`. */
  readonly isForward?: boolean;
  /** Of a variable, of a function's result, or what a type is another name for. */
  readonly type?: TypeName;
  /** The last token of the expression that has its type: a macro's body, or the first value of an `auto`. */
  readonly like?: Lexeme;
  /** For the variable of a loop over a range. */
  readonly isElement?: boolean;
  readonly parameters?: readonly Span[];
  readonly bases?: readonly string[];
}

/** A class, a function or a macro, in which names have meanings of their own. */
export interface Region extends Span {
  readonly owner?: string;
  /** Read when first asked for. */
  readonly locals?: () => readonly Declaration[];
}

export interface Outline {
  readonly declarations: readonly Declaration[];
  /** An inner one comes after the one that holds it. */
  readonly regions: readonly Region[];
  readonly includes: readonly (Span & { readonly written: string })[];
}
