import { doesOf, operationsIn, type Use } from '../actions/effects';
import { Does, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { UNFOLLOWED } from '../analysis/moves';
import { confirmed, routesOf } from '../analysis/routes';
import { winnerOn } from '../analysis/search';
import { isStartSure } from '../scanner/actions/callers';
import type { Scan } from '../scanner/scan';
import { actionTree, mayDo, readAllCode, rulesThat } from '../spec/code/actions';
import { namingAny } from '../spec/code/hints';
import { switchesOf } from '../spec/code/switches';
import { perConductTask } from '../spec/code/versions';
import { patternLabel, ruleLabel } from '../spec/labels';
import { isLiteral } from '../spec/pattern';
import { hasErrors } from '../spec/soundness';
import type { Condition, Rule, Spec } from '../spec/spec';
import { excerpt, quoted } from '../text/phrases';
import type { Task } from '../text/task';
import { addStatement } from './edits/statements';
import type { Finding } from './finding';

const MAY_LEAVE = UNFOLLOWED | Does.abort | Does.end;

const MIRRORS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A condition has a rule for the delimiter that closes it, but no rule leaves it. */
export function* trappedConditions(analysis: Analysis): Iterable<Finding | void> {
  const { spec } = analysis;
  const suspects = hasErrors(spec) ? [] : yield* neverLeft(spec);
  if (suspects.length === 0) return;
  yield* readAllCode(spec);
  for (const index of isStartSure(spec) ? suspects : []) {
    const condition = spec.conditions[index];
    const { declaration } = condition;
    if (!declaration) continue;
    for (const opener of yield* switching(spec)) {
      if (opener.conditions.length === 1 && opener.conditions[0] === condition) continue;
      const found = switchesOf(spec, opener).targets.includes(condition)
        ? trap(analysis, condition, opener)
        : undefined;
      if (!found) continue;
      yield { ...found, span: declaration };
      break;
    }
  }
}

const SWITCHING = namingAny(SWITCHES, 'calls');
const switching = rulesThat(SWITCHING, (spec, rule) => mayDo(spec, rule, SWITCHES));

/** By index. The rule that most likely leaves a condition, and takes the least reading, is a short one that names a switch. */
const neverLeft = perConductTask(function* (spec): Task<number[]> {
  const program = spec.program();
  if (spec.conditions.length === 1 || doesOf(program, program.entry) & SWITCHES) return [];
  const open = new Set(spec.conditions.filter(({ index, rules }) => index > 0 && rules.length > 0));
  const likeliest = SWITCHING.rulesOf(spec).sort((a, b) => a.code.text.length - b.code.text.length);
  for (const rule of new Set([...likeliest, ...spec.rules])) {
    if (open.size === 0) break;
    const due = rule.eof ? [] : rule.conditions.filter((condition) => open.has(condition));
    for (const condition of due) if (leaves(spec, rule, condition)) open.delete(condition);
    if (due.length > 0) yield;
  }
  return [...open].map(({ index }) => index);
});

function leaves(spec: Spec, rule: Rule, condition: Condition): boolean {
  const program = spec.program();
  const namesOther = ({ operation, operand }: Use): boolean => {
    const name = operand?.kind === 'name' && !operand.variable ? operand.name : '';
    return operation === 'pop' || (program.conditions.get(name) ?? condition.index) !== condition.index;
  };
  // That spares most actions their summary.
  if (operationsIn(program, actionTree(spec, rule)).some(namesOther) || mayDo(spec, rule, UNFOLLOWED)) return true;
  const { targets, returns } = switchesOf(spec, rule);
  return returns || targets.some((target) => target !== condition);
}

/** The texts that usually close what this one opens. */
function closersOf(opener: string): string[] {
  const signs = /[^\w\s]*$/.exec(opener.trim())?.[0] ?? '';
  if (/^(?:\/\/|#|--|;|%)$/.test(signs)) return ['\n'];
  return signs === '<!--'
    ? ['-->']
    : [...signs]
        .map((_, from) => [...signs.slice(from)].reduce((closer, sign) => (MIRRORS[sign] ?? sign) + closer, ''))
        .filter((closer) => closer.length > 1 || /["'`)\]}>$/|]/.test(closer));
}

function trap(analysis: Analysis, condition: Condition, opener: Rule): Omit<Finding, 'span'> | undefined {
  const { spec, outcomes } = analysis;
  const opening = outcomes.winOf(opener);
  const origin = opener.conditions.find((each) => each !== condition);
  if (!opening || !origin) return undefined;
  for (const text of closersOf(opening.text)) {
    const closer = winnerOn(analysis, condition, text, false);
    if (
      !closer?.pattern ||
      !isLiteral(closer.pattern) ||
      closer.conditions.includes(origin) ||
      mayDo(spec, closer, MAY_LEAVE)
    )
      continue;
    const closes = ({ tokens }: Scan): boolean =>
      [...tokens].some((token) => token.rule === closer && token.condition === condition);
    const replay = confirmed(analysis, routesOf(analysis)[condition.index], `${text} `, closes);
    if (replay === undefined) continue;
    const cure =
      (mayDo(spec, opener, Does.push) && spec.dialect.notation.pop) || spec.dialect.notation.begin(origin.name);
    const edits =
      opener.conditions.length === 1 || mayDo(spec, opener, Does.push)
        ? addStatement(spec, closer, 'first', cure)
        : undefined;
    return {
      code: 'trapped-condition',
      message: `Nothing leaves ${excerpt(condition.name)}: after ${quoted(replay.slice(0, -1), spec.source.codec)} the scanner stays in it. Add ${cure.slice(0, -1)} to ${ruleLabel(spec, closer)}.`,
      condition,
      replay: () => replay,
      related: [{ span: closer.patternSpan, message: `This rule closes what ${ruleLabel(spec, opener)} opens` }],
      fixes: () => [edits && { title: `Add ${cure.slice(0, -1)} to ${patternLabel(spec, closer)}`, edits }],
    };
  }
  return undefined;
}
