import { entity } from './embedded-html'

/** Text as Markdown that shows exactly that text. With `isJoined`, more follows it without a space. */
export function escapeText(text: string, isJoined = false): string {
  const escaped = text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>|~&$#{]|_(?![a-z\d])|(?<![a-z\d])_|!$/gi, '\\$&')
    // Vue reads `{{` even after a backslash, but not as an entity. The next text may start with the second brace.
    .replace(/\\\{(?=\\\{|$)/g, entity('{'))
  if (!isJoined && !escaped.includes('\\')) return escaped
  // GitHub links a bare URL before it reads escapes, and would show their backslashes or swallow what is joined to it.
  return escaped.replace(/\S+/g, (word, at: number) =>
    word.includes('\\') || (isJoined && at + word.length === escaped.length)
      ? word.replace(/:(?=\/\/)|(?<=www)\./gi, '\\$&')
      : word,
  )
}

/**
 * Keeps the start of a line from becoming a list, an underline, a container, MDX's `import` or a block of HTML. In the last, escapes and code
 * spans do not apply, so text would turn into elements.
 */
export function escapeStart(text: string): string {
  const line = text
    .trim()
    .replace(/^[-+=:]|(?<=^\d{1,9})[.)]/, '\\$&')
    .replace(/^[ie](?=[mx]port\b)/, entity)
  return /^<(?!(?:a|br|code|del|em|img|strong)[ >])/.test(line) ? `<span></span>${line}` : line
}

function longestTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
}

export function codeSpan(text: string): string {
  // VitePress hands the content of a code span to Vue, which would evaluate it.
  if (text.includes('{{')) return `<code>${text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|~&${:.@"']/g, entity)}</code>`
  const ticks = '`'.repeat(longestTicks(text) + 1)
  const padding = ticks.length > 1 ? ' ' : ''
  return text.trim() && `${ticks}${padding}${text.replace(/\s+/g, ' ')}${padding}${ticks}`
}

export function fence(code: string, language = ''): string {
  const ticks = '`'.repeat(Math.max(3, longestTicks(code) + 1))
  return `${ticks}${/^(?:kp|txt)$/.test(language) ? '' : language.replace(/[^\w+#-]/g, '')}\n${code}\n${ticks}`
}

export function link(text: string, url: string): string {
  const encode = (mark: string): string =>
    mark > '~' ? encodeURI(mark) : `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`
  return `[${text}](${url.replace(/[\s\p{Cc}()<>\\|`{}]/gu, encode).replace(/&(?=#?\w+;)/g, '&amp;')})`
}

/** A list item: its later lines stand under its first. */
export function indented(mark: string, text: string): string {
  return (mark + text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(mark.length)}`)).trimEnd()
}

export function quoted(text: string): string {
  return text
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n')
}
