import {
  AbstractMessageWriter,
  createConnection,
  type Message,
  type MessageWriter,
  StreamMessageReader,
} from 'vscode-languageserver/node';
import { editorFiles } from '../editor-files';
import type { Platform } from '../host';
import { HOST } from './host';

/** The library's writer sends a header and its body apart, a turn of the event loop later, and so wakes the client twice. */
class Writer extends AbstractMessageWriter implements MessageWriter {
  write(message: Message): Promise<void> {
    return new Promise((resolve, reject) => {
      const body = JSON.stringify(message);
      const whole = `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
      process.stdout.write(whole, (error) => (error ? reject(error) : resolve()));
    });
  }

  end(): void {
    process.stdout.end();
  }
}

/** A process of its own, which talks on standard input and output. */
export const NODE: Platform = {
  connect(strategyFor, hasStopped) {
    for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(hasStopped() ? 0 : 1));
    const writer = new Writer();
    return createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: strategyFor(writer) });
  },
  hostFor: (introduction, ask) => (introduction.editorFiles ? { ...HOST, files: editorFiles(ask) } : HOST),
  onUnhandled: (listener) => void process.on('unhandledRejection', listener),
};
