import * as vscode from 'vscode';

/** The page of a view, from `name`.js and `name`.css in `dist`. Nothing else may load or run. */
export function pageOf(webview: vscode.Webview, dist: vscode.Uri, name: string): string {
  const nonce = crypto.randomUUID();
  const [script, style] = ['js', 'css'].map((end) =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, `${name}.${end}`)).toString(),
  );
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" href="${style}">
</head>
<body>
  <script nonce="${nonce}" src="${script}"></script>
</body>
</html>`;
}
