// The fragment of a shared link, as docs/playground.md describes it. Every later release must open what this one writes.

import { toByteArray, toByteString } from '../../src/bytes';
import { type Work, workFrom } from './work';

const VERSION = 1;
const LONGEST_FRAGMENT = 200_000;
const MOST_BYTES = 1 << 20;
const LIMITS = 'A link holds at most 1 MiB of text, packed into 200,000 characters.';

/** Its message is for the user. */
export class LinkError extends Error {}

const damaged = (): LinkError =>
  new LinkError('This link is damaged, perhaps cut short when it was copied. Ask for the whole link again.');
const oversized = (): LinkError => new LinkError(`This link is too large to open. ${LIMITS}`);

export async function fragmentOf(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(workFrom(work))]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(toByteString(new Uint8Array(packed)));
  const fragment = `v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (json.size > MOST_BYTES || fragment.length > LONGEST_FRAGMENT)
    throw new LinkError(`The spec and the test input are too large to share. ${LIMITS}`);
  return fragment;
}

export async function workIn(fragment: string): Promise<Work> {
  if (fragment.length > LONGEST_FRAGMENT) throw oversized();
  const [head, version] = /^v([1-9]\d{0,3})\./.exec(fragment) ?? [];
  if (!head) throw damaged();
  if (Number(version) > VERSION)
    throw new LinkError('This link was made by a newer playground. Open it on the site that it came from.');
  try {
    const bytes = atob(fragment.slice(head.length).replaceAll('-', '+').replaceAll('_', '/'));
    const work = workFrom(JSON.parse(await inflated(toByteArray(bytes))));
    if (work) return work;
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw damaged();
}

/** A byte can inflate to a thousand, so they go in a few at a time, and none after the limit is passed. */
async function inflated(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let fed = 0;
  const source = new ReadableStream<BufferSource>({
    pull: (stream) => (fed < packed.length ? stream.enqueue(packed.subarray(fed, (fed += 1024))) : stream.close()),
  });
  const reader = source.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let piece; !(piece = await reader.read()).done;) {
    size += piece.value.length;
    if (size > MOST_BYTES) throw oversized();
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}
