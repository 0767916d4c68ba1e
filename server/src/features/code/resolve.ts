// What a name in code means. A member of something whose type we cannot tell means nothing.

import type { Declaration, Region, TypeName } from '../../actions/names/declaration';
import { TAG_WORDS } from '../../actions/parser/types';
import { type Code, type Lexeme, tokenIndexAt, tokensOf } from '../../actions/tokens';
import { touches } from '../../text/span';
import type { Names } from './names';
import { byName, innermostLocal, innermostRegion, scopeOf, typesAmong } from './scopes';
import { lineageOf, typeBefore } from './types';

/** The declarations of one thing, such as a function and its prototype, or all overloads. */
export type Meaning = readonly Declaration[];

/** Shared by all that one question leads to, since macros and `auto` can refer to each other without end. */
export interface Effort {
  left: number;
}

export const someEffort = (): Effort => ({ left: 200 });

export const isAccess = (text: string | undefined): boolean => text === '.' || text === '->' || text === '::';

const regionAt = (names: Names, code: Code, offset: number): Region | undefined =>
  innermostRegion(names.outline(code).regions, offset);

/** The class whose members need no object at an offset. */
export const ownerAt = (names: Names, code: Code, offset: number): string | undefined =>
  regionAt(names, code, offset)?.owner;

/** Whether this code has the variables of the code before the first rule. */
function inherits(names: Names, code: Code): boolean {
  const { place } = names.pieces.get(code) ?? {};
  return place === 'action' || place === 'between' || place === 'prologue';
}

/** The local names in force at an offset, the innermost first. */
export function localsAt(names: Names, code: Code, offset: number): Declaration[] {
  const own = (regionAt(names, code, offset)?.locals?.() ?? []).filter((each) => touches(scopeOf(each), offset));
  const inherited = inherits(names, code) ? names.entryVariables().filter(({ at }) => at.code !== code) : [];
  return [...own.reverse(), ...inherited];
}

/** The first of those that fits a name. */
function localFor(names: Names, { code, start, text }: Lexeme, wantsType: boolean): Declaration | undefined {
  const fitting = (all: readonly Declaration[]): readonly Declaration[] => (wantsType ? typesAmong(all) : all);
  const locals = regionAt(names, code, start)?.locals?.();
  const own = locals && innermostLocal(fitting(locals), text, start);
  if (own || !inherits(names, code)) return own;
  const inherited = byName(fitting(names.entryVariables())).get(text);
  return inherited?.find(({ at }) => at.code !== code);
}

/** The classes and namespaces in which to look for what follows the sign at `index`, the nearest first. */
export function ownersAfter(
  names: Names,
  tokens: readonly Lexeme[],
  index: number,
  effort: Effort,
): (string | undefined)[] {
  const [base, sign] = [tokens[index - 1] as Lexeme | undefined, tokens[index].text];
  if (sign === '::' && base?.kind !== 'name') return base?.text === '>' ? [] : [undefined];
  if (base?.text === 'this') {
    const owner = ownerAt(names, base.code, base.start);
    return owner === undefined ? [undefined] : lineageOf(names, { name: owner });
  }
  const type: TypeName | undefined =
    sign === '::' ? base && { name: base.text } : typeBefore(names, tokens, index, effort);
  return type ? lineageOf(names, type, sign === '->') : [];
}

export const belongsTo = ({ kind, owner, space }: Declaration, home: string | undefined): boolean =>
  kind !== 'macro' && (owner === home || (home !== undefined && space === home));

export function resolve(names: Names, token: Lexeme, effort = someEffort()): Meaning {
  if (effort.left-- <= 0) return [];
  const tokens = tokensOf(token.code);
  const index = tokenIndexAt(tokens, token.start);
  const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
  const all = names.named(token.text);
  const macros = all.filter(({ kind }) => kind === 'macro');
  const firstIn = (homes: readonly (string | undefined)[], wantsType: boolean): Meaning => {
    const found =
      homes.map((home) => all.filter((each) => belongsTo(each, home))).find(({ length }) => length > 0) ?? [];
    // C keeps the tags of records apart from other names.
    const fitting = found.filter(({ kind }) => (kind === 'type') === wantsType);
    return fitting.length > 0 || wantsType ? fitting : found;
  };

  const itself = all.find(({ at }) => at === token);
  if (itself) return itself.kind === 'macro' ? macros : firstIn([itself.owner], itself.kind === 'type');
  if (isAccess(before) && !(names.java && before === '->')) {
    const members = firstIn(ownersAfter(names, tokens, index - 1, effort), false);
    return members.length > 0 ? members : macros.filter(({ parameters }) => parameters && after === '(');
  }
  const owner = ownerAt(names, token.code, token.start);
  const wantsType = TAG_WORDS.has(before);
  // Java keeps methods apart from variables.
  const isMethod = names.java && after === '(';
  const local = isMethod ? undefined : localFor(names, token, wantsType);
  if (local) return [local];
  const found = firstIn([...(owner === undefined ? [] : lineageOf(names, { name: owner })), undefined], wantsType);
  if (found.length === 0 || macros.some(({ parameters }) => !parameters || after === '(')) return macros;
  return found;
}

/** What to go to and to show: the macro in force, and definitions rather than prototypes. */
export function principal({ spec }: Names, meaning: Meaning): Meaning {
  const inForce = meaning.length > 1 ? spec.program().macro(meaning[0].at.text)?.at : undefined;
  const defining = meaning.filter(({ isForward }) => !isForward);
  return (defining.length > 0 ? defining : meaning).toSorted(
    (a, b) => Number(b.at === inForce) - Number(a.at === inForce),
  );
}
