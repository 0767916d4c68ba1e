import type { Diagram } from '../../../server/src/features/diagram/protocol';
import { button, element, withAttributes } from '../dom';
import { drawTape } from './tape';

const MOST_NAMED = 8;

/** The input, the tape and the narration of the current step. */
export class Stepper {
  step = 0;
  private diagram?: Diagram;
  private readonly input = withAttributes(element('input', 'input'), {
    'aria-label': 'Input to step through',
    placeholder: 'Text to step through; \\n is a line end',
    spellcheck: 'false',
  });
  private readonly back = button('back', '◀ Back', () => this.move(-1), 'Back (←)');
  private readonly forward = button('forward', 'Step ▶', () => this.move(1), 'Step (→, or Enter in the text box)');
  private readonly tape = withAttributes(element('div', 'tape'), { 'aria-hidden': 'true', tabindex: '-1' });
  private readonly narration = withAttributes(element('p', 'narration'), { role: 'status' });
  readonly element = element(
    'div',
    'stepper',
    element('div', 'bar', this.input, this.back, this.forward),
    this.tape,
    this.narration,
  );

  constructor(
    onInput: (text: string) => void,
    private readonly onStep: () => void,
  ) {
    this.input.oninput = () => {
      this.step = 0;
      onInput(this.input.value);
    };
    this.input.onkeydown = ({ key, shiftKey }) => {
      if (key === 'Enter') this.move(shiftKey ? -1 : 1);
    };
  }

  enter(text: string): void {
    [this.input.value, this.step] = [text, 0];
  }

  show(diagram: Diagram): void {
    this.diagram = diagram;
    this.element.hidden = diagram.stage === 'conditions' || diagram.stage === 'railroad';
    if (diagram.frames.length > 0) this.step = Math.min(this.step, diagram.frames.length - 1);
    this.draw(diagram);
  }

  move(by: number): void {
    if (!this.diagram?.frames[this.step + by]) return;
    this.step += by;
    this.draw(this.diagram);
    this.onStep();
  }

  private draw({ frames, states, input }: Diagram): void {
    // A button that is disabled outright would drop the keyboard's focus.
    this.back.ariaDisabled = String(!frames[this.step - 1]);
    this.forward.ariaDisabled = String(!frames[this.step + 1]);
    drawTape(this.tape, input, frames, this.step);
    const frame = frames.at(this.step);
    if (!frame) return this.narration.replaceChildren();
    const names = frame.states.slice(0, MOST_NAMED).flatMap((id) => states.find((each) => each.id === id)?.name ?? []);
    const where = names.length > 0 ? `, in ${names.join(', ')}${names.length < frame.states.length ? ', …' : ''}` : '';
    this.narration.replaceChildren(
      element('span', 'facts', `Step ${this.step + 1} of ${frames.length}${where}. `),
      frame.note,
    );
  }
}
