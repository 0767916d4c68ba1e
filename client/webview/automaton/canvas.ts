import type { Diagram, Frame } from '../../../server/src/features/diagram/protocol';
import { element, withAttributes } from '../dom';
import { pictureElement, tableElement } from './contents';

const PAN_KEYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** In pixels. Smaller labels cannot be read, so a picture that needs them to fit opens at its start instead. */
const LEGIBLE = 7;
const COMFORTABLE = 12;
const LARGEST = 17;

/** Shows a picture that can be panned and zoomed, or a table. */
export class Canvas {
  readonly element = withAttributes(element('div', 'canvas'), {
    tabindex: '0',
    role: 'group',
    'aria-label':
      'Diagram. Left and right step, Shift with the arrows pans, plus and minus zoom, and Tab moves between states.',
  });
  private readonly resizing = new ResizeObserver(() => this.untouched && this.frame());
  private picture?: SVGSVGElement;
  private source?: string;
  private view = { x: 0, y: 0, scale: 1 };
  private dragged = false;
  /** Until the user pans or zooms, the picture follows the size of the panel. */
  private untouched = true;
  /** The size of a label at scale 1, and the least that is shown unasked. */
  private labels = { size: 16, least: LEGIBLE };

  /** A click beside every state chooses none. */
  constructor(private readonly onChoose: (state: number | undefined) => void) {
    const area = this.element;
    area.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    area.addEventListener('pointerdown', () => (this.dragged = false));
    area.addEventListener('pointermove', (event) => this.drag(event));
    area.addEventListener('click', ({ target }) => this.dragged || this.choose(target));
    area.addEventListener('keydown', (event) => this.key(event));
    area.addEventListener(
      'focusin',
      ({ target }) =>
        target !== area && (target as Element).matches(':focus-visible') && this.bringIntoView(target as Element),
    );
    this.resizing.observe(area);
  }

  dispose(): void {
    this.resizing.disconnect();
  }

  show({ svg, table, states, stage }: Diagram): void {
    if (svg === undefined || svg !== this.source) {
      this.picture = svg ? pictureElement(svg) : undefined;
      this.labels = stage === 'railroad' ? { size: 13, least: COMFORTABLE } : { size: 16, least: LEGIBLE };
      const hadFocus = this.element.matches(':focus-within');
      this.element.replaceChildren(this.picture ?? (table ? tableElement(table) : ''));
      this.element.classList.toggle('scrolls', table !== undefined);
      if (hadFocus) this.element.focus();
      this.frame();
    }
    this.source = svg;
    for (const { id, description } of states) {
      const node = this.stateElement(id);
      if (!node) continue;
      withAttributes(
        node,
        this.picture ? { tabindex: '0', role: 'button', 'aria-label': description } : { tabindex: '0' },
      );
      node.querySelector('title')?.replaceChildren(description);
    }
  }

  /** Marks the current states, the last accepting ones, and the edges just taken. */
  highlight(frame: Frame | undefined, before: Frame | undefined): void {
    for (const each of this.element.querySelectorAll('.current, .last-accepting'))
      each.classList.remove('current', 'last-accepting');
    for (const state of frame?.accepted?.states ?? []) this.stateElement(state)?.classList.add('last-accepting');
    for (const state of frame?.states ?? []) this.stateElement(state)?.classList.add('current');
    const hasMoved = frame && before && frame.token === undefined && frame.at > frame.start;
    for (const edge of hasMoved ? this.element.querySelectorAll('.edge') : []) {
      const joins = (role: string, states: readonly number[] = []): boolean =>
        states.some((state) => edge.classList.contains(`${role}-s${state}`));
      if (joins('from', before?.states) && joins('to', frame?.states)) edge.classList.add('current');
    }
    this.bringIntoView(this.element.querySelector('.node.current, tr.current'));
  }

  select(state: number | undefined): void {
    this.element.querySelector('.selected')?.classList.remove('selected');
    if (state === undefined) return;
    this.stateElement(state)?.classList.add('selected');
    this.bringIntoView(this.stateElement(state));
  }

  fit(): void {
    this.scaleTo(this.fittingScale());
  }

