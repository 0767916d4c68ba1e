import type { Declaration } from '../../actions/names/declaration';
import { isCloser, isOpener } from '../../actions/names/reading';
import { lexed, type Lexeme } from '../../actions/tokens';
import type { Span } from '../../text/span';
import { commentOn, oneLine } from './excerpts';
import { type Names, pieceAt, type Supplied } from './names';
import { isAccess, principal, resolve } from './resolve';

export interface Signature {
  readonly label: string;
  /** In the label. */
  readonly parameters: readonly Span[];
  readonly meaning: string;
  /** The parameter that the cursor is at. It is past the last if there are too many arguments. */
  readonly active: number;
}

/** Of the innermost call around the cursor whose function we know, the overloads that fit first. */
export function signaturesAt(names: Names, cursor: number): Signature[] {
  const piece = pieceAt(names.spec, cursor);
  if (!piece) return [];
  const offset = cursor - piece.at;
  const { tokens, comments } = lexed(piece.code);
  if (comments.some(({ start, end }) => start < offset && offset < end)) return [];
  let [depth, commas] = [0, 0];
  for (let at = tokens.findLastIndex(({ end }) => end <= offset); at > 0; at--) {
    const { text } = tokens[at];
    if (depth === 0 && (text === ';' || text === '{')) break;
    if (isCloser(text)) depth++;
    else if (text === ',' && depth === 0) commas++;
    else if (isOpener(text) && depth > 0) depth--;
    else if (isOpener(text)) {
      // A parenthesis that only groups, and an index, belong to the call around them.
      if (text === '(' && tokens[at - 1].kind === 'name') return signaturesOf(names, tokens, at - 1, commas);
      commas = 0;
    }
  }
  return [];
}

function signaturesOf(names: Names, tokens: readonly Lexeme[], index: number, argument: number): Signature[] {
  const callee = tokens[index];
  const meaning = resolve(names, callee);
  if (meaning.some(({ at }) => at === callee)) return [];
  const supplied =
    meaning.length === 0 && !isAccess(tokens[index - 1]?.text) ? names.supplied.get(callee.text) : undefined;
  if (supplied) return ofSupplied(supplied, argument);
  const comment = meaning.map((each) => (each.isForward ? commentOn(names, each) : '')).find(Boolean) ?? '';
  const all = principal(names, meaning)
    .slice(0, 20)
    .flatMap((each) => ofDeclared(names, each, argument, comment));
  const fits = ({ active, parameters }: Signature): number => Number(active < parameters.length);
  return all.sort((a, b) => fits(b) - fits(a));
}

function ofSupplied({ usage, meaning }: Supplied, argument: number): Signature[] {
  const open = usage.indexOf('(');
  if (open < 0) return [];
  return [
    signature(
      usage.slice(0, open),
      usage
        .slice(open + 1, -1)
        .split(', ')
        .filter(Boolean),
      meaning,
      argument,
    ),
  ];
}

function ofDeclared(names: Names, declaration: Declaration, argument: number, fallback: string): Signature[] {
  const { at, parts, parameters, kind } = declaration;
  if (!parameters) return [];
  const head = oneLine(names, at.code, { start: kind === 'macro' ? at.start : parts[0].start, end: at.end });
  const shown = parameters.map((span) => oneLine(names, at.code, span));
  return [signature(head, shown, commentOn(names, declaration) || fallback, argument)];
}

function signature(head: string, parameters: readonly string[], meaning: string, argument: number): Signature {
  let end = head.length - 1;
  return {
    label: `${head}(${parameters.join(', ')})`,
    parameters: parameters.map(({ length }) => ({ start: end + 2, end: (end += 2 + length) })),
    meaning,
    active: parameters.at(-1)?.includes('...') ? Math.min(argument, parameters.length - 1) : argument,
  };
}
