import type { Example, Loss } from '../analysis/outcomes';
import { inCondition, patternLabel } from '../spec/labels';
import type { Spec } from '../spec/spec';
import { quoted } from '../text/phrases';
import type { Finding, Related } from './finding';

/** `"loop" in STR` */
export function exampleLabel(spec: Spec, { text, before, midLine, condition }: Example): string {
  const { codec } = spec.source;
  const shown = before === undefined ? quoted(text, codec) : `the empty text before ${quoted(before, codec)}`;
  return `${shown}${midLine ? ' within a line' : ''}${inCondition(spec, condition)}`;
}

/** The fields of a finding that an example fills. Text that works only within a line is no witness: a scan begins at a line start. */
export function witnessed({ text, before = '', midLine, condition }: Example): Pick<Finding, 'condition' | 'witness'> {
  return { condition, witness: midLine ? undefined : text + before };
}

/** The related information that points at a rule which takes an example. */
export function takenBy(spec: Spec, { winner, example }: Pick<Loss, 'winner' | 'example'>): Related {
  return { span: winner.patternSpan, message: `${patternLabel(spec, winner)} takes ${exampleLabel(spec, example)}` };
}
