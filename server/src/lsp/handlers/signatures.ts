import { SignatureHelpTriggerKind } from 'vscode-languageserver';
import { namesOf, pieceAt } from '../../features/code/names';
import { signaturesAt } from '../../features/code/signature';
import { onFile, type Server } from '../requests';

export const SIGNATURE_TRIGGERS = ['(', ','];

export function serveSignatures(server: Server): void {
  const { client } = server;
  client.connection.onSignatureHelp(
    onFile(server, 'signature help', async (open, { position, context }, token) => {
      const { spec, revision } = open;
      const offset = open.offsetAt(position);
      if (!pieceAt(spec, offset)) return undefined;
      const all = signaturesAt(await revision.run(namesOf(spec, revision.settings), token), offset);
      if (all.length === 0) return undefined;
      // A list of several takes the arrow keys, so only one who asked for it gets it.
      const wasList = (context?.activeSignatureHelp?.signatures.length ?? 0) > 1;
      const isAsked = !context || context.triggerKind === SignatureHelpTriggerKind.Invoked;
      const takesOffsets = client.text.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
      return {
        signatures: (isAsked || wasList ? all : all.slice(0, 1)).map(({ label, meaning, parameters, active }) => ({
          label,
          documentation: meaning || undefined,
          parameters: parameters.map(({ start, end }) => ({
            label: takesOffsets ? ([start, end] as [number, number]) : label.slice(start, end),
          })),
          activeParameter: active,
        })),
        activeSignature: 0,
        activeParameter: all[0].active,
      };
    }),
  );
}
