// What an action did on one match, in words.

import { doesOf, effectsOf } from '../../actions/effects';
import { type Node, nodesOf } from '../../actions/parser/tree';
import type { Program } from '../../actions/program';
import { Does, EXITS } from '../../actions/runtime';
import { onlyWay } from '../../actions/summary';
import type { Deed } from '../../scanner/follower';
import type { Match } from '../../scanner/trace';
import { actionSummary, ownTree } from '../../spec/code/actions';
import type { Spec } from '../../spec/spec';
import type { Codec } from '../../text/codec';
import { excerpt, quoted } from '../../text/phrases';
import type { Effect } from './protocol';

const MOST_DEEDS = 8;
const DEEPEST = 12;

/** `codec` is the sample's. */
export function effectsOfMatch(spec: Spec, { rule, name, followed }: Match, codec: Codec): Effect[] {
  const { deeds = [], stop, rejects } = followed;
  if (stop?.reason === 'jammed') return [{ kind: 'fault', words: 'stopped the scanner' }];
  const effects = deeds.flatMap((deed) => effectOfDeed(spec, deed, codec) ?? []);
  if (effects.length > MOST_DEEDS)
    effects.splice(MOST_DEEDS, Infinity, { kind: 'plain', words: `${effects.length - MOST_DEEDS} more` });

  // A scan passes over code that cannot change a token, so printing is read off the action.
  const [program, action] = [spec.program(), ownTree(spec, rule)];
  const does = doesOf(program, action);
  if (does & Does.print) {
    const printed = rule ? 'printed' : 'copied to the output';
    effects.unshift({ kind: 'output', words: alwaysPrints(program, action, 0) ? printed : 'may have printed' });
  }

  const returns = followed.returns ?? onlyWay(actionSummary(spec, rule))?.ending === 'return';
  if (stop?.reason === 'terminated') effects.push({ kind: 'plain', words: 'ended the scan' });
  else if (stop) effects.push({ kind: 'fault', words: 'stopped the scanner' });
  else if (returns && !rejects) effects.push({ kind: 'token', words: `returned ${excerpt(name)}` });
  if (effects.length > 0) return effects;
  return [{ kind: 'plain', words: does & (Does.work | Does.macro) ? 'ran code, no token' : 'skipped' }];
}

function effectOfDeed({ conditions }: Spec, { operation, condition, text }: Deed, codec: Codec): Effect | undefined {
  const name = excerpt(conditions[condition].name);
  const shown = quoted(text.slice(0, 400), codec, 30);
  switch (operation) {
    case 'begin':
      return { kind: 'condition', words: `switched to ${name}` };
    case 'push':
      return { kind: 'condition', words: `pushed ${name}` };
    case 'pop':
      return { kind: 'condition', words: `popped to ${name}` };
    case 'less':
    case 'pushback':
      return text === '' ? undefined : { kind: 'input', words: `gave back ${shown}` };
    case 'unput':
      return { kind: 'input', words: `put back ${text === '' ? 'unknown text' : shown}` };
    case 'input':
      return { kind: 'input', words: text === '' ? 'read the end of input' : `read ${shown}` };
    case 'more':
      return { kind: 'input', words: 'kept the text for the next match' };
    case 'reject':
      return { kind: 'input', words: 'rejected the match' };
    case 'setLineStart':
      return { kind: 'input', words: 'set whether a line starts' };
    case 'buffer':
    case 'scan':
    case 'parse':
      return { kind: 'input', words: 'changed the input' };
    default:
      return undefined;
  }
}

/** Whether every way through the code prints. In doubt, no. */
function alwaysPrints(program: Program, node: Node | undefined, depth: number): boolean {
  if (!node || depth > DEEPEST || !(doesOf(program, node) & Does.print)) return false;
  const prints = (inner: Node | undefined): boolean => alwaysPrints(program, inner, depth + 1);
  if (node.kind === 'block') {
    const exit = node.body.findIndex((each) => doesOf(program, each) & (EXITS | Does.reject | Does.abort));
    return (exit < 0 ? node.body : node.body.slice(0, exit + 1)).some(prints);
  }
  if (node.kind === 'if') return prints(node.yes) && prints(node.no);
  if (node.kind !== 'do' || nodesOf(node).some(isChoice)) return false;
  const { own, calls } = effectsOf(program, node);
  return (own & Does.print) !== 0 || (calls.length === 1 && prints(calls[0].body?.()));
}

function isChoice(node: Node): boolean {
  return (
    node.kind === 'ternary' || node.kind === 'opaque' || (node.kind === 'binary' && ['&&', '||'].includes(node.op))
  );
}
