// The checks on how start conditions are entered and left.

import type { Analysis } from '../analysis/analyzer';
import { isComparison, isMentioned, isSwitchOperand, mentionAt, switchOperands } from '../spec/code/names';
import { declarationExtent } from '../spec/declarations';
import { knowsAllRules } from '../spec/read';
import { type Condition, conditionNamed, type Spec } from '../spec/spec';
import { itemAt } from '../syntax/tree';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import { memoized } from '../text/recent';
import { insertion, replacement, type Span } from '../text/span';
import { appendRule } from './edits/declare';
import { slotBeside } from './edits/layout';
import type { Finding, Fix } from './finding';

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
const entersByNumber = memoized((spec: Spec): boolean =>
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

export function* unusedConditions({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, declaration } = condition;
    if (!declaration || conditionNamed(spec, name) !== condition || isEntered(spec, condition)) continue;
    if (entersByNumber(spec)) return;
    const hasRules = spec.tree.items.some(
      (item) => item.kind === 'prefix' && item.names.some((each) => each.name === name),
    );
    const message = hasRules
      ? `Nothing in this file enters ${excerpt(name)}, so its rules never run. Add BEGIN(${excerpt(name)}) to an action.`
      : `The start condition ${excerpt(name)} is never used.`;
    yield {
      code: 'unused-condition',
      span: declaration,
      message,
      condition,
      fixes: () => [hasRules || isMentioned(spec, name) ? undefined : removal(spec, name, declaration)],
    };
  }
}

function removal({ source, tree }: Spec, name: string, declaration: Span): Fix {
  const item = itemAt(tree, declaration.start)?.item;
  const alone = item?.kind === 'conditions' && item.names.length === 1;
  return {
    title: `Remove the start condition ${excerpt(name)}`,
    edits: [replacement(declarationExtent(source, declaration, alone), '')],
    preserves: true,
  };
}

/** The condition that an operand was meant to be, if it is close to one and appears nowhere but after `BEGIN`. */
function misspelt(spec: Spec, operand: string): string | undefined {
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

export function* unknownConditions({ spec }: Analysis): Iterable<Finding> {
  const declared = new Set(spec.conditions.map(({ name }) => name));
  for (const [operand, places] of switchOperands(spec)) {
    const meant = declared.has(operand) ? undefined : misspelt(spec, operand);
    for (const span of meant ? places.flatMap((at) => mentionAt(spec, at, operand) ?? []) : []) {
      const message = `${operand} is no start condition, and nothing in this file declares it. Did you mean ${meant}?`;
      yield {
        code: 'unknown-condition-in-action',
        span,
        message,
        fixes: () => [{ title: `Change to ${meant}`, edits: [replacement(span, meant ?? '')] }],
      };
    }
  }
}

export function* missingEofRules({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, exclusive, eofRule, declaration, rules } = condition;
    if (!exclusive || eofRule || !declaration || rules.length === 0) continue;
    const message = `If the input ends in ${excerpt(name)}, the scanner stops without a word. Add an <<EOF>> rule to report what was left open.`;
    yield {
      code: 'missing-eof-rule',
      span: declaration,
      message,
      condition,
      fixes: () => [addEofRule(spec, condition)],
    };
  }
}

function addEofRule(spec: Spec, condition: Condition): Fix | undefined {
  const { name } = condition;
  const action = `{ fprintf(stderr, "end of input in ${name}\\n"); yyterminate(); }`;
  const last = condition.rules.findLast(({ conditions }) => conditions.length === 1);
  const slot = last && slotBeside(spec, last, 'after', ({ named }) => named.every((each) => each === condition));
  const edits = slot
    ? [insertion(slot.at, `${slot.indent}${slot.scope?.named.length ? '' : `<${name}>`}<<EOF>>  ${action}\n`)]
    : appendRule(spec, `<${name}><<EOF>>`, action);
  return edits && { title: `Add an <<EOF>> rule for ${excerpt(name)}`, edits };
}
