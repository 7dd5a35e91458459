/** Shortens text from mail, visibly: one header can be megabytes long, and the page must lay it out. */
export function clip<Text extends string | null>(text: Text, length = 400): Text | string {
  return text !== null && text.length > length ? `${text.slice(0, length)}…` : text;
}
