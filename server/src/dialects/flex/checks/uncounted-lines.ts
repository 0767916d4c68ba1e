import { gapOf } from '../../../analysis/gaps';
import { appendRule } from '../../../checks/edits/append-rule';
import type { Finding } from '../../../checks/finding';
import { isEntered } from '../../../spec/code/entries';
import { beside, isMentioned, type Mention, mentionsOf } from '../../../spec/code/mentions';
import { inCondition } from '../../../spec/labels';
import { hasErrors } from '../../../spec/soundness';
import { isOn } from '../meaning/options';
import type { FlexAnalysis } from '../meaning/spec';
import { addOption } from './declare';
import { miscountedLines } from './line-counter';

const counts = (mention: Mention): boolean =>
  /^(?:\+\+|&)$/.test(beside(mention, -1)) ||
  /^\+[+=]$/.test(beside(mention, 1)) ||
  (beside(mention, 1) === '=' && beside(mention, 3) === '+');
const reads = (mention: Mention): boolean =>
  !counts(mention) &&
  !/^(?:int|define|undef|ifn?def)$/.test(beside(mention, -1)) &&
  !/^(?:-?=|--)$/.test(beside(mention, 1));

export function* uncountedLines(analysis: FlexAnalysis): Iterable<Finding> {
  yield* neglectedLines(analysis);
  yield* miscountedLines(analysis);
}

/** Nothing keeps `yylineno`, or line ends go to the default rule. */
function* neglectedLines(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  const { options } = spec;
  const mentions = [...mentionsOf(spec, 'yylineno')];
  const byOption = isOn(options, 'yylineno') || options.lexCompat;
  const read = mentions.find(reads);
  if (!byOption && !mentions.some(counts)) {
    if (!read || isMentioned(spec, 'yyset_lineno')) return;
    const message = 'yylineno is read here, but nothing counts lines, so it stays at 1. Add %option yylineno.';
    yield { code: 'uncounted-lines', span: read, message, fixes: () => [addOption(spec, 'yylineno')] };
    return;
  }

  const span = read ?? options.settings.find(({ name }) => name === 'yylineno') ?? mentions.at(0);
  // A scanner with an `input` of its own counts the lines that pass through it.
  if (!byOption && [...mentionsOf(spec, 'input')].some((mention) => beside(mention, 3) === '{')) return;
  if (!span || options.nodefault || hasErrors(spec)) return;
  const condition = spec.conditions.find(
    (each) => tables[each.index].complete && gapOf(analysis, each)?.bytes.has(10) && isEntered(spec, each),
  );
  if (!condition) return;
  const message = `A line end${inCondition(spec, condition)} goes to the default rule, which does not count it, so yylineno falls behind. Add a rule for \\n.`;
  const edits = appendRule(
    spec,
    `${spec.conditions.length > 1 ? `<${condition.name}>` : ''}\\n`,
    byOption ? 'ECHO;' : '{ yylineno++; ECHO; }',
  );
  yield {
    code: 'uncounted-lines',
    span,
    message,
    condition,
    fixes: () => [edits && { title: 'Add a rule for line ends', edits }],
  };
}
