// Which start conditions the code enters.
import { nearestName } from '../../text/nearest-name';
import { memoized } from '../../text/recent';
import { type Condition, conditionNamed, type Spec } from '../spec';
import { isComparison, isMentioned, isSwitchOperand, mentionAt, switchOperands } from './names';

/** Whether the code could enter the condition by its name: it is more than compared with. */
export function isEntered(spec: Spec, { name }: Condition): boolean {
  return (
    name === 'INITIAL' ||
    switchOperands(spec)
      .get(name)
      ?.some((at) => mentionAt(spec, at, name)) === true ||
    isMentioned(spec, name, (mention) => !isComparison(mention))
  );
}

/** Whether some `BEGIN` takes a number that may come from anywhere, and so may enter any condition. */
export const entersByNumber = memoized((spec: Spec): boolean =>
  [...switchOperands(spec)].some(([operand, places]) => {
    if (
      operand === '0' ||
      operand === '' ||
      /^(YY_START|YYSTATE|yy_top_state)$/.test(operand) ||
      conditionNamed(spec, operand)
    )
      return false;
    const isSaved = (): boolean =>
      isMentioned(spec, /\w*$/.exec(operand)?.[0] || operand, ({ after }) => /^\s*=\s*\(?\s*[A-Z]/.test(after));
    return places.some((at) => mentionAt(spec, at, operand)) && !isSaved() && !misspelt(spec, operand);
  }),
);

/** The condition that an operand was meant to be, if it is close to one and appears nowhere but after `BEGIN`. */
export function misspelt(spec: Spec, operand: string): string | undefined {
  const meant =
    /^[A-Za-z_]\w*$/.test(operand) && !conditionNamed(spec, operand)
      ? nearestName(
          operand,
          spec.conditions.map(({ name }) => name),
        )
      : undefined;
  return meant && !isMentioned(spec, operand, (mention) => !isSwitchOperand(mention) && !isComparison(mention))
    ? meant
    : undefined;
}
