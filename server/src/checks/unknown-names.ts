// Advice and fixes for a definition or a start condition that a spec uses and lacks.

import { changeTo, type Problem } from '../spec/problem';
import type { Spec } from '../spec/spec';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import type { Edit } from '../text/span';
import type { Finding } from './finding';

/** A first guess at what a name that is not defined yet stands for. */
const LIKELY_BODIES: readonly (readonly [RegExp, string])[] = [
  [/^(d|dig|digit)$/i, '[0-9]'],
  [/^(l|letter|alpha)$/i, '[A-Za-z]'],
  [/^(id|ident|identifier)$/i, '[A-Za-z_][A-Za-z0-9_]*'],
  [/^(num|number|int|integer|digits)$/i, '[0-9]+'],
  [/^(ws|space|whitespace|blank)$/i, '[ \\t]+'],
];

/** `define` writes a definition of the name with some body. */
export function unknownDefinition(
  spec: Spec,
  problem: Problem,
  advice: string,
  define: (body: string) => Edit,
): Pick<Finding, 'message' | 'fixes'> {
  const { name = '', message } = problem;
  const meant = nearestName(name, spec.definitions.keys());
  const body = LIKELY_BODIES.find(([names]) => names.test(name))?.[1] ?? `"${name}"`;
  return {
    message: `${message} ${meant ? `Did you mean {${meant}}?` : advice}`,
    fixes: () => [
      changeTo(problem, meant && `{${meant}}`),
      { title: `Define ${excerpt(name)}`, edits: [define(body)] },
    ],
  };
}

/** `declare` adds a line to the declarations. */
export function unknownCondition(
  spec: Spec,
  problem: Problem,
  directive: string,
  declare: (line: string) => Edit,
): Pick<Finding, 'message' | 'fixes'> {
  const { name = '', message } = problem;
  const meant = nearestName(
    name,
    spec.conditions.map((condition) => condition.name),
  );
  return {
    message: `${message} ${meant ? `Did you mean ${meant}?` : `Declare it with ${directive} ${excerpt(name)}.`}`,
    fixes: () => [
      changeTo(problem, meant),
      { title: `Declare ${excerpt(name)} with ${directive}`, edits: [declare(`${directive} ${name}`)] },
    ],
  };
}
