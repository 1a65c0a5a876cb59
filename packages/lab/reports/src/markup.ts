/** HTML that is safe to send as it is. Anything else that enters a template is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = string | number | Markup | undefined | readonly Content[];

/** What a browser would drop, or let reorder the text around it. Tabs and line ends are kept. */
const CONTROLS = /[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu;

export const showControls = (text: string): string =>
  text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return showControls(String(content ?? '')).replace(
    /[&<>"']/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}

/** A template that escapes what is put into it. */
export function html(literals: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(literals.map((literal, at) => literal + sourceOf(contents[at])).join(''));
}
