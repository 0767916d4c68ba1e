/** Text goes in as text, never as markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function withAttributes<E extends Element>(target: E, attributes: Readonly<Record<string, string>>): E {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
  return target;
}

export function button(className: string, label: string, onClick: () => void, title?: string): HTMLButtonElement {
  const made = Object.assign(element('button', className, label), { type: 'button', onclick: onClick } as const);
  return title ? withAttributes(made, { title }) : made;
}
