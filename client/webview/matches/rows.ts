import type { MatchRow } from '../../../server/src/features/matches/protocol';
import { element } from '../dom';

const COLUMNS = { number: '#', text: 'Text', rule: 'Rule', condition: 'Condition', effects: 'What the action did' };

function rowOf(role: string, index: number, cells: Record<keyof typeof COLUMNS, (Node | string)[]>): HTMLElement {
  const row = element('div', 'row');
  row.role = 'row';
  row.ariaRowIndex = String(index);
  for (const [column, content] of Object.entries(cells))
    row.append(Object.assign(element('div', column, ...content), { role }));
  return row;
}

export function headRow(): HTMLElement {
  const { number, text, rule, condition, effects } = COLUMNS;
  const cells = { number: [number], text: [text], rule: [rule], condition: [condition], effects: [effects] };
  const row = rowOf('columnheader', 1, cells);
  row.classList.add('head');
  return row;
}

/** `index` counts the table's rows from 0. */
export function matchRow(match: MatchRow, index: number): HTMLElement {
  const { number, text, rule, condition, effects, guess, followsGuess, marked } = match;
  const row = rowOf('gridcell', index + 2, {
    number: [...(followsGuess ? [element('span', 'guess', '⚠ ')] : []), String(number)],
    text: [text],
    rule: rule
      ? [element('span', 'line', `${rule.place.start.line + 1}`), ' ', rule.pattern]
      : [element('span', 'fault', 'no rule')],
    condition: [condition],
    effects: [
      ...(guess ? [element('span', 'guess', 'guessed: ')] : []),
      ...effects.flatMap(({ kind, words }, i) => [i > 0 ? ', ' : '', element('span', `did-${kind}`, words)]),
      ' ',
      element('span', 'action', effects[0].words === 'skipped' ? '' : (rule?.action ?? '')),
    ],
  });
  row.classList.toggle('marked', marked);
  row.title = [text, ...detailsOf(match)].join('\n');
  return row;
}

/** What a narrow row cuts short, and the reason for a guess. */
export function detailsOf({ rule, effects, guess, followsGuess }: MatchRow): string[] {
  const file = rule?.place.path?.replace(/.*[/\\]/, '');
  const who = rule
    ? `Rule ${rule.pattern} on line ${rule.place.start.line + 1}${file ? ` of ${file}` : ''}`
    : 'No rule matches';
  return [
    `${who}: ${effects.map(({ words }) => words).join(', ')}.`,
    ...(guess ? [`This is a guess: ${guess}.`] : []),
    ...(followsGuess && !guess ? ['After an earlier guess, the real scanner may differ here.'] : []),
  ];
}
