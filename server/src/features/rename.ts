import { isMentioned } from '../spec/code/mentions';
import { conditionNamed, type Spec } from '../spec/spec';
import { isName } from '../syntax/reading';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { type Edit, replacement } from '../text/span';
import { type Occurrence, occurrencesOf, symbolAt } from './symbols';

const RESERVED = new RegExp(
  `^(?:yy.*|YY.*|${`BEGIN ECHO REJECT EOF NULL FILE auto bool break case char class const continue default delete do double else enum
  extern false float for goto if inline input int long namespace new operator private public register return short signed sizeof static struct
  switch template this true typedef union unput unsigned using void volatile while`
    .split(/\s+/)
    .join('|')})$`,
);

/** Throws a `Refusal` for what cannot be renamed. */
export function renameTarget(spec: Spec, offset: number): Occurrence {
  const symbol = symbolAt(spec, offset);
  if (!symbol) throw new Refusal('Only definitions and start conditions can be renamed.');
  if (symbol.name === 'INITIAL' && symbol.kind === 'condition')
    throw new Refusal('INITIAL is built into flex and cannot be renamed.');
  return symbol;
}

export function rename(spec: Spec, offset: number, name: string): Edit[] {
  const symbol = renameTarget(spec, offset);
  if (name === symbol.name) return [];
  const shown = excerpt(name);
  if (!isName(name) || name.length > 1000)
    throw new Refusal(
      `"${shown}" is no valid name. It must begin with a letter or _, followed by letters, digits or _.`,
    );
  if (
    occurrencesOf(spec, { ...symbol, name }).length > 0 ||
    (symbol.kind === 'condition' && conditionNamed(spec, name))
  )
    throw new Refusal(`The ${symbol.kind} ${shown} already exists.`);
  if (symbol.kind === 'condition') {
    if (name.includes('-') || RESERVED.test(name))
      throw new Refusal(`A start condition becomes a C macro, so it cannot be called ${shown}.`);
    if (isMentioned(spec, name))
      throw new Refusal(`The code already uses the name ${shown}, and a start condition's macro would replace it.`);
  }
  return occurrencesOf(spec, symbol).map((each) => replacement(each, name));
}
