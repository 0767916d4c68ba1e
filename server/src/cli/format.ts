import { format } from '../features/format/format';
import { fileOfSource } from '../host/encodings';
import { HOST } from '../host/node/host';
import { saveSpec } from '../host/save';
import { counted, printable } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { applyEdits } from '../text/span';
import { finish } from '../text/task';
import { eachSpec } from './each-spec';
import { complain, print, showProgress, stderr, stdout } from './terminal';

export interface FormatCommandOptions {
  readonly check?: boolean;
}

export async function formatSpecs(paths: readonly string[], { check = false }: FormatCommandOptions): Promise<number> {
  let failed = false;
  const allRead = await eachSpec(paths, async (path, { scanner: { spec }, settings, saved }) => {
    const { edits, refusal } = finish(format(spec, settings));
    const { source } = spec.files[0];
    const name = path === '-' ? 'standard input' : path;
    showProgress('');
    if (refusal) complain(`${name}: not formatted: ${refusal}`);
    failed ||= (refusal !== undefined && !spec.foreign) || (check && edits.length > 0);

    const result = source.withBytes(applyEdits(source.bytes, edits));
    // An editor may put the output in the place of its text, so a spec that is left alone comes out too.
    if (path === '-' && !check) {
      const isLossless = edits.length === 0 || fileOfSource(source, saved) === saved;
      stdout.write(isLossless && edits.length > 0 ? fileOfSource(result, saved) : saved, 'latin1');
      if (!isLossless) throw new Refusal(`${name}: it is not valid UTF-16, so rewriting it would lose text`);
    } else if (edits.length > 0) {
      if (!check) await saveSpec(HOST, path, result, saved);
      const lines = counted(new Set(edits.map(({ start }) => source.lineOf(start))).size, 'line');
      const report = `${printable(name)}: ${check ? 'would change' : 'changed'} ${lines}\n`;
      if (paths.includes('-') && !check) stderr.write(report);
      else await print([report]);
    }
  });
  if (!allRead) return 2;
  return failed ? 1 : 0;
}
