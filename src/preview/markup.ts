// Writing html, and small changes to clean elements.

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Makes text fit for an element's content or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => ENTITIES[char]);
}

/** Writes an element's attributes, each after a space. */
export function attributesOf(element: Element | null): string {
  return Array.from(element?.attributes ?? [], ({ name, value }) => ` ${name}="${escapeHtml(value)}"`).join('');
}

/** Removes an attribute, and gives its value. */
export function takeAttribute(element: Element, name: string): string | null {
  const value = element.getAttribute(name);
  element.removeAttribute(name);
  return value;
}

/** Sets several attributes. */
export function setAttributes(element: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

/** Puts declarations before an element's own, which so still win. */
export function prependStyle(element: Element, declarations: string): void {
  if (declarations) element.setAttribute('style', declarations + (element.getAttribute('style') ?? ''));
}
