// The automaton view. It needs a page and a port, and nothing of VS Code.

import type { Diagram, DiagramRequest, DiagramState, Note } from '../../../server/src/features/diagram/protocol';
import { messageOf } from '../../src/failure';
import { button, element } from '../dom';
import { Canvas } from './canvas';
import { Extras, Stages } from './choices';
import { ConditionIndex } from './condition-index';
import { Details } from './details';
import { legendItems } from './legend';
import { keyOf, Picker } from './picker';
import { Stepper } from './stepper';

export interface AutomatonPort {
  /** For a request without a subject, the host may add the cursor's `position`. Once `signal` aborts, no answer is needed. */
  diagram(request: DiagramRequest, signal: AbortSignal): Promise<Diagram>;
  reveal(place: Note['range']): void;
  /** `name` is such as `minimal.svg`. */
  save(name: string, svg: string): void;
}

export interface AutomatonView {
  /** Without a subject, it shows the one that the host chooses. The stage and the input stay unless they are given. */
  show(request?: Partial<DiagramRequest>): void;
  /** For when the spec has changed. */
  refresh(): void;
  dispose(): void;
}

/** Adds the view to `root`, whose height it fills. It asks for nothing until `show` is called. Its styles are in `view.css`. */
export function mount(root: HTMLElement, port: AutomatonPort): AutomatonView {
  return new View(root, port);
}

class View implements AutomatonView {
  private request: DiagramRequest = { stage: 'dfa', focus: [], input: '', extras: [] };
  private asking?: AbortController;
  private diagram?: Diagram;
  /** The state that was clicked, to be marked again in the picture that is centred on it. */
  private chosen?: number;

  private readonly picker = new Picker((subject) => this.ask({ subject, focus: [] }));
  private readonly stages = new Stages((stage) => this.ask({ stage, focus: [] }));
  private readonly extras = new Extras((extras) => this.ask({ extras }));
  private readonly canvas = new Canvas((id) => this.choose(id));
  private readonly index = new ConditionIndex((id) => this.choose(id));
  private readonly details = new Details((place) => this.port.reveal(place));
  private readonly stepper = new Stepper(
    (input) => this.ask({ input, focus: [] }),
    () => this.showStep(true),
  );
  private readonly caption = element('p', 'caption', 'Building the automaton…');
  private readonly legend = element('ul', 'legend');
  private readonly tools = element(
    'span',
    'tools',
    button('zoom-out', '−', () => this.canvas.zoom(0.8), 'Zoom out (-)'),
    button('zoom-in', '+', () => this.canvas.zoom(1.25), 'Zoom in (+)'),
    button('fit', 'Fit', () => this.canvas.fit(), 'Show the whole picture (0)'),
    button('save', 'Save as SVG', () => this.save()),
  );
  private readonly element = element(
    'div',
    'lexlens-automaton',
    element('div', 'bar', this.picker.element, this.tools),
    this.stages.element,
    element('div', 'bar', this.caption, this.extras.element),
    this.canvas.element,
    this.legend,
    this.index.element,
    this.details.element,
    this.stepper.element,
  );

  constructor(
    root: HTMLElement,
    private readonly port: AutomatonPort,
  ) {
    this.element.tabIndex = -1;
    this.element.addEventListener('keydown', (event) => this.key(event));
    root.append(this.element);
  }

  show(request: Partial<DiagramRequest> = {}): void {
    if (request.input !== undefined) this.stepper.enter(request.input);
    this.ask({ subject: undefined, position: undefined, focus: [], ...request });
  }

  refresh(): void {
    if (this.asking) this.ask({});
  }

  dispose(): void {
    this.asking?.abort();
    this.asking = undefined;
    this.canvas.dispose();
    this.element.remove();
  }

  private ask(changes: Partial<DiagramRequest>): void {
    this.request = { ...this.request, ...changes };
    this.stages.show(this.request.stage);
    this.asking?.abort();
    const { signal } = (this.asking = new AbortController());
    this.element.ariaBusy = 'true';
    this.port.diagram(this.request, signal).then(
      (diagram) => signal.aborted || this.draw(diagram),
      (error: unknown) => signal.aborted || this.say(messageOf(error)),
    );
  }

  private say(caption: string): void {
    this.element.ariaBusy = 'false';
    this.caption.textContent = caption;
  }

  private draw(next: Diagram): void {
    const before = this.diagram;
    const isOther = !before || before.stage !== next.stage || keyOf(before.subject) !== keyOf(next.subject);
    const kept = isOther ? undefined : before.states.find(({ id }) => id === this.chosen);
    this.diagram = next;
    this.request = { ...this.request, subject: next.subject, position: undefined };
    // An edit may have given the chosen number to another state.
    const state = isOther ? focusOf(next) : next.states.find(({ id, name }) => id === kept?.id && name === kept.name);
    this.say(next.caption);
    this.picker.show(next.subjects, next.subject);
    this.extras.show(next.extras ?? [], this.request.extras ?? []);
    this.tools.hidden = !next.svg;
    this.legend.replaceChildren(...legendItems(next));
    this.index.show(next.stage === 'conditions' && next.extras?.includes('arrows') ? next.states : []);
    this.stepper.show(next);
    this.details.show(state, next.notes);
    this.canvas.show(next);
    this.showStep(isOther && this.stepper.step > 0);
    this.select(state);
  }

  private select(state: DiagramState | undefined): void {
    this.chosen = state?.id;
    this.details.show(state, this.diagram?.notes);
    this.canvas.select(state?.id);
    this.index.select(state?.id);
  }

  private choose(id: number | undefined): void {
    const state = this.diagram?.states.find((each) => each.id === id);
    this.select(state);
    if (state?.range) this.port.reveal(state.range);
    if (state?.opens) this.ask({ subject: state.opens, focus: [] });
    else if (state && this.diagram?.partial) this.ask({ focus: [state.id] });
  }

  /** With `follow`, a partial picture moves along. */
  private showStep(follow: boolean): void {
    const { frames = [], partial } = this.diagram ?? {};
    const frame = frames.at(this.stepper.step);
    if (follow) this.select(undefined);
    this.canvas.highlight(frame, frames[this.stepper.step - 1]);
    if (follow && partial && frame?.states.length) this.ask({ focus: frame.states });
  }

  private save(): void {
    if (this.diagram?.svg) this.port.save(`${this.diagram.stage}.svg`, this.diagram.svg);
  }

  private key(event: KeyboardEvent): void {
    const { key, target, defaultPrevented, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (defaultPrevented || shiftKey || altKey || ctrlKey || metaKey || target instanceof HTMLInputElement) return;
    if (key === 'Escape') this.select(undefined);
    else if (key === 'ArrowLeft' || key === 'ArrowRight') this.stepper.move(key === 'ArrowLeft' ? -1 : 1);
  }
}

/** The condition that a picture of neighbours is about. */
function focusOf({ stage, partial, subject, states }: Diagram): DiagramState | undefined {
  return stage === 'conditions' && partial ? states.find(({ name }) => name === subject.name) : undefined;
}
