import { doesOf } from '../actions/effects';
import { Does } from '../actions/runtime';
import { type Gap, gapOf } from '../analysis/gaps';
import { replayOf, routesOf } from '../analysis/routes';
import { actionSummary, mayDo, ownTree, returnsTokens } from '../spec/code/actions';
import { isMentioned } from '../spec/code/mentions';
import { inCondition } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import type { Condition, Spec } from '../spec/spec';
import { clipped } from '../text/phrases';
import { memoized } from '../text/recent';
import type { Severity } from './codes';
import { exampleLabel, witnessed } from './examples';
import type { Finding, Fix } from './finding';
import { printsReport } from './reports';
import type { Analysis } from '../analysis/analysis';
import { WHITE_SPACE } from '../automata/byte-set';
import { appendRule } from './edits/append-rule';
import { isAscii } from '../text/codec';

/** One finding for each condition in which some input matches no rule. */
export function* defaultRules(analysis: Analysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    // A rule with an error might have covered the gap.
    const gap = tables[condition.index].complete ? gapOf(analysis, condition) : undefined;
    if (!gap) continue;
    const example = { ...gap.shown, condition };
    const [severity, result] = consequence(analysis, condition);
    yield {
      code: 'default-rule',
      severity,
      span: placeOf(spec, condition),
      message: `No rule matches ${exampleLabel(spec, example)}, so ${result}. ${advice(spec, gap)}`,
      ...witnessed(example),
      replay: () => replayOf(analysis, example, undefined),
      fixes: () => [cover(spec, condition, gap, severity === 'hint' && !returnsTokens(spec))],
    };
  }
}

function consequence(analysis: Analysis, condition: Condition): [Severity, string] {
  const { spec } = analysis;
  if (spec.jam) return ['warning', spec.jam];
  const does = doesOf(spec.program(), ownTree(spec, undefined));
  if (does !== Does.print) {
    const { ways, complete } = actionSummary(spec, undefined);
    const stops = complete && ways.every(({ ending }) => ending === 'abort');
    return stops ? ['warning', 'your ECHO macro stops the program'] : ['hint', 'it goes to your ECHO macro'];
  }
  const isStray = returnsTokens(spec) || (hasOtherOutput(spec) && routesOf(analysis)[condition.index].length > 0);
  return [isStray ? 'information' : 'hint', `${spec.dialect.generator} copies it to the output`];
}

/** Whether a scanner that returns no tokens counts, collects or reports, where a filter would rewrite its input. */
const hasOtherOutput = memoized((spec: Spec): boolean => {
  if (isMentioned(spec, 'ECHO') || isMentioned(spec, 'yyout')) return false;
  // Text that is put back is meant for the output, and code that we cannot see may print.
  if (spec.rules.some((rule) => mayDo(spec, rule, Does.unput | Does.reject | Does.unseen | Does.macro))) return false;
  const printing = spec.rules.filter((rule) => mayDo(spec, rule, Does.print));
  return printing.length > 0
    ? printing.every((rule) => printsReport(spec, rule))
    : spec.rules.some((rule) => mayDo(spec, rule, Does.work));
});

function placeOf({ marker }: Spec, { declaration }: Condition): Finding['span'] {
  return declaration ?? marker ?? { start: 0, end: 0 };
}

function advice({ alphabet }: Spec, { codes }: Gap): string {
  const isOne = codes.length === 1 && (alphabet.unit === 'byte' || isAscii(codes[0]));
  return isOne ? 'Add a rule for it.' : `Add a rule for ${clipped(alphabet.describeCodes(codes), 80)}.`;
}

/** A last rule for the gap. A filter copies it, a scanner of tokens reports all but white space, and any other skips it. */
function cover(spec: Spec, condition: Condition, { bytes }: Gap, isFilter: boolean): Fix | undefined {
  const { notation } = spec.dialect;
  const isBlank = WHITE_SPACE.contains(bytes);
  const pattern = isBlank
    ? spec.alphabet.classText(bytes).replace(/^\[(\\.)\]$/, '$1')
    : bytes.has(10) || !notation.dotIsAllButNewline
      ? notation.anyCharacter
      : '.';
  const isSkipped = isBlank || !(returnsTokens(spec) || spec.jam);
  const other = isSkipped ? [] : [notation.complain('unexpected character', true)];
  const action = notation.action(isFilter ? [notation.echo] : other);
  const edits = appendRule(spec, (spec.conditions.length > 1 ? `<${condition.name}>` : '') + pattern, action);
  return edits && { title: `Add a rule for unmatched input${inCondition(spec, condition)}`, edits };
}
