import * as vscode from 'vscode';
import type { DifferenceList, ListedDifference, RuleLink } from '../../../server/src/features/views';

export const SHOW_RULE = 'lexlens.private.showComparedRule';

export type Side = 'old' | 'now';

export interface Item extends vscode.TreeItem {
  readonly children?: Item[];
}

/** With more, the list opens folded, so that it can be surveyed. */
const MOST_UNFOLDED = 20;

export function itemsOf(spec: vscode.Uri, { differences, caveats }: DifferenceList): Item[] {
  const { Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
  const collapsibleState = differences.length > MOST_UNFOLDED ? Collapsed : Expanded;
  return [
    ...differences.map((difference) => ({ ...differenceItem(spec, difference), collapsibleState })),
    ...caveats.map((label) => ({ label, tooltip: label, iconPath: new vscode.ThemeIcon('info') })),
  ];
}

function differenceItem(spec: vscode.Uri, { title, where, old, now, preset }: ListedDifference): Item {
  const input = preset && {
    label: 'Open in Test input',
    iconPath: new vscode.ThemeIcon('beaker'),
    command: { title: 'Open in Test input', command: 'lexlens.testInput', arguments: [spec, preset, 'difference'] },
  };
  return {
    label: title,
    description: where,
    tooltip: `${title} ${where}`,
    children: [
      ...old.map((link) => ruleItem('old', link)),
      ...now.map((link) => ruleItem('now', link)),
      ...(input ? [input] : []),
    ],
  };
}

function ruleItem(side: Side, { words, place }: RuleLink): Item {
  const [name, icon, color] =
    side === 'old' ? ['old', 'diff-removed', 'charts.red'] : ['new', 'diff-added', 'charts.green'];
  return {
    label: `${name}: ${words}`,
    tooltip: words,
    iconPath: new vscode.ThemeIcon(icon, new vscode.ThemeColor(color)),
    command: place && { title: 'Show the rule', command: SHOW_RULE, arguments: [side, place] },
  };
}
