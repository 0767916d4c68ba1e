import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Platform } from '../host';
import { webHost } from './host';

const scope = self as DedicatedWorkerGlobalScope;

/** A worker, which talks to whoever started it. */
export const WEB: Platform = {
  connect(strategyFor) {
    const writer = new BrowserMessageWriter(scope);
    return createConnection(new BrowserMessageReader(scope), writer, { messageStrategy: strategyFor(writer) });
  },
  hostFor: webHost,
  onUnhandled: (listener) => scope.addEventListener('unhandledrejection', ({ reason }) => listener(reason)),
};
