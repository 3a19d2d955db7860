import type { Inline } from '../../model/document'

/** The addresses that `.. _name: address` gives, by the name in lower case. */
export type Targets = ReadonlyMap<string, string>

/** No part can run past the mark that starts the next one, so the search is linear. */
const MARKUP = new RegExp(
  [
    /\\(?<escaped>[*`_|\\])/,
    /``(?<literal>[^`].{0,1000}?)``(?!`)/,
    /(?<!\w):(?:[a-z]{1,20}:)?(?<role>[a-z][\w-]{0,30}):`(?<content>[^`]+)`/,
    /`(?<quoted>[^`\s][^`]*)`(?<linked>__?(?!\w))?/,
    /(?<![\w*])\*\*(?<strong>[^*\s,][^*]*)(?<![\s(])\*\*(?![\w*])/,
    /(?<![\w*])\*(?<emphasis>[^*`\s,.)][^*`]*)(?<![\s(])\*(?![\w*])/,
    /\[(?<label>[^[\]]+)\]\((?<href>(?:https?|mailto):[^\s()[\]]+)\)/,
    /(?<citation>\[[\w#*.-]{1,40}\])_(?!\w)/,
    /\b(?<url>https?:\/\/[^\s<>`"]+)/,
    /(?<![\w.-])(?<word>[A-Za-z][\w.-]{0,60})_(?!\w)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

const NAMING_ROLE = /^(?:func|function|meth|method|class|cls|exc|attr|data|const|obj|mod|type|any|deco)$/
const PROSE_ROLE = /^(?:ref|doc|term|abbr|dfn|guilabel|menuselection|sub|sup|emphasis|strong|title)$/
const NUMBERED_ROLES = new Map([
  ['pep', (number: string) => `https://peps.python.org/pep-${number.padStart(4, '0')}/`],
  ['rfc', (number: string) => `https://www.rfc-editor.org/rfc/rfc${number}`],
])

const plain = (text: string): Inline => ({ type: 'text', text })
const link = (href: string, text: string, line: number): Inline => ({
  type: 'link',
  href,
  children: [plain(text)],
  line,
})

/** Splits `title <target>`. */
function titled(content: string): { title?: string; target: string } {
  const open = content.endsWith('>') ? content.lastIndexOf('<') : -1
  if (open < 0) return { target: content }
  return { title: content.slice(0, open).trim() || undefined, target: content.slice(open + 1, -1).replace(/\s/g, '') }
}

/** A link to a Python name, which may belong to a library outside the site. `~` shows its last part alone. */
export function reference(content: string, line: number): Inline {
  const { title, target } = titled(content)
  const name = target.replace(/^[~!.]+/, '')
  const shown = title ?? (target.startsWith('~') ? name.slice(name.lastIndexOf('.') + 1) : name)
  const children: Inline[] = [{ type: 'code', text: shown || content }]
  if (!name || target.startsWith('!')) return children[0] as Inline
  return { type: 'reference', name: name.replace(/\(\)$/, ''), optional: true, children, line }
}

function roleOf(role: string, content: string, line: number): Inline {
  if (NAMING_ROLE.test(role)) return reference(content, line)
  if (PROSE_ROLE.test(role)) return plain(titled(content).title ?? content)
  const [, number, anchor = ''] = /^(\d+)(#\S*)?$/.exec(content) ?? []
  const address = number && NUMBERED_ROLES.get(role)?.(number)
  return address ? link(address + anchor, `${role.toUpperCase()} ${number}`, line) : { type: 'code', text: content }
}

function hyperlink(content: string, line: number, targets: Targets): Inline {
  const { title, target } = titled(content)
  const href = /^(?:https?|ftp|mailto):/.test(target) ? target : targets.get(target.replace(/_$/, '').toLowerCase())
  if (href) return link(href, title ?? target, line)
  return plain(title && !target.endsWith('_') ? content : (title ?? target))
}

/** The punctuation after an address belongs to the sentence. */
function bareLink(url: string, line: number): Inline[] {
  const marks = url.includes('(') ? ".,;:!?']" : ".,;:!?'])"
  let end = url.length
  while (marks.includes(url.charAt(end - 1))) end--
  return [link(url.slice(0, end), url.slice(0, end), line), plain(url.slice(end))]
}

function inlinesOf(match: RegExpExecArray, line: number, targets: Targets): Inline[] {
  const { escaped, literal, role, content, quoted, linked, strong, emphasis, label, href, citation, url, word } =
    match.groups ?? {}
  if (literal) return [{ type: 'code', text: literal }]
  if (role && content) return [roleOf(role, content, line)]
  if (quoted && linked) return [hyperlink(quoted, line, targets)]
  if (quoted) return [/^~[\w.]+$/.test(quoted) ? reference(quoted, line) : { type: 'code', text: quoted }]
  if (strong) return [{ type: 'strong', children: readInline(strong, line, targets) }]
  if (emphasis) return [{ type: 'emphasis', children: [plain(emphasis)] }]
  if (label && href) return [link(href, label, line)]
  if (url) return bareLink(url, line)
  if (word && targets.has(word.toLowerCase())) return [hyperlink(word, line, targets)]
  return [plain(escaped ?? citation ?? match[0])]
}

/** Reads one line of running text. Angle brackets are never HTML. */
export function readInline(text: string, line: number, targets: Targets): Inline[] {
  const content: Inline[] = []
  const add = (node: Inline): void => {
    const last = content.at(-1)
    if (node.type === 'text' && last?.type === 'text') last.text += node.text
    else if (node.type !== 'text' || node.text) content.push(node)
  }
  let done = 0
  for (const match of text.matchAll(MARKUP)) {
    add(plain(text.slice(done, match.index)))
    inlinesOf(match, line, targets).forEach(add)
    done = match.index + match[0].length
  }
  add(plain(text.slice(done)))
  return content
}
