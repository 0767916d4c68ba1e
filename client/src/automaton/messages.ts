import type { Diagram, DiagramRequest, DiagramState } from '../../../server/src/features/diagram/protocol';

/** `input` is given when the extension, and not the user, has chosen the text to step through. */
export type ToView =
  | { readonly type: 'diagram'; readonly diagram: Diagram; readonly input?: string }
  | { readonly type: 'failure'; readonly message: string };

export type FromView =
  | { readonly type: 'ready' | 'save' }
  | { readonly type: 'choose'; readonly changes: Partial<DiagramRequest> }
  | { readonly type: 'reveal'; readonly range: NonNullable<DiagramState['range']> };
