import type { Diagram, Frame } from '../../server/src/features/diagram/protocol';
import { element } from './dom';

const PAN_KEYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** Below this, labels cannot be read, so a large picture begins at its start instead of fitting. */
const LEGIBLE = 0.75;

/** Shows a picture that can be panned and zoomed, or a table. */
export class Canvas {
  private picture?: SVGSVGElement;
  private source?: string;
  private view = { x: 0, y: 0, scale: 1 };
  private dragged = false;
  /** Until the user pans or zooms, the picture follows the size of the panel. */
  private untouched = true;

  constructor(
    private readonly area: HTMLElement,
    private readonly onChoose: (state: number) => void,
  ) {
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
    new ResizeObserver(() => this.untouched && this.fit(LEGIBLE)).observe(area);
  }

  show({ svg, table, states }: Diagram): void {
    if (svg === undefined || svg !== this.source) {
      const parsed = svg && new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('svg');
      this.picture = parsed ? document.importNode(parsed, true) : undefined;
      for (const title of this.picture?.querySelectorAll('title') ?? []) title.remove();
      const hadFocus = this.area.contains(document.activeElement);
      this.area.replaceChildren(this.picture ?? (table ? tableElement(table) : ''));
      this.area.classList.toggle('scrolls', table !== undefined);
      if (hadFocus) this.area.focus();
      this.fit(LEGIBLE);
    }
    this.source = svg;
    for (const { id, description } of states) {
      const node = this.stateElement(id);
      for (const [name, value] of Object.entries({ tabindex: '0', role: 'button', 'aria-label': description }))
        node?.setAttribute(name, value);
    }
  }

  /** Marks the current states, the last accepting ones, and the edges just taken. */
  highlight(frame: Frame | undefined, before: Frame | undefined): void {
    for (const each of this.area.querySelectorAll('.current, .last-accepting'))
      each.classList.remove('current', 'last-accepting');
    for (const state of frame?.accepted?.states ?? []) this.stateElement(state)?.classList.add('last-accepting');
    for (const state of frame?.states ?? []) this.stateElement(state)?.classList.add('current');
    const hasMoved = frame && before && frame.token === undefined && frame.at > frame.start;
    for (const edge of hasMoved ? this.area.querySelectorAll('.edge') : []) {
      const joins = (role: string, states: readonly number[] = []): boolean =>
        states.some((state) => edge.classList.contains(`${role}-s${state}`));
      if (joins('from', before?.states) && joins('to', frame?.states)) edge.classList.add('current');
    }
    this.bringIntoView(this.area.querySelector('.node.current, tr.current'));
  }

  select(state: number): void {
    this.area.querySelector('.selected')?.classList.remove('selected');
    this.stateElement(state)?.classList.add('selected');
    this.bringIntoView(this.stateElement(state));
  }

  fit(smallest = 0.02): void {
    if (!this.picture) return;
    const [width, height] = [this.picture.width.baseVal.value, this.picture.height.baseVal.value];
    const { clientWidth, clientHeight } = this.area;
    const scale = Math.max(smallest, Math.min(1.3, clientWidth / width, clientHeight / height));
    this.move({ x: Math.max(0, (clientWidth - scale * width) / 2), y: (clientHeight - scale * height) / 2, scale });
    // The start arrow stands in for its tail, which is often empty and then has no place on the screen.
    this.bringIntoView(this.area.querySelector('.from-entry0'));
    this.untouched = true;
  }

  /** The point at `x`, `y` of the area stays where it is. */
  zoom(factor: number, x = this.area.clientWidth / 2, y = this.area.clientHeight / 2): void {
    const scale = Math.max(0.02, Math.min(6, this.view.scale * factor));
    const ratio = scale / this.view.scale;
    this.move({ x: x - (x - this.view.x) * ratio, y: y - (y - this.view.y) * ratio, scale });
  }

  private stateElement(state: number): Element | null {
    return this.area.querySelector(`#s${state}`);
  }

  private move(view: Canvas['view']): void {
    this.view = view;
    this.untouched = false;
    this.picture?.style.setProperty('transform', `translate(${view.x}px, ${view.y}px) scale(${view.scale})`);
  }

  private pan(x: number, y: number): void {
    this.move({ ...this.view, x: this.view.x + x, y: this.view.y + y });
  }

  private bringIntoView(target: Element | null): void {
    if (!this.picture) return target?.scrollIntoView({ block: 'nearest' });
    const [box, area] = [target?.getBoundingClientRect(), this.area.getBoundingClientRect()];
    if (!box) return;
    const x = box.left < area.left || box.right > area.right ? (area.left + area.right - box.left - box.right) / 2 : 0;
    const y = box.top < area.top || box.bottom > area.bottom ? (area.top + area.bottom - box.top - box.bottom) / 2 : 0;
    if (x !== 0 || y !== 0) this.pan(x, y);
  }

  private choose(target: EventTarget | null): void {
    const id = /^s(\d+)$/.exec((target as Element).closest('.node, tr')?.id ?? '')?.[1];
    if (id) this.onChoose(Number(id));
  }

  private wheel(event: WheelEvent): void {
    if (!this.picture) return;
    event.preventDefault();
    const { left, top } = this.area.getBoundingClientRect();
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

function tableElement({ columns, rows }: NonNullable<Diagram['table']>): HTMLTableElement {
  const head = element('thead', '', element('tr', '', ...columns.map((title) => element('th', '', title))));
  const body = rows.map(({ id, cells }) =>
    Object.assign(element('tr', '', ...cells.map((text, i) => element(i === 0 ? 'th' : 'td', '', text))), {
      id: `s${id}`,
    }),
  );
  return element('table', '', head, element('tbody', '', ...body));
}
