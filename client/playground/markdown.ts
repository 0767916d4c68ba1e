import { element } from '../webview/dom';

const KEPT = ['p', 'br', 'hr', 'pre', 'code', 'strong', 'em', 'ul', 'ol', 'li'] as const;

function copyOf(node: Node): (Node | string)[] {
  if (node instanceof Text) return [node.data];
  const children = [...node.childNodes].flatMap(copyOf);
  const tag = KEPT.find((each) => node instanceof HTMLElement && each === node.localName);
  return tag ? [element(tag, '', ...children)] : children;
}

/**
 * Rendered Markdown with nothing but text and its layout. The server escapes what it quotes from a spec, but the renderer
 * still makes a link of whatever looks like an address.
 */
export function withTextOnly(html: string): string {
  const inert = Object.assign(element('template', ''), { innerHTML: html });
  return element('div', '', ...copyOf(inert.content)).innerHTML;
}
