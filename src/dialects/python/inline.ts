import type { Inline } from '../../model/document'
import { isAbsolute, MARKDOWN_LINK, markdownLink } from './markdown-links'

/** The addresses that `.. _name: address` and `[name]: address` give, by the name in lower case. */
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
    /(?<citation>\[[\w#*.-]{1,40}\])_(?!\w)/,
    MARKDOWN_LINK,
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
  const href = isAbsolute(target) ? target : targets.get(target.replace(/_$/, '').toLowerCase())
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

function inlinesOf(match: RegExpExecArray, line: number, targets: Targets): Inline[] | undefined {
  const { escaped, literal, role, content, quoted, linked, strong, emphasis, label, citation, url, word } =
    match.groups ?? {}
  if (literal) return [{ type: 'code', text: literal }]
  if (role && content) return [roleOf(role, content, line)]
  if (quoted && linked) return [hyperlink(quoted, line, targets)]
  if (quoted) return [/^~[\w.]+$/.test(quoted) ? reference(quoted, line) : { type: 'code', text: quoted }]
  if (strong) return [{ type: 'strong', children: readInline(strong, line, targets) }]
  if (emphasis) return [{ type: 'emphasis', children: readInline(emphasis, line, targets) }]
  if (label) return markdownLink(match, line, targets, (text) => readInline(text, line, targets))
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
  const matchFrom = (index: number): RegExpExecArray | null => {
    MARKUP.lastIndex = index
    return MARKUP.exec(text)
  }
  for (let match = matchFrom(0); match; match = matchFrom(Math.max(done, match.index + 1))) {
    // Brackets that make no link are text, and the search goes on inside them.
    const nodes = inlinesOf(match, line, targets)
    if (!nodes) continue
    add(plain(text.slice(done, match.index)))
    nodes.forEach(add)
    done = match.index + match[0].length
  }
  add(plain(text.slice(done)))
  return content
}
