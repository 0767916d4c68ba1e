import { isolateHistory } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { Decoration, EditorView, hoverTooltip, placeholder, type Tooltip, type ViewUpdate } from '@codemirror/view';
import type { SampleParams, SampleResult } from '../../../server/src/features/views';
import { messageOf } from '../../src/failure';
import { remarksOf } from '../../src/test-input/remarks';
import { button, element, withAttributes } from '../../webview/dom';
import { editorIn, plainEditing, repaint, select } from '../editor';
import { latestOnly, type Server } from '../server';
import type { Work } from '../work/work';
import { decorationsOf } from './tokens';

export type Sample = Pick<Work, 'sample' | 'start' | 'bytewise'>;

export interface SamplePort {
  edited(): void;
  cursorMoved(offset: number): void;
  /** Shows a line of the spec, counted from 1. */
  showLine(line: number): void;
}

/** Tokens are fetched for the text in view and this many characters around it. */
const MARGIN = 4_000;
const LONGEST_WHOLE = 30_000;

/** The sample's editor, with its tokens and what they rest on. */
export class SamplePane {
  private readonly view: EditorView;
  private readonly conditions = element('select', '');
  private readonly bytewise = Object.assign(element('input', ''), { type: 'checkbox' });
  private readonly bytewiseLabel = element('label', '', this.bytewise, 'Latin-1 bytes');
  private readonly summary = withAttributes(element('span', 'aside'), { role: 'status' });
  private readonly remarks = element('div', 'remarks');
  private readonly nextSignal = latestOnly();
  private start?: string;
  private window = { from: 0, to: 0 };

  constructor(
    private readonly root: HTMLElement,
    private readonly server: Server,
    private readonly port: SamplePort,
  ) {
    const host = element('div', 'editor');
    const start = element('label', '', 'Start in', this.conditions);
    const strip = element('div', 'strip', element('h2', '', 'Test input'), start, this.bytewiseLabel, this.summary);
    root.append(strip, host, this.remarks);
    this.view = editorIn(host);
    this.bytewise.onchange = () => port.edited();
    this.conditions.onchange = () => {
      this.start = this.conditions.value;
      port.edited();
    };
  }

  get value(): Sample {
    return { sample: this.view.state.doc.toString(), start: this.start, bytewise: this.bytewise.checked };
  }

  get params(): Omit<SampleParams, 'textDocument'> {
    const { sample, start, bytewise } = this.value;
    return { input: sample, startCondition: start, bytewise };
  }

  load(sample: Sample): void {
    const extensions = [
      plainEditing('Test input'),
      // A carriage return that a replay or a link brings is part of the input. One from the clipboard is not.
      EditorState.lineSeparator.of('\n'),
      EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n')),
      EditorView.lineWrapping,
      EditorView.editorAttributes.of({ class: 'sample' }),
      placeholder('Type some text to see its tokens'),
      hoverTooltip((_, at, side) => this.explain(side < 0 ? at - 1 : at), { hideOnChange: true }),
      EditorView.updateListener.of((update) => this.follow(update)),
    ];
    this.setOptions(sample);
    this.view.setState(EditorState.create({ doc: sample.sample, extensions }));
  }

  /** As an edit, which can be undone. */
  replace(sample: Sample): void {
    this.setOptions(sample);
    const changes = { from: 0, to: this.view.state.doc.length, insert: sample.sample };
    this.view.dispatch({ changes, effects: repaint.of(Decoration.none), annotations: isolateHistory.of('full') });
    this.root.scrollIntoView({ block: 'nearest' });
  }

  reveal(span: { from: number; to: number }): void {
    select(this.view, span);
  }

  refresh(): void {
    const signal = this.nextSignal();
    const { from, to } = this.inView;
    this.window = { from: Math.max(0, from - MARGIN), to: to + MARGIN };
    this.root.ariaBusy = 'true';
    this.server.ask('lexlens/private/sample', { ...this.params, ...this.window }, signal).then(
      (result) => this.show(result, result.summary),
      (error: unknown) => signal.aborted || this.show(undefined, messageOf(error)),
    );
  }

  /** The viewport counts whole lines, and one line can be the whole sample. */
  private get inView(): { from: number; to: number } {
    const { viewport, visibleRanges } = this.view;
    const drawn = visibleRanges.toSorted((a, b) => b.to - b.from - (a.to - a.from));
    return viewport.to - viewport.from > LONGEST_WHOLE ? (drawn.at(0) ?? viewport) : viewport;
  }

  private setOptions({ start, bytewise = false }: Sample): void {
    this.start = start;
    this.bytewise.checked = bytewise;
    this.bytewiseLabel.hidden = !bytewise;
  }

  private follow({ docChanged, transactions, state }: ViewUpdate): void {
    const { from, to } = this.inView;
    if (docChanged) this.port.edited();
    else if (from < this.window.from || to > this.window.to) this.refresh();
    if (transactions.some((each) => each.isUserEvent('select'))) this.port.cursorMoved(state.selection.main.head);
  }

  private show(result: SampleResult | undefined, summary: string): void {
    this.view.dispatch({ effects: repaint.of(result ? decorationsOf(this.value.sample, result) : Decoration.none) });
    if (this.summary.textContent !== summary) this.summary.textContent = summary;
    this.remarks.replaceChildren(
      ...(result?.stop ? [element('p', 'warning', result.stop.message)] : []),
      ...(result ? remarksOf(result) : []).map(({ icon, title, line, message }) =>
        button(icon, `${title}, line ${line}: ${message}`, () => this.port.showLine(line)),
      ),
    );
    if (result) {
      this.conditions.replaceChildren(...result.conditions.map((name) => new Option(name)));
      this.conditions.value = result.startCondition;
    }
    this.root.ariaBusy = 'false';
  }

  private async explain(at: number): Promise<Tooltip | null> {
    const markdown = await this.server.ask('lexlens/private/explain', { ...this.params, at }).catch(() => null);
    if (!markdown) return null;
    const dom = Object.assign(element('div', 'cm-lsp-documentation'), { innerHTML: this.server.htmlOf(markdown) });
    return { pos: at, end: at + 1, create: () => ({ dom }) };
  }
}
