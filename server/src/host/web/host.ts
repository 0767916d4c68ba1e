import type { UnicodeTables } from '../../spec/unicode-tables';
import { UTF8 } from '../../text/codec';
import { LIMITS } from '../../text/limits';
import { Refusal } from '../../text/refusal';
import { type AskEditor, editorFiles } from '../editor-files';
import type { OnMiss } from '../files';
import type { Graphviz, Host, Introduction } from '../host';
import { codecNamed } from './codecs';

/** What ships beside the server's bundle, and is loaded when it is first needed. */
interface Shipped {
  text(name: string): Promise<string>;
  worker(name: string): Promise<Worker>;
}

/** On a web server. */
const BESIDE: Shipped = {
  async text(name) {
    const response = await fetch(name);
    if (!response.ok) throw new Error(`${name}: status ${response.status}`);
    return response.text();
  },
  worker: (name) => Promise.resolve(new Worker(name)),
};

/** An extension's files have no address from which a worker may start. */
function inPackage(packageUri: string, ask: AskEditor): Shipped {
  async function text(name: string): Promise<string> {
    const uri = `${packageUri}/${name.startsWith('../') ? name.slice(3) : `dist/${name}`}`;
    const bytes = (await ask('lexlens/private/readFile', { uri, limit: LIMITS.specBytes }))?.bytes;
    if (bytes === undefined) throw new Error(`${name} is missing from the extension`);
    return UTF8.decode(bytes);
  }
  return { text, worker: async (name) => new Worker(URL.createObjectURL(new Blob([await text(name)]))) };
}

const MANUAL = 'docs/diagnostics.md';
const RETRY_MS = 5_000;

/** Something that is sent for when it is first wanted. After a failure it is missing for a while, without a miss. */
function onDemand<T>(load: () => Promise<T>): (onMiss?: OnMiss) => T | undefined {
  let value: T | undefined;
  let arrival: Promise<unknown> | undefined;
  let failedAt = -Infinity;
  return (onMiss) => {
    if (value || performance.now() < failedAt + RETRY_MS) return value;
    arrival ??= load().then(
      (loaded) => (value = loaded),
      () => ([arrival, failedAt] = [undefined, performance.now()]),
    );
    onMiss?.(arrival);
    return undefined;
  };
}

function graphvizIn(worker: Worker): Graphviz {
  return {
    render: (dot) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
        worker.onerror = (event) => (
          event.preventDefault(),
          reject(new Error(event.message ?? 'it could not be loaded'))
        );
        worker.postMessage(dot);
      }),
    stop: () => worker.terminate(),
  };
}

/** Nested timers wait 4 ms each, and a message does not. */
function turnsByMessage(): Host['nextTurn'] {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return () =>
    new Promise((resume) => {
      waiting.push(resume);
      port2.postMessage(null);
    });
}

export function webHost({ packageUri }: Introduction, ask: AskEditor): Host {
  const shipped = packageUri === undefined ? BESIDE : inPackage(packageUri, ask);
  const tables = onDemand(async () => JSON.parse(await shipped.text('unicode.json')) as UnicodeTables);
  const manual = onDemand(async () => ({ uri: `${packageUri}/${MANUAL}`, text: await shipped.text(`../${MANUAL}`) }));
  return {
    files: editorFiles(ask),
    codecNamed,
    readUnicode(onMiss) {
      const found = tables(onMiss);
      if (!found) throw new Refusal('The Unicode tables could not be loaded.');
      return found;
    },
    manual: packageUri === undefined ? () => undefined : manual,
    nextTurn: turnsByMessage(),
    startGraphviz: async () => graphvizIn(await shipped.worker('web-layout.js')),
  };
}
