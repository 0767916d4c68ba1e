// The type of what stands before a `.` or `->`, as far as the names in declarations tell it.

import type { Declaration, TypeName } from '../../actions/names/declaration';
import { isCloser, isOpener } from '../../actions/names/reading';
import { isTypeWord } from '../../actions/parser/types';
import { type Lexeme, tokenIndexAt, tokensOf } from '../../actions/tokens';
import type { Names } from './names';
import { type Effort, isAccess, principal, resolve } from './resolve';

const LONGEST_LINEAGE = 30;
const POINTS = /_ptr$|^optional$/;
/** The methods of the libraries' containers and pointers that give what they hold. */
const GIVES_ELEMENT = new Set(['at', 'back', 'front', 'get', 'top', 'value', 'peek', 'pop']);

/** A type, what it is another name for, and its bases. `->` leads through a smart pointer. */
export function lineageOf(names: Names, type: TypeName, throughPointer = false): string[] {
  const types = [type];
  for (const { name, argument } of types) {
    const next = names.named(name).flatMap((each): TypeName[] => {
      if (each.kind === 'macro') return typeInMacro(each);
      return each.kind === 'type'
        ? [...(each.type ? [each.type] : []), ...(each.bases ?? []).map((base) => ({ name: base }))]
        : [];
    });
    if (throughPointer && argument && POINTS.test(name)) next.push({ name: argument });
    for (const each of next)
      if (types.length < LONGEST_LINEAGE && !types.some((known) => known.name === each.name)) types.push(each);
  }
  return types.map(({ name }) => name);
}

/** As in `#define YY_EXTRA_TYPE struct state *`. */
function typeInMacro({ like, at, parameters }: Declaration): TypeName[] {
  if (!like || parameters) return [];
  const tokens = tokensOf(like.code);
  const body = tokens.slice(tokenIndexAt(tokens, at.start) + 1, tokenIndexAt(tokens, like.start) + 1);
  const name = typeWrittenAs(body);
  return name ? [{ name }] : [];
}

/** The name in `const struct a::b *`, or nothing if the tokens are no type. */
export function typeWrittenAs(tokens: readonly Lexeme[]): string | undefined {
  const isType = tokens.every(({ kind, text }) => kind === 'name' || /^(?:::|[*&])$/.test(text));
  return isType ? tokens.findLast(({ kind, text }) => kind === 'name' && !isTypeWord(text))?.text : undefined;
}

/** The index of the bracket that is still open before `index`, or -1. */
function openerBefore(tokens: readonly Lexeme[], index: number): number {
  for (let at = index - 1, depth = 0; at >= 0 && at > index - 2_000; at--) {
    const { text } = tokens[at];
    if (isCloser(text)) depth++;
    else if (isOpener(text) && depth-- === 0) return at;
  }
  return -1;
}

/** Of the operand that ends before `index`. A pointer or an array counts as what it holds. */
export function typeBefore(
  names: Names,
  tokens: readonly Lexeme[],
  index: number,
  effort: Effort,
): TypeName | undefined {
  const last = tokens[index - 1] as Lexeme | undefined;
  if (!last || effort.left-- <= 0) return undefined;
  if (last.kind === 'name') return typeOfName(names, tokens, index - 1, effort);
  const open = last.text === ']' || last.text === ')' ? openerBefore(tokens, index - 1) : -1;
  if (open < 0) return undefined;
  if (last.text === ']') return elementOf(names, typeBefore(names, tokens, open, effort));
  const callee = tokens[open - 1] as Lexeme | undefined;
  if (callee?.text === '>') return templateResult(tokens, open - 1);
  const isMacroBody = tokens[open - 2]?.text === 'define';
  if (callee?.kind === 'name' && callee.text !== 'return' && !isMacroBody)
    return typeOfName(names, tokens, open - 1, effort);
  const inner = tokens.slice(open + 2, index);
  const cast = tokens[open + 1].text === '(' ? inner.findIndex(({ text }) => text === ')') : -1;
  const isCast = cast > 0 && (inner[cast + 1]?.kind === 'name' || inner[cast + 1]?.text === '(');
  const name = isCast ? typeWrittenAs(inner.slice(0, cast)) : undefined;
  return name ? { name } : typeBefore(names, tokens, index - 1, effort);
}

function elementOf(names: Names, whole: TypeName | undefined): TypeName | undefined {
  const name = whole?.argument ?? names.named(whole?.name ?? '').find(({ kind }) => kind === 'type')?.type?.argument;
  return name ? { name } : whole;
}

/** Of `static_cast<T *>(…)` and `make_shared<T>(…)`, whose `>` is at `close`. */
function templateResult(tokens: readonly Lexeme[], close: number): TypeName | undefined {
  let open = close;
  while (open > 1 && open > close - 12 && tokens[open].text !== '<') open--;
  const [callee, name] = [tokens[open - 1]?.text ?? '', typeWrittenAs(tokens.slice(open + 1, close))];
  if (name && /^make_(?:shared|unique)$/.test(callee)) return { name: 'shared_ptr', argument: name };
  return name && callee.endsWith('_cast') ? { name } : undefined;
}

function typeOfName(names: Names, tokens: readonly Lexeme[], index: number, effort: Effort): TypeName | undefined {
  const token = tokens[index];
  // Of a setter and a getter with one name, only the getter has members.
  const declaration = principal(names, resolve(names, token, effort)).find(
    ({ type, kind }) => kind !== 'function' || type?.name !== 'void',
  );
  if (declaration?.kind === 'type') return { name: token.text };
  if (declaration?.like) {
    const theirs = tokensOf(declaration.like.code);
    const type = typeBefore(names, theirs, tokenIndexAt(theirs, declaration.like.start) + 1, effort);
    return declaration.isElement ? elementOf(names, type) : type;
  }
  if (declaration) return declaration.type;
  const name = !isAccess(tokens[index - 1]?.text)
    ? names.supplied.get(token.text)?.type
    : GIVES_ELEMENT.has(token.text) && typeBefore(names, tokens, index - 1, effort)?.argument;
  return name ? { name } : undefined;
}