  /** Shows the whole picture if it can be read so, and else the part that matters. */
  private frame(): void {
    const { size, least } = this.labels;
    const fitting = this.fittingScale();
    this.scaleTo(
      fitting * size >= least
        ? fitting
        : Math.max(least, Math.min(COMFORTABLE, this.fittingScale(false) * size)) / size,
    );
    // The start arrow stands in for the start.
    const anchors = ['.node.current', '.selected', '.focus', '.from-entry0'].map((each) =>
      this.element.querySelector(each),
    );
    this.bringIntoView(anchors.find(Boolean) ?? null);
    this.untouched = true;
  }

  private fittingScale(inHeight = true): number {
    if (!this.picture) return 1;
    const { width, height } = this.picture;
    const { clientWidth, clientHeight } = this.element;
    const vertical = inHeight ? clientHeight / height.baseVal.value : Infinity;
    return Math.min(LARGEST / this.labels.size, clientWidth / width.baseVal.value, vertical);
  }

  private scaleTo(scale: number): void {
    if (!this.picture) return;
    const margin = (room: number, { baseVal }: SVGAnimatedLength): number =>
      Math.max(0, (room - scale * baseVal.value) / 2);
    const { clientWidth, clientHeight } = this.element;
    this.move({ x: margin(clientWidth, this.picture.width), y: margin(clientHeight, this.picture.height), scale });
  }

  /** The point at `x`, `y` of the area stays where it is. */
  zoom(factor: number, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2): void {
    const scale = Math.max(0.02, Math.min(6, this.view.scale * factor));
    const ratio = scale / this.view.scale;
    this.move({ x: x - (x - this.view.x) * ratio, y: y - (y - this.view.y) * ratio, scale });
  }

  private stateElement(state: number): Element | null {
    return this.element.querySelector(`[data-state="${state}"]`);
  }

  private move(view: Canvas['view'], untouched = false): void {
    this.view = view;
    this.untouched = untouched;
    this.picture?.style.setProperty('transform', `translate(${view.x}px, ${view.y}px) scale(${view.scale})`);
  }

  private pan(x: number, y: number): void {
    this.move({ ...this.view, x: this.view.x + x, y: this.view.y + y });
  }

  private bringIntoView(target: Element | null): void {
    if (!this.picture) return target?.scrollIntoView({ block: 'nearest' });
    const [box, area] = [target?.getBoundingClientRect(), this.element.getBoundingClientRect()];
    if (!box) return;
    const x = box.left < area.left || box.right > area.right ? (area.left + area.right - box.left - box.right) / 2 : 0;
    const y = box.top < area.top || box.bottom > area.bottom ? (area.top + area.bottom - box.top - box.bottom) / 2 : 0;
    if (x !== 0 || y !== 0) this.move({ ...this.view, x: this.view.x + x, y: this.view.y + y }, this.untouched);
  }

  private choose(target: EventTarget | null): void {
    const id = (target as Element).closest('[data-state]')?.getAttribute('data-state');
    this.onChoose(id ? Number(id) : undefined);
  }

  private wheel(event: WheelEvent): void {
    if (!this.picture) return;
    event.preventDefault();
    const { left, top } = this.element.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey)
      this.zoom(Math.exp(-event.deltaY / 300), event.clientX - left, event.clientY - top);
    else this.pan(-event.deltaX, -event.deltaY);
  }

  private drag({ buttons, movementX, movementY }: PointerEvent): void {
    if (buttons !== 1 || !this.picture) return;
    this.dragged ||= Math.abs(movementX) + Math.abs(movementY) > 2;
    this.pan(movementX, movementY);
  }

  private key(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const direction = PAN_KEYS[key];
    if (ctrlKey || metaKey || altKey) return;
    if (key === 'Enter' || key === ' ') this.choose(event.target);
    else if (key === '+' || key === '=' || key === '-') this.zoom(key === '-' ? 0.8 : 1.25);
    else if (key === '0') this.fit();
    else if (direction && this.picture && (shiftKey || direction[0] === 0))
      this.pan(60 * direction[0], 60 * direction[1]);
    else return;
    event.preventDefault();
  }
}
