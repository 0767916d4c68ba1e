import type { DiagramState } from '../../../server/src/features/diagram/protocol';
import { button, element, withAttributes } from '../dom';

const LEVELS = ['fault', 'hint', ''];
const levelOf = ({ notes }: DiagramState): string => notes?.at(0)?.level ?? '';

/** Every start condition of a spec that has too many for one picture, those with findings first. It is one stop for Tab. */
export class ConditionIndex {
  readonly element = withAttributes(element('div', 'index'), { role: 'toolbar', 'aria-label': 'All start conditions' });
  private buttons = new Map<number, HTMLButtonElement>();
  private shown = '';

  constructor(private readonly onChoose: (id: number) => void) {
    this.element.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (!step) return;
      const all = [...this.buttons.values()];
      all.at((all.indexOf(event.target as HTMLButtonElement) + step) % all.length)?.focus();
      event.preventDefault();
    };
  }

  show(states: readonly DiagramState[]): void {
    const content = JSON.stringify(states.map((state) => [state.name, levelOf(state)]));
    if (content === this.shown) return;
    this.shown = content;
    const rank = (state: DiagramState): number => LEVELS.indexOf(levelOf(state));
    const sorted = states.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
    this.buttons = new Map(
      sorted.map((state) => [state.id, button(levelOf(state), state.name, () => this.onChoose(state.id))]),
    );
    this.element.replaceChildren(...this.buttons.values());
  }

  select(chosen: number | undefined): void {
    const [first] = this.buttons.keys();
    for (const [id, each] of this.buttons) {
      each.ariaPressed = String(id === chosen);
      each.tabIndex = id === (chosen ?? first) ? 0 : -1;
    }
  }
}
