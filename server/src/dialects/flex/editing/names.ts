import type { Occurrence } from '../../../spec/spec';
import { excerpt } from '../../../text/phrases';
import { isName } from '../../../text/reading';

const RESERVED = new RegExp(
  `^(?:yy.*|YY.*|${`BEGIN ECHO REJECT EOF NULL FILE auto bool break case char class const continue default delete do double else enum
  extern false float for goto if inline input int long namespace new operator private public register return short signed sizeof static struct
  switch template this true typedef union unput unsigned using void volatile while`
    .split(/\s+/)
    .join('|')})$`,
);

export function objectionTo(name: string, kind: Occurrence['kind']): string | undefined {
  const shown = excerpt(name);
  if (!isName(name) || name.length > 1000)
    return `"${shown}" is no valid name. It must begin with a letter or _, followed by letters, digits or _.`;
  const clashes = kind === 'condition' && (name.includes('-') || RESERVED.test(name));
  return clashes ? `A start condition becomes a C macro, so it cannot be called ${shown}.` : undefined;
}
