import { doesOf } from '../actions/effects';
import { Does, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { UNFOLLOWED } from '../analysis/moves';
import { confirmed, routesOf } from '../analysis/routes';
import { winnerOn } from '../analysis/search';
import { scanStart } from '../scanner/actions/callers';
import type { Scan } from '../scanner/scan';
import { mayDo, rulesThat } from '../spec/code/actions';
import { switchesOf } from '../spec/code/switches';
import { patternLabel, ruleLabel } from '../spec/labels';
import { isLiteral } from '../spec/pattern';
import { hasErrors } from '../spec/soundness';
import type { Condition, Rule, Spec } from '../spec/spec';
import { excerpt, quoted } from '../text/phrases';
import { addStatement } from './edits/statements';
import type { Finding } from './finding';

const MAY_LEAVE = UNFOLLOWED | Does.abort | Does.end;

const MIRRORS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A condition has a rule for the delimiter that closes it, but no rule leaves it. */
export function* trappedConditions(analysis: Analysis): Iterable<Finding | void> {
  const { spec } = analysis;
  const program = spec.program();
  if (
    hasErrors(spec) ||
    spec.conditions.length === 1 ||
    doesOf(program, program.entry) & SWITCHES ||
    !scanStart(spec).sure
  )
    return;
  for (const condition of spec.conditions) {
    const { declaration, rules } = condition;
    if (!declaration || rules.some((rule) => leaves(spec, rule, condition))) continue;
    for (const opener of rulesThat(spec, SWITCHES).filter(
      (rule) => !rule.conditions.includes(condition) || rule.conditions.length > 1,
    )) {
      const found = switchesOf(spec, opener).targets.includes(condition)
        ? trap(analysis, condition, opener)
        : undefined;
      if (!found) continue;
      yield { ...found, span: declaration };
      break;
    }
  }
}

function leaves(spec: Spec, rule: Rule, condition: Condition): boolean {
  if (mayDo(spec, rule, UNFOLLOWED)) return true;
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
