import { type Diagnostic as Mark, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { hoverTooltips } from '@codemirror/lsp-client';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import type { Command, Diagnostic, Position, Range } from 'vscode-languageserver';
import { messageOf } from '../../src/failure';
import { element } from '../../webview/dom';
import { editorIn, plainEditing, repaint, select } from '../editor';
import { latestOnly, offsetsOf, positionOf, type Server } from '../server';
import type { Work } from '../work/work';
import { coloursOf } from './colours';
import { Findings, severityOf, textOf } from './findings';
import { type Offer, offerFixes } from './fixes';
import { completion, mending } from './typing';

export interface SpecPort {
  edited(): void;
  cursorMoved(): void;
  /** A fix that opens a view instead of changing the text. */
  run(command: Command): void;
}

const LANGUAGE_IDS = { flex: 'lex', jflex: 'jflex' };

/** The spec's editor and its findings. */
export class SpecPane {
  private readonly view: EditorView;
  private readonly findings: Findings;
  private readonly document = new Compartment();
  private readonly nextSignal = latestOnly();
  private documents = 0;
  /** Those of the current text, once they have come. */
  private found: Promise<readonly Diagnostic[]> = Promise.resolve([]);

  constructor(
    editorRoot: HTMLElement,
    findingsRoot: HTMLElement,
    private readonly server: Server,
    private readonly port: SpecPort,
  ) {
    this.view = editorIn(editorRoot);
    this.findings = new Findings(findingsRoot, {
      reveal: ({ range }) => this.reveal(range),
      offer: (finding) => this.offer(finding),
      leave: () => this.view.focus(),
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Position {
    return positionOf(this.view.state.doc, this.view.state.selection.main.head);
  }

  load({ spec, dialect }: Work): void {
    const fix = (): boolean => (void this.fixAtCursor(), true);
    const extensions = [
      this.document.of(this.documentIn(dialect)),
      plainEditing('Spec'),
      lineNumbers(),
      highlightActiveLineGutter(),
      EditorState.tabSize.of(8),
      completion(),
      mending(this.server),
      hoverTooltips(),
      keymap.of([
        { key: 'Ctrl-.', run: fix },
        { key: 'Mod-.', run: fix },
        ...lintKeymap.filter(({ key }) => key === 'F8'),
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) this.port.edited();
        if (docChanged || selectionSet) this.port.cursorMoved();
      }),
    ];
    this.view.setState(EditorState.create({ doc: spec, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
    this.findings.show([], '');
  }

  setDialect(dialect: Work['dialect']): void {
    this.view.dispatch({ effects: this.document.reconfigure(this.documentIn(dialect)) });
  }

  reveal(range: Range, enter = false): void {
    if (enter) this.view.focus();
    select(this.view, offsetsOf(this.view.state.doc, range));
  }

  refresh(): void {
    const signal = this.nextSignal();
    this.findings.outdate();
    this.found = this.diagnose(signal).catch((error: unknown) =>
      signal.aborted ? [] : this.show([], messageOf(error)),
    );
    // A failure is told once, among the findings.
    this.colour(signal).catch(() => undefined);
  }

  /** A document keeps its language, so another dialect takes another document. */
  private documentIn(dialect: Work['dialect']): Extension {
    return this.server.client.plugin(`untitled:spec-${++this.documents}`, LANGUAGE_IDS[dialect]);
  }

  private async diagnose(signal: AbortSignal): Promise<readonly Diagnostic[]> {
    const { items } = await this.server.ask('textDocument/diagnostic', {}, signal);
    // A last line that is being typed has no line end yet.
    const isTypingLast = this.view.hasFocus && this.cursor.line === this.view.state.doc.lines - 1;
    return this.show(items.filter(({ code }) => !(isTypingLast && code === 'missing-final-newline')));
  }

  private show(findings: readonly Diagnostic[], failure?: string): readonly Diagnostic[] {
    const { state } = this.view;
    const marks = findings.map((finding): Mark => ({
      ...offsetsOf(state.doc, finding.range),
      severity: severityOf(finding),
      message: textOf(finding),
      renderMessage: (view) =>
        element('div', '', textOf(finding), view.state.doc === state.doc ? this.offer(finding).element : ''),
    }));
    this.view.dispatch(setDiagnostics(state, marks));
    this.findings.show(findings, failure);
    return findings;
  }

  private async colour(signal: AbortSignal): Promise<void> {
    const tokens = await this.server.ask('textDocument/semanticTokens/full', {}, signal);
    const legend = this.server.client.serverCapabilities?.semanticTokensProvider?.legend;
    if (tokens && legend)
      this.view.dispatch({ effects: repaint.of(coloursOf(this.view.state.doc, tokens.data, legend)) });
  }

  private offer(finding: Diagnostic): Offer {
    return offerFixes(this.server, this.view, finding, (command) => this.port.run(command));
  }

  /** Takes the finding that is nearest to the cursor. */
  private async fixAtCursor(): Promise<void> {
    const { doc, selection } = this.view.state;
    const findings = await this.found;
    const { head } = selection.main;
    const line = doc.lineAt(head).number - 1;
    const linesTo = ({ range: { start, end } }: Diagnostic): number => Math.max(0, start.line - line, line - end.line);
    const unitsTo = ({ range }: Diagnostic): number => {
      const { from, to } = offsetsOf(doc, range);
      return Math.max(0, from - head, head - to);
    };
    const [nearest] = findings.toSorted((a, b) => linesTo(a) - linesTo(b) || unitsTo(a) - unitsTo(b));
    if (nearest && this.view.state.doc === doc) await this.findings.enter(nearest);
  }
}
