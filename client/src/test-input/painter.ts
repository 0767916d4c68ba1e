import * as vscode from 'vscode';
import type { SampleResult, SampleToken } from '../../../server/src/features/views';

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
  color: color('editorInlayHint.foreground'),
  backgroundColor: color('editorInlayHint.background'),
  margin: '0 0.4em 0 0.2em',
  // Decorations have no option for size, but pass this value on as CSS.
  textDecoration: 'none; font-size: 0.72em; padding: 0 0.25em; border-radius: 3px; vertical-align: 0.1em',
};

/** Colours and labels the tokens of a sample in place. */
export class Painter implements vscode.Disposable {
  private readonly hues = HUES.map((id) =>
    style({ color: color(id), borderColor: color(id), borderStyle: 'solid', borderWidth: '0 0 1px 0', after: LABEL }),
  );
  private readonly skipped = style({ opacity: '0.55', after: LABEL });
  private readonly unmatched = style({
    backgroundColor: color('inputValidation.errorBackground'),
    outline: '1px solid',
    outlineColor: color('editorError.foreground'),
    overviewRulerColor: color('editorError.foreground'),
    after: { ...LABEL, color: color('editorError.foreground') },
  });
  private readonly unread = style({
    opacity: '0.4',
    before: { color: color('editorWarning.foreground'), margin: '0 0.5em' },
  });

  /** Without a result, clears the editor. */
  paint(editor: vscode.TextEditor, result: SampleResult | undefined): void {
    const { document } = editor;
    const range = (from: number, to: number): vscode.Range =>
      new vscode.Range(document.positionAt(from), document.positionAt(to));
    const decorations = new Map(
      this.styles.map((each): [vscode.TextEditorDecorationType, vscode.DecorationOptions[]] => [each, []]),
    );
    const tokens = result?.tokens ?? [];
    tokens.forEach((token, index) => {
      const text = document.getText(range(token.from, token.to));
      // A label behind a line end would appear on the next line.
      const lineEnd = /\r?\n$/.exec(text)?.[0].length ?? 0;
      const contentText = labelOf(token, tokens[index + 1], lineEnd > 0);
      decorations.get(this.styleOf(token))?.push({
        range: range(token.from, token.to - lineEnd),
        renderOptions: contentText ? { after: { contentText } } : undefined,
      });
    });
    if (result?.stop) {
      decorations.get(this.unread)?.push({
        range: range(result.stop.at, Infinity),
        hoverMessage: new vscode.MarkdownString().appendText(result.stop.message),
        renderOptions: { before: { contentText: '■ stops here' } },
      });
    }
    for (const [type, options] of decorations) editor.setDecorations(type, options);
  }

  dispose(): void {
    for (const each of this.styles) each.dispose();
  }

  private get styles(): vscode.TextEditorDecorationType[] {
    return [...this.hues, this.skipped, this.unmatched, this.unread];
  }

  /** A name keeps its colour while the spec changes. */
  private styleOf({ kind, name }: SampleToken): vscode.TextEditorDecorationType {
    if (kind !== 'token') return this[kind];
    return this.hues[[...name].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) >>> 0, 0) % this.hues.length];
  }
}

function style(options: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    ...options,
  });
}

function labelOf({ kind, name, uncertain }: SampleToken, next: SampleToken | undefined, endsLine: boolean): string {
  if (kind === 'unmatched') return endsLine ? '↵ no rule' : next?.kind === 'unmatched' ? '' : 'no rule';
  return `${kind === 'token' ? name : ''}${uncertain ? '?' : ''}`;
}
