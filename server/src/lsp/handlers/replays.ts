import { type CodeActionParams, CodeActionTriggerKind, type Command } from 'vscode-languageserver';
import type { Finding } from '../../checks/finding';
import { presetOf } from '../../features/presets';
import type { FindingKey } from '../../features/views';
import { quoted } from '../../text/phrases';
import { Refusal } from '../../text/refusal';
import { onView, type Server } from '../requests';

/** An editor asks for actions by itself after each keystroke. Then the search for the input waits until this one is chosen. */
export function replaying({ textDocument, context }: CodeActionParams, finding: Finding): Command | undefined {
  const { code, span, message, condition, replay } = finding;
  if (!replay) return undefined;
  const key: FindingKey = { start: span.start, message };
  const command = { command: 'lexlens.private.replay', arguments: [textDocument.uri, key] };
  if (context.triggerKind === CodeActionTriggerKind.Automatic)
    return { title: `Replay ${code}${condition?.index ? ` of ${condition.name}` : ''} in Test input`, ...command };
  const bytes = replay();
  if (bytes === undefined) return undefined;
  return {
    title: `Replay ${bytes === '' ? 'the empty input' : quoted(bytes, undefined, 40)} in Test input`,
    ...command,
  };
}

export function serveReplays(server: Server): void {
  onView(server, 'lexlens/private/replay', async (revision, { start, message }) => {
    const finding = (await revision.diagnostics).find((each) => each.span.start === start && each.message === message);
    if (!finding) throw new Refusal('The text has changed since this was offered. Ask for it again.');
    const bytes = finding.replay?.();
    return bytes === undefined ? null : presetOf(bytes);
  });
}
