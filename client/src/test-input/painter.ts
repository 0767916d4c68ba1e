import * as vscode from 'vscode';
import type { SampleResult, SampleToken } from '../../../server/src/features/views';
import { hueOf, labelsOf, visibleEnd } from './labels';

const color = (id: string): vscode.ThemeColor => new vscode.ThemeColor(id);
const HUES = [
  'charts.blue',
  'charts.green',
  'charts.purple',
  'terminal.ansiCyan',
  'charts.yellow',
  'terminal.ansiMagenta',
  'debugTokenExpression.string',
];
const LABEL = {
  backgroundColor: color('editorInlayHint.background'),
  margin: '0 0.4em 0 0.2em',
  // Decorations have no option for size, but pass this value on as CSS.
  textDecoration: 'none; font-size: 0.72em; padding: 0 0.25em; border-radius: 3px; vertical-align: 0.1em',
};

/** Colours and labels the tokens of a sample in place. */
export class Painter implements vscode.Disposable {
  private readonly hues = HUES.map((id) =>
    style({ color: color(id), borderColor: color(id), borderStyle: 'solid', borderWidth: '0 0 1px 0' }),
  );
  private readonly skipped = style({ opacity: '0.55' });
  private readonly unmatched = style({
    backgroundColor: color('inputValidation.errorBackground'),
    outline: '1px solid',
    outlineColor: color('editorError.foreground'),
    overviewRulerColor: color('editorError.foreground'),
  });
  private readonly unread = style({ opacity: '0.4' });
  /** For a token's label, a line end's, the marks of a guess and of a stop, and the reason for the guess. In one place, VS Code draws them in the order of their keys. */
  private readonly notes = Array.from({ length: 5 }, () => style({})).sort((a, b) => (a.key < b.key ? -1 : 1));

  /** Without a result, clears the editor. */
  paint(editor: vscode.TextEditor, result: SampleResult | undefined): void {
    const { document } = editor;
    const text = document.getText();
    const range = (from: number, to = from): vscode.Range =>
      new vscode.Range(document.positionAt(from), document.positionAt(to));
    const decorations = new Map(
      this.styles.map((each): [vscode.TextEditorDecorationType, vscode.DecorationOptions[]] => [each, []]),
    );
    const [ofToken, ofLineEnd, ofGuess, ofStop, ofReason] = this.notes;
    const tokens = result?.tokens ?? [];
    for (const token of tokens)
      decorations.get(this.styleOf(token))?.push({ range: range(token.from, visibleEnd(text, token)) });
    for (const { at, words, endsLine, unmatched } of labelsOf(text, tokens)) {
      const hue = color(unmatched ? 'editorError.foreground' : 'editorInlayHint.foreground');
      decorations.get(endsLine ? ofLineEnd : ofToken)?.push({
        range: range(at),
        renderOptions: { after: { ...LABEL, color: hue, contentText: words } },
      });
    }
    if (result?.guess) {
      const { at, message, line } = result.guess;
      const warning = color('editorWarning.foreground');
      const { end } = document.lineAt(document.positionAt(at)).range;
      decorations.get(ofGuess)?.push({
        range: range(at),
        renderOptions: { after: { contentText: '⚠', color: warning, margin: '0 0.2em 0 0' } },
      });
      const contentText = `⚠ spec line ${line}: ${message}`;
      decorations.get(ofReason)?.push({
        range: new vscode.Range(end, end),
        renderOptions: {
          after: { contentText, color: warning, margin: '0 0 0 2em', textDecoration: LABEL.textDecoration },
        },
      });
    }
    if (result?.stop) {
      const { at, message } = result.stop;
      const after = { contentText: '■ stops here', color: color('editorWarning.foreground'), margin: '0 0.5em' };
      decorations.get(ofStop)?.push({ range: range(at), renderOptions: { after } });
      decorations.get(this.unread)?.push({
        range: range(at, Infinity),
        hoverMessage: new vscode.MarkdownString().appendText(message),
      });
    }
    for (const [type, options] of decorations) editor.setDecorations(type, options);
  }

  dispose(): void {
    for (const each of this.styles) each.dispose();
  }

  private get styles(): vscode.TextEditorDecorationType[] {
    return [...this.hues, this.skipped, this.unmatched, this.unread, ...this.notes];
  }

  private styleOf({ kind, name }: SampleToken): vscode.TextEditorDecorationType {
    return kind === 'token' ? this.hues[hueOf(name, this.hues.length)] : this[kind];
  }
}

function style(options: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    ...options,
  });
}
