/** Reads the content of a page by class name, as a stylesheet sees it. */

const VOID = new Set('area base br col embed hr img input link meta source wbr'.split(' '))
const TOKEN = /<!--.*?-->|<!doctype[^>]*>|<(\/?)([a-z][a-z\d-]*)((?:"[^"]*"|[^">])*)>|[^<]+|</gis
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' }
const TEXT_BLOCKS = new Map([
  ...'paragraph class method note literal h1 h2 h3 h4 m1 m2 m3 m4'.split(' ').map((name) => [`k-${name}`, name]),
  ['k-byline-line', 'byline'],
  ['k-imports-line', 'imports'],
  ['k-return_desc', 'return'],
])
const DEFINITIONS = ['k-def', 'k-params', 'k-attributes', 'k-constants', 'k-exceptions']
const LISTS = ['k-non-bulleted', 'k-bulleted', 'k-numbered']
const MARKS = { strong: 'b', em: 'i', script: 'script' }

const decoded = (text) =>
  text.replace(/&(?:#(\d+)|(amp|lt|gt|quot));|&#x([\da-f]+);/g, (_, decimal, name, hex) =>
    name ? ENTITIES[name] : String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex, 16)),
  )

/** A tree of `{ tag, attributes, classes, children }` and strings. Unlike a browser, it throws on bad nesting. */
export function treeOf(html) {
  const open = [{ tag: 'root', attributes: {}, classes: [], children: [] }]
  for (const [token, slash, tag, rest] of html.replace(/(?<=<style>).*?(?=<\/style>)/gs, '').matchAll(TOKEN)) {
    if (token.startsWith('<!')) continue
    if (!tag) open.at(-1).children.push(decoded(token))
    else if (slash) {
      const closed = open.pop().tag
      if (closed !== tag) throw new Error(`</${tag}> closes <${closed}>`)
    } else {
      const pairs = [...rest.matchAll(/([^\s=/]+)(?:="([^"]*)")?/g)].map(([, key, value = '']) => [key, decoded(value)])
      const attributes = Object.fromEntries(pairs)
      const element = { tag, attributes, classes: attributes.class?.split(' ') ?? [], children: [] }
      open.at(-1).children.push(element)
      if (!VOID.has(tag)) open.push(element)
    }
  }
  if (open.length > 1) throw new Error(`<${open.at(-1).tag}> is never closed`)
  return open[0]
}

/** Every element below a node that matches `tag`, `.class` or `*`. */
export function select(node, selector) {
  const matches = ({ tag, classes }) =>
    selector === '*' || tag === selector || classes.some((c) => `.${c}` === selector)
  return node.children.flatMap((child) =>
    child.tag ? [...(matches(child) ? [child] : []), ...select(child, selector)] : [],
  )
}

const isAid = (element) => element.classes.includes('k-aid')
const isList = ({ tag }) => tag === 'ul' || tag === 'ol'
const elementsOf = (node) => node.children.filter((child) => child.tag && !isAid(child))
const kindOf = (element, names) => names.find((name) => element.classes.includes(name))?.slice(2)
const collapsed = (text) => text.replace(/\s+/g, ' ').trim()

/** The author's text below a node. */
export function plainText(node) {
  if (!node.tag) return node
  return isAid(node) ? '' : node.children.map(plainText).join('')
}

function marked(node) {
  if (!node.tag) return node
  if (isAid(node) || isList(node)) return ''
  if (node.classes.includes('k-link')) return `{link ${node.attributes.href}}`
  if (node.classes.includes('k-code')) return `{code ${plainText(node)}}`
  if (node.tag === 'br') return '{br}'
  const inner = node.children.map(marked).join('')
  return MARKS[node.tag] ? `{${MARKS[node.tag]} ${inner}}` : inner
}

/** An element's text on one line, with `{b …}`, `{i …}`, `{code …}`, `{link URL}` and `{br}` for its markup. */
export function markedText(element) {
  return collapsed(element.children.map(marked).join('')).replace(/ ?\{br\} ?/g, '{br}')
}

function listItems(element, kind, depth) {
  return elementsOf(element).flatMap((child) => {
    if (isList(child)) return listItems(child, kindOf(child, LISTS) ?? kind, depth + 1)
    const text = child.tag === 'li' && markedText(child)
    return [...(text ? [`${kind} ${depth} ${text}`] : []), ...listItems(child, kind, depth)]
  })
}

function tableRow(row) {
  const cells = elementsOf(row)
  const kind = cells.some((cell) => cell.tag === 'th') ? 'table-head' : 'table-row'
  return collapsed(`${kind} ${cells.map(markedText).join(' | ')}`)
}

function blocks(parent, definitions = 'def') {
  let name = ''
  return elementsOf(parent).flatMap((element) => {
    const has = (wanted) => element.classes.includes(wanted)
    const kind = TEXT_BLOCKS.get(element.classes.find((one) => TEXT_BLOCKS.has(one)))
    if (kind) return `${kind} ${markedText(element)}`
    if (kindOf(element, LISTS)) return listItems(element, kindOf(element, LISTS), 1)
    if (has('k-var_name')) {
      name = collapsed(plainText(element))
      return []
    }
    if (has('k-var_desc')) return `${definitions} ${name} | ${markedText(element)}`.trimEnd()
    if (has('k-table')) return select(element, 'tr').map(tableRow)
    if (has('k-codeblock')) return `codeblock ${plainText(element).replaceAll('\n', '\\n')}`
    if (has('k-image')) return `image ${element.attributes.src}`
    if (has('k-break')) return 'break'
    return element.tag === 'hr' ? 'hr' : blocks(element, kindOf(element, DEFINITIONS) ?? definitions)
  })
}

export const contentOf = (html) => select(treeOf(html), '.k-content')[0]

/** One line for each block of a page's content. */
export const outline = (html) => blocks(contentOf(html))
