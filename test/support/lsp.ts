import { spawn } from 'node:child_process';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { dedent } from './analyze';
import { CLI } from './tools';

/** A client that supports nearly everything, and pulls diagnostics. */
export const FULL_CLIENT = {
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] }, codeDescriptionSupport: true },
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
      isPreferredSupport: true,
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    inlayHint: {},
  },
  workspace: { applyEdit: true },
};

/** Each condition takes its whole budget, so the analysis is long on any machine. Tests with it check order, not time. */
export const SLOW = `%x A B C D E F\n%%\n${[...'ABCDEF'].map((name) => `<${name}>[a-h${name}]*a[a-h${name}]{17} ;\n`).join('')}`;

/** Starts the built server and initializes it. */
export async function startServer({ capabilities = FULL_CLIENT, settings = {}, answers = {}, ...initialize } = {}) {
  const server = spawnServer(settings, answers);
  const result = await server.request('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities,
    ...initialize,
  });
  server.notify('initialized', {});
  return { ...result, ...server };
}

/** `heard` collects everything that the server sends unasked. `answers` has functions that answer its requests, by method. */
export function spawnServer(settings = {}, answers = {}) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const heard = [];
  const waiting = new Set();
  const hear = (method, params) => {
    heard.push({ method, params });
    waiting.forEach((wake) => wake());
  };
  connection.onNotification(hear);
  connection.onUnhandledProgress((params) => hear('$/progress', params));
  connection.onRequest((method, params) => {
    hear(method, params);
    if (answers[method]) return answers[method](params);
    if (method === 'workspace/configuration') return params.items.map(() => settings);
    return method === 'workspace/applyEdit' ? { applied: true } : null;
  });
  connection.listen();

  let version = 0;
  const request = (method, params, ...token) => connection.sendRequest(method, params, ...token);
  const notify = (method, params) => void connection.sendNotification(method, params);
  return {
    pid: child.pid,
    exited: new Promise((resolve) => child.on('exit', resolve)),
    hangUp: () => child.stdin.end(),
    heard,
    request,
    notify,
    open(text, uri = `untitled:spec-${version}`, languageId = 'lex') {
      notify('textDocument/didOpen', { textDocument: { uri, languageId, version: ++version, text: dedent(text) } });
      const ask = (method, params = {}, ...token) => request(method, { textDocument: { uri }, ...params }, ...token);
      return {
        uri,
        ask,
        diagnostics: async () => (await ask('textDocument/diagnostic')).items,
        change: (newText, range?) =>
          notify('textDocument/didChange', {
            textDocument: { uri, version: ++version },
            contentChanges: [{ range, text: newText }],
          }),
        close: () => notify('textDocument/didClose', { textDocument: { uri } }),
      };
    },
    /** The first message with this method that passes the test, whether it has come already or not. */
    next: (method, test = (params) => params !== false) =>
      new Promise((resolve) => {
        const look = () => {
          const found = heard.find((each) => each.method === method && test(each.params));
          if (found) resolve(found.params, waiting.delete(look));
        };
        waiting.add(look);
        look();
      }),
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}

export const at = (line, character) => ({ line, character });
export const range = (line, from, to, endLine = line) => ({ start: at(line, from), end: at(endLine, to) });
