import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { Source } from '../text/source';
import { fileOfSource, sourceOfFile } from './encodings';
import { type Host, patiently } from './host';

/** Writes a changed spec over the file that held `saved`, unless reading that file dropped some of its bytes. */
export async function saveSpec(host: Host, path: string, source: Source, saved: string): Promise<void> {
  if (fileOfSource(sourceOfFile(host, saved), saved) !== saved)
    throw new Refusal(`${host.files.shown(path)}: it is not valid UTF-16, so rewriting it would lose text`);
  await host.files.replace(path, fileOfSource(source, saved));
}

export function withoutSavedForm({ bytes, codec }: Source): Source {
  return new Source(bytes, codec);
}

/** Takes the byte-order mark off a saved file, or turns UTF-16 into UTF-8. Its text stays as it is. */
export async function saveAsUtf8(host: Host, path: string): Promise<void> {
  await host.files.catchUp([path]);
  const saved = await patiently(host, ({ files }) => files.read(path, LIMITS.specBytes, files.shown(path)));
  const source = sourceOfFile(host, saved);
  if (source.savedForm) await saveSpec(host, path, withoutSavedForm(source), saved);
}
