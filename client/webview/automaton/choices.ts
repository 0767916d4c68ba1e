import type { Extra, Stage } from '../../../server/src/features/diagram/protocol';
import { button, element, withAttributes } from '../dom';

const STAGES: readonly (readonly [Stage, string, string])[] = [
  ['railroad', 'Railroad', 'The pattern as tracks to follow'],
  ['tree', 'Tree', 'The pattern as a syntax tree, with nullable, first, last and follow'],
  ['thompson', 'Thompson NFA', 'The textbook NFA, with ε-moves'],
  ['thompson-dfa', 'Thompson DFA', 'The subset construction on the Thompson NFA'],
  ['positions', 'Position NFA', 'An NFA with one state for each leaf of the tree'],
  ['dfa', 'Subset DFA', 'The subset construction on the position NFA'],
  ['minimal', 'Minimal DFA', 'The smallest DFA that keeps the rules apart'],
  ['table', 'Table', 'The moves of the minimal DFA'],
  ['conditions', 'Conditions', 'The start conditions, and the rules that switch between them'],
];

const EXTRAS: Readonly<Record<Extra, string>> = {
  sets: 'Numbers and sets',
  arrows: 'All arrows',
  definitions: 'Expand definitions',
};

export class Stages {
  readonly element = withAttributes(element('div', 'stages'), { role: 'group', 'aria-label': 'Stage' });

  constructor(onChoose: (stage: Stage) => void) {
    this.element.append(...STAGES.map(([stage, label, title]) => button('', label, () => onChoose(stage), title)));
  }

  show(current: Stage): void {
    STAGES.forEach(([stage], index) => (this.element.children[index].ariaPressed = String(stage === current)));
  }
}

export class Extras {
  readonly element = element('span', 'extras');
  private readonly boxes = (Object.keys(EXTRAS) as Extra[]).map((extra) => {
    const input = withAttributes(element('input', ''), { type: 'checkbox' });
    return { extra, input, label: element('label', '', input, EXTRAS[extra]) };
  });

  constructor(onChange: (extras: Extra[]) => void) {
    this.element.append(...this.boxes.map(({ label }) => label));
    this.element.onchange = () => onChange(this.boxes.filter(({ input }) => input.checked).map(({ extra }) => extra));
    this.show([], []);
  }

  show(offered: readonly Extra[], chosen: readonly Extra[]): void {
    for (const { extra, input, label } of this.boxes) {
      label.hidden = !offered.includes(extra);
      input.checked = chosen.includes(extra);
    }
  }
}
