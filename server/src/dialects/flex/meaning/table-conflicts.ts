import { type Problem, problem } from '../../../spec/problem';
import { hasVariableContext } from '../../../spec/spec';
import type { FlexSpec } from './spec';

/** `full` and `fast` tables keep only one accepting rule for each state. */
export function tableConflicts({ options: { tables, reject }, tree, rules }: FlexSpec): Problem[] {
  if (!tables || reject) return [];
  const index =
    reject === false
      ? -1
      : tree.items.findIndex((item) => (item.kind === 'rule' || item.kind === 'between') && item.code.namesReject);
  if (index >= 0) {
    const start = tree.text.whole.indexOf('REJECT', tree.starts[index]);
    return [
      problem(
        'option-conflict',
        { start, end: start + 6 },
        `REJECT cannot be used with %option ${tables.name}. Remove one of them.`,
      ),
    ];
  }
  const variable = rules.find(hasVariableContext);
  const message = `Trailing context of variable length cannot be used with %option ${tables.name}. Give one side a fixed length, or remove the option.`;
  return variable ? [problem('option-conflict', variable.patternSpan, message)] : [];
}
