import { doesOf } from '../actions/effects';
import { Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { type Gap, gapOf } from '../analysis/gaps';
import { replayOf, routesOf } from '../analysis/routes';
import { WHITE_SPACE } from '../automata/byte-set';
import { actionSummary, mayDo, ownTree, returnsTokens } from '../spec/code/actions';
import { isMentioned } from '../spec/code/mentions';
import { inCondition } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import type { Condition, Spec } from '../spec/spec';
import { isAscii, UTF8 } from '../text/codec';
import { memoized } from '../text/memo';
import { clipped } from '../text/phrases';
import type { Severity } from './codes';
import { appendRule } from './edits/append-rule';
import { exampleLabel, witnessed } from './examples';
import type { Finding, Fix } from './finding';
import { printsReport } from './reports';

/** One finding for each condition in which some input matches no rule. */
export function* defaultRules(analysis: Analysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    // A rule with an error might have covered the gap.
    const gap = tables[condition.index].complete ? gapOf(analysis, condition) : undefined;
    if (!gap) continue;
    const example = { ...gap.shown, condition };
    const [severity, result] = consequence(analysis, condition, gap);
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

/** Whether the gap is no more than what a dot leaves out, where that is more than `\n`. */
function isLeftByDot({ alphabet, dialect }: Spec, { codes }: Gap, lineEnds = LINE_ENDS): boolean {
  if (dialect.notation.dotIsAllButNewline || codes.length > LINE_ENDS.length) return false;
  return codes.every((code) => lineEnds.some((end) => alphabet.symbolsOf(UTF8.encode(end)) === code));
}

const RARE_LINE_ENDS = ['\v', '\f', '\x85', '\u2028', '\u2029'];
const LINE_ENDS = ['\n', '\r', ...RARE_LINE_ENDS];

/** A condition may be entered only before text that it matches, and one without rules is not meant to be scanned in. */
function isMet(analysis: Analysis, condition: Condition, gap: Gap): boolean {
  if (condition.index === 0) return condition.rules.length > 0;
  return replayOf(analysis, { ...gap.shown, condition }, undefined) !== undefined;
}

/** A scanner that jams only on line ends may be given one line at a time, or never meet the rare ones. */
function levelOfJam(analysis: Analysis, condition: Condition, gap: Gap): Severity {
  const { spec } = analysis;
  if (spec.dialect.warnsOfJams) return 'warning';
  if (isLeftByDot(spec, gap, RARE_LINE_ENDS) || !isMet(analysis, condition, gap)) return 'hint';
  return isLeftByDot(spec, gap, ['\r', ...RARE_LINE_ENDS]) ? 'information' : 'warning';
}

function consequence(analysis: Analysis, condition: Condition, gap: Gap): [Severity, string] {
  const { spec } = analysis;
  if (spec.jam) return [levelOfJam(analysis, condition, gap), spec.jam];
  const does = doesOf(spec.program(), ownTree(spec, undefined));
  if (does !== Does.print && !spec.program().java) {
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

function advice(spec: Spec, gap: Gap): string {
  const [{ alphabet, dialect }, { codes }] = [spec, gap];
  if (isLeftByDot(spec, gap))
    return `Add a rule for ${alphabet.describeCodes(codes)}: a dot matches no line end, but ${dialect.notation.anyCharacter} does.`;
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
