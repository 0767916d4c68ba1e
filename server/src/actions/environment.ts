// What the code of a spec depends on outside the spec.

/** A file that code includes, as a byte string. The object lasts for as long as its text stays the same. */
export interface Header {
  readonly text: string;
  readonly path: string;
}

/**
 * Finds a quoted `#include` of the spec, or of the header `from`. It is asked again on every edit, so it must be quick,
 * and it must not wait: a host that is still loading the file gives nothing, and has the spec read again later.
 */
export type ReadHeader = (written: string, from: Header | undefined) => Header | undefined;

/** A value for a macro or an outside variable. `null` says that a macro is not defined. */
export type Defines = Readonly<Record<string, string | number | boolean | null>>;

export interface Environment {
  readonly readHeader: ReadHeader;
  readonly defines: Defines;
  /** The words of the parser's grammar, and which of them are its tokens as code names them. */
  readonly grammar?: { readonly words: ReadonlySet<string>; isToken(name: string): boolean };
}
