// What a match counts as, given how its action ended.

import { unseenMacroIn } from '../../actions/callees';
import { doesOf, effectsOf } from '../../actions/effects';
import { Does, SWITCHES } from '../../actions/runtime';
import type { Way } from '../../actions/summary';
import { doubtAsByte, FIRST_BYTE, isKnown, type Value } from '../../actions/values';
import { WHITE_SPACE } from '../../automata/byte-set';
import { ownTree, returnsTokens } from '../../spec/code/actions';
import type { Rule, Spec } from '../../spec/spec';
import { patternName } from '../follower';
import { UNMATCHED, type Verdict } from '../tokens';

/** A token has the name that its action returns. */
export function returned(spec: Spec, rule: Rule | undefined, value: Value | undefined): Verdict {
  const name = value?.symbol ?? value?.number?.toString() ?? (rule ? patternName(spec.source, rule) : UNMATCHED.name);
  return { rule, name, kind: 'token' };
}

/** Why the name may be another. */
export function doubtOfResult(value: Value | undefined): string | undefined {
  if (!value || (isKnown(value) && !value.store && !value.onlySign && !doubtAsByte(value))) return undefined;
  const name = value.symbol ?? value.number;
  return value.doubt?.includes('taken to return')
    ? value.doubt
    : `the token is chosen at run time${name === undefined ? '' : `; ${name} is the likeliest`}`;
}

/** An action that does not return still makes a token if it prints, or if the spec is a filter that does anything with the text. */
export function withoutReturn(spec: Spec, rule: Rule | undefined): Verdict {
  if (!rule) return UNMATCHED;
  const [program, tree] = [spec.program(), ownTree(spec, rule)];
  const { own } = effectsOf(program, tree);
  const isFilter = !returnsTokens(spec);
  const prints = (isFilter ? doesOf(program, tree) : own) & Does.print;
  const counts = isFilter && own & Does.work && !(own & SWITCHES) && !matchesOnlyBlanks(rule);
  // In a scanner that returns tokens, an action that is nothing but a macro most likely does what the macro hides.
  const macro = isFilter ? undefined : unseenMacroIn(program, tree);
  const uncertain = macro && `${macro.name} is defined in a file that Lexlens cannot see, and may return a token`;
  return {
    rule,
    uncertain,
    name: patternName(spec.source, rule),
    kind: !rule.eof && (prints || counts) ? 'token' : 'skipped',
  };
}

function matchesOnlyBlanks({ pattern }: Rule): boolean {
  return pattern?.nodes.every((node) => node.kind !== 'bytes' || WHITE_SPACE.contains(node.set)) ?? false;
}

/** The verdict of a way that the action always takes, if that does not depend on the run. */
export function verdictOfWay(spec: Spec, rule: Rule | undefined, { ending, result }: Way): Verdict | undefined {
  if (ending === 'next') return withoutReturn(spec, rule);
  if (ending !== 'return' || result?.number === 0) return undefined;
  if (result?.origin === FIRST_BYTE) return { rule, name: '', kind: 'token', namedByFirstByte: true };
  return doubtOfResult(result) ? undefined : returned(spec, rule, result);
}
