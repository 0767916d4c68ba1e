// Every name that the code of a spec and its headers declares. It is gathered when an editor first asks.

import type { Environment, Header } from '../../actions/environment';
import type { Declaration, Outline } from '../../actions/names/declaration';
import { outlineOf } from '../../actions/names/outline';
import type { Runtime } from '../../actions/runtime';
import type { Code } from '../../actions/tokens';
import type { Grammar } from '../../spec/grammar';
import { allCode, codeAt, type PlacedCode, type Spec } from '../../spec/spec';
import { LIMITS } from '../../text/limits';
import { Attached, memoized } from '../../text/memo';
import type { Task } from '../../text/task';

/** A function or variable that the generator supplies. `type` names its type or its result's. */
export interface Supplied {
  readonly usage: string;
  readonly meaning: string;
  readonly type?: string;
}

/** An outline lasts as long as its code, so an edit costs only the piece that it touches. */
const outlinesOf = memoized<Code, WeakMap<Runtime, Outline>>(() => new WeakMap());

export class Names {
  /** The spec's own come first. */
  readonly declared = new Map<string, Declaration[]>();
  readonly headers = new Set<Header>();
  readonly pieces: ReadonlyMap<Code, PlacedCode>;
  readonly supplied: ReadonlyMap<string, Supplied>;
  readonly java: boolean;
  private readonly runtime: Runtime;
  private entry?: readonly Declaration[];

  constructor(
    readonly spec: Spec,
    readonly readHeader: Environment['readHeader'],
  ) {
    this.runtime = spec.program().runtime;
    this.java = this.runtime.java;
    this.pieces = new Map(allCode(spec).map((piece) => [piece.code, piece]));
    this.supplied = spec.dialect.suppliedNames(spec);
  }

  outline(code: Code, owner?: string): Outline {
    const outlines = outlinesOf(code);
    let outline = outlines.get(this.runtime);
    if (!outline) outlines.set(this.runtime, (outline = outlineOf(code, this.runtime, this.holds(code), owner)));
    return outline;
  }

  named(name: string): readonly Declaration[] {
    return this.declared.get(name) ?? [];
  }

  /** The variables of the code before the first rule, which C's actions share. */
  entryVariables(): readonly Declaration[] {
    return (this.entry ??= this.spec.code
      .filter(({ place }) => place === 'prologue' && !this.java)
      .flatMap(({ code }) => this.outline(code).regions.at(0)?.locals?.() ?? [])
      .filter(({ until }) => until === Infinity));
  }

  private holds(code: Code): 'declarations' | 'statements' {
    const { place = 'definitions', at = 0 } = this.pieces.get(code) ?? {};
    // Java's `user` code is either the head of the file or the body of a method.
    return place === 'definitions' || (place === 'user' && (!this.java || at === 0)) ? 'declarations' : 'statements';
  }
}

const gathered = new Attached<Spec, Names>();

/** Unlike the `Program`, it also follows an `#include <…>` that leads to a file of the project. */
export function* namesOf(
  spec: Spec,
  { readHeader, grammar }: Pick<Environment, 'readHeader'> & { readonly grammar?: Grammar },
): Task<Names> {
  const known = gathered.get(spec);
  if (known?.readHeader === readHeader) return known;
  const names = new Names(spec, readHeader);
  const { declared, headers } = names;
  const pending: Code[] = [...names.pieces.values()]
    .filter(({ place, code }) => place === 'definitions' || place === 'user' || code.text.includes('#'))
    .sort((a, b) => a.at - b.at)
    .map(({ code }) => code);
  const values = grammar?.values?.members();
  if (values) {
    headers.add(values);
    pending.push(values);
  }
  let [lookups, bytes] = [0, 0];
  for (const code of pending) {
    const { declarations, includes } = names.outline(code, code === values ? grammar?.values?.type : undefined);
    for (const each of declarations) if (!declared.get(each.at.text)?.push(each)) declared.set(each.at.text, [each]);
    for (const { written } of includes) {
      const header = ++lookups > LIMITS.includes ? undefined : readHeader(written, asHeader(code));
      if (!header || headers.has(header) || (bytes += header.text.length) > LIMITS.headerBytes) continue;
      headers.add(header);
      pending.push(header);
    }
    yield;
  }
  gathered.set(spec, names);
  return names;
}

export const asHeader = (code: Code): Header | undefined => ('path' in code ? (code as Header) : undefined);

/** The code that a cursor is in. Blanks just typed at its end count, though the spec's reader leaves them out. */
export function pieceAt(spec: Spec, offset: number): PlacedCode | undefined {
  const { bytes } = spec.source;
  let end = offset;
  while (bytes[end - 1] === ' ' || bytes[end - 1] === '\t') end--;
  return codeAt(spec, offset) ?? codeAt(spec, end);
}
