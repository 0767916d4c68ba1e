import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { editorFiles } from '../editor-files';
import type { Platform } from '../host';
import { HOST } from './host';

/** A process of its own, which talks on standard input and output. */
export const NODE: Platform = {
  connect(strategyFor, hasStopped) {
    for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(hasStopped() ? 0 : 1));
    const writer = new StreamMessageWriter(process.stdout);
    return createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: strategyFor(writer) });
  },
  hostFor: (introduction, ask) => (introduction.editorFiles ? { ...HOST, files: editorFiles(ask) } : HOST),
  onUnhandled: (listener) => void process.on('unhandledRejection', listener),
};
