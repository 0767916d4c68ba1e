import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { Source } from '../text/source';
import { fileOfSource, sourceOfFile } from './encodings';
import { readRegularFile, writeAtomically } from './files';

/** Writes a changed spec over the file that held `saved`, unless reading that file dropped some of its bytes. */
export function saveSpec(path: string, source: Source, saved: Buffer): void {
  if (!fileOfSource(sourceOfFile(saved), saved).equals(saved))
    throw new Refusal(`${path}: it is not valid UTF-16, so rewriting it would lose text`);
  writeAtomically(path, fileOfSource(source, saved));
}

export function withoutSavedForm({ bytes, codec }: Source): Source {
  return new Source(bytes, codec);
}

/** Takes the byte-order mark off a saved file, or turns UTF-16 into UTF-8. Its text stays as it is. */
export function saveAsUtf8(path: string): void {
  const saved = readRegularFile(path, LIMITS.specBytes);
  const source = sourceOfFile(saved);
  if (source.savedForm) saveSpec(path, withoutSavedForm(source), saved);
}
