import { type Code, lex } from '../actions/tokens';
import { followSets, type Positions } from '../automata/positions';
import type { Scanner } from '../scanner/tables';
import type { Cut } from '../spec/pattern';
import { actionOf, type Rule, type Spec } from '../spec/spec';

/** Parentheses and definitions leave no trace in the positions, so equal positions prove equal patterns. */
export function shapeOf(expression: Positions | undefined): string {
  return JSON.stringify(
    expression && [
      expression.nullable,
      expression.first,
      expression.sets.map(({ id }) => id),
      [...(expression.marks ?? [])],
      followSets(expression),
    ],
  );
}

export function shapeOfCut(cut: Cut | undefined): string {
  if (cut?.kind !== 'search') return JSON.stringify(cut);
  return [shapeOf(cut.head), ...cut.tails.flatMap(({ backwards, length }) => [shapeOf(backwards), length])].join();
}

function factsOf(rule: Rule): string {
  const { number, conditions, pattern } = rule;
  return JSON.stringify([
    number,
    conditions.map(({ index }) => index).sort(),
    pattern?.anchored,
    shapeOfCut(pattern?.cut),
  ]);
}

/** Indentation aside. That of a line inside a string is part of a token. */
function isSameCode(a: Code | undefined, b: Code | undefined): boolean {
  if (!a || !b || a.text === b.text) return a?.text === b?.text;
  const lines = ({ text }: Code): string => text.replace(/^[ \t]+/gm, '');
  const tokens = (code: Code): string => JSON.stringify(lex(code).tokens.map(({ text }) => text));
  return lines(a) === lines(b) && tokens(a) === tokens(b);
}

/** Which rule goes before which, where that is not simply their order. */
function rankingOf({ conditions }: Spec): string {
  return conditions.map(({ name, rules }) => `${name} ${rules.map(({ number }) => number).join()}`).join();
}

/** Whether two versions have the same rules in the same order, each matching the same text in the same conditions. */
export function isSameScanner(a: Scanner, b: Scanner): boolean {
  const [before, after] = [a.spec.allRules, b.spec.allRules];
  return (
    b.spec.problems.length <= a.spec.problems.length &&
    a.spec.alphabet.key === b.spec.alphabet.key &&
    before.length === after.length &&
    before.every((rule, i) => factsOf(rule) === factsOf(after[i]) && isSameCode(actionOf(rule), actionOf(after[i]))) &&
    rankingOf(a.spec) === rankingOf(b.spec) &&
    a.expressions.every(
      (expression, i) => expression === b.expressions[i] || shapeOf(expression) === shapeOf(b.expressions[i]),
    ) &&
    // Nothing is known of a rule without an expression, so it must not have been touched.
    a.spec.rules.every(
      (rule, i) => a.expressions[i] !== undefined || rule.written.text === b.spec.rules[i].written.text,
    )
  );
}
