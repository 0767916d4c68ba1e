import { isMentioned } from '../spec/code/mentions';
import { conditionNamed, type Occurrence, type Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { type Edit, replacement } from '../text/span';
import { occurrencesOf, symbolAt } from './symbols';

/** Throws a `Refusal` for what cannot be renamed. */
export function renameTarget(spec: Spec, offset: number): Occurrence {
  const symbol = symbolAt(spec, offset);
  if (!symbol) throw new Refusal('Only definitions and start conditions can be renamed.');
  if (symbol.name === spec.conditions[0].name && symbol.kind === 'condition')
    throw new Refusal(`${symbol.name} is built into ${spec.dialect.generator} and cannot be renamed.`);
  return symbol;
}

export function rename(spec: Spec, offset: number, name: string): Edit[] {
  const symbol = renameTarget(spec, offset);
  if (name === symbol.name) return [];
  const shown = excerpt(name);
  const objection = spec.dialect.objectionTo(name, symbol.kind);
  if (objection) throw new Refusal(objection);
  if (
    occurrencesOf(spec, { ...symbol, name }).length > 0 ||
    (symbol.kind === 'condition' && conditionNamed(spec, name))
  )
    throw new Refusal(`The ${symbol.kind} ${shown} already exists.`);
  if (symbol.kind === 'condition' && isMentioned(spec, name))
    throw new Refusal(`The code already uses the name ${shown}, and a start condition would clash with it.`);
  return occurrencesOf(spec, symbol).map((each) => replacement(each, name));
}
