import type { Declaration } from '../../actions/names/declaration';
import { BASE_WORDS } from '../../actions/parser/types';
import { lexed } from '../../actions/tokens';
import { isSubsequence } from '../../text/nearest-name';
import { excerpt } from '../../text/phrases';
import type { Completion, Completions } from '../completion';
import { commentOn, labelOf } from './excerpts';
import { type Names, pieceAt } from './names';
import { belongsTo, isAccess, localsAt, ownerAt, ownersAfter, principal, someEffort } from './resolve';
import { lineageOf } from './types';

/** Headers declare thousands of names. The editor asks again as the word grows. */
const MOST_ITEMS = 200;

const KINDS: Readonly<Record<Declaration['kind'], Completion['kind']>> = {
  macro: 'macro',
  function: 'function',
  variable: 'variable',
  parameter: 'variable',
  enumerator: 'token',
  type: 'type',
};

/** Adds the names that are in force to what the dialect offers in code. Each inserts itself and nothing else. */
export function withCodeNames(names: Names, offered: Completions): Completions {
  const { span } = offered;
  const piece = pieceAt(names.spec, span.end);
  const typed = names.spec.source.slice(span).toLowerCase();
  if (/^\d/.test(typed)) return { span, items: [] };
  const code = piece?.code ?? { text: '' };
  const offset = span.start - (piece?.at ?? 0);
  const { tokens } = lexed(code);
  const index = tokens.findLastIndex(({ end }) => end <= offset);
  const before = tokens[index]?.text;
  // The name of something new is the typist's to choose.
  const isNew = before === 'define' || (BASE_WORDS.has(before) && !/signed$|^long$/.test(before));
  if (isNew) return { span, items: [] };

  const isMember = isAccess(before) && !(names.java && before === '->');
  const owner = ownerAt(names, code, offset);
  const homes = isMember
    ? ownersAfter(names, tokens, index, someEffort())
    : [...(owner === undefined ? [] : lineageOf(names, { name: owner })), undefined];
  const isTyped = ({ at }: Declaration): boolean => at.code === code && at.start === offset;
  const fits = (name: string): boolean => isSubsequence(typed, name.toLowerCase());
  const found = new Map<string, Declaration>();
  for (const local of isMember ? [] : localsAt(names, code, offset).reverse())
    if (!isTyped(local) && fits(local.at.text)) found.set(local.at.text, local);
  for (const [name, all] of homes.length > 0 ? names.declared : []) {
    if (found.has(name) || !fits(name)) continue;
    const inForce = all.filter(
      (each) => !isTyped(each) && (each.kind === 'macro' ? !isMember : homes.some((home) => belongsTo(each, home))),
    );
    if (inForce.length > 0) found.set(name, principal(names, inForce)[0]);
  }

  const known = new Set(offered.items.map(({ label }) => label));
  const begins = ({ at }: Declaration): number => Number(at.text.toLowerCase().startsWith(typed));
  const ranked = [...found.values()].filter(({ at }) => !known.has(at.text)).sort((a, b) => begins(b) - begins(a));
  const items = ranked.slice(0, MOST_ITEMS).map((each): Completion => ({
    label: names.spec.source.codec.decode(each.at.text),
    kind: each.kind === 'variable' && each.owner !== undefined ? 'field' : KINDS[each.kind],
    detail: excerpt(labelOf(names, each), 100),
    meaning: commentOn(names, each) || undefined,
  }));
  return { span, items: [...offered.items, ...items], isPartial: ranked.length > MOST_ITEMS };
}
