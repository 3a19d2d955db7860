// Writes compiled AppleScript. A record is `{ type, size, body, children }`; one object that is used twice is shared.

const u16 = (value) => Buffer.from([(value >> 8) & 255, value & 255])
const latin = (text) => Buffer.from(text, 'latin1')
const sized = (text) => [u16(text.length), latin(text)]
const record = (type, size, body = [], children = []) => ({ type, size, body, children })
const parent = (type, body, children) => record(type, children.length, body, children)

export const nothing = () => record(1, 0)
export const node = (letter, children, variant = 0) =>
  parent(13, [latin(letter), u16(variant), Buffer.alloc(4)], children)
export const list = (items) => items.reduceRight((tail, head) => parent(2, [], [head, tail]), record(2, 0))
export const bindings = (pairs) => pairs.reduceRight((next, pair) => parent(6, [], [...pair, next]), record(6, 0))
export const code = (text, tag = 10) => record(10, text.length, [Buffer.from([tag]), latin(text)])
export const event = (text) => code(text.padEnd(24, '\0'), 46)
export const name = (text) =>
  record(11, 0, [latin('0'), ...sized(text.toLowerCase()), ...sized(text === text.toLowerCase() ? '' : text)])
export const variable = (text) => node('o', [name(text)])
export const block = (statements) => node('k', [list(statements)])
export const script = (text, statements) => node('h', [name(text), block(statements)])
export const property = (key) => node('j', [key, variable('value')])
export const handler = (term, direct, labels = [], body = []) =>
  node('i', [node('I', [term, direct, bindings(labels)]), block(body)])
export const positional = (text, parameters = [], body = []) =>
  handler(name(text), list(parameters.map(variable)), [], body)

function unicode(text) {
  const bytes = Buffer.from(text, 'utf16le').swap16()
  const data =
    bytes.length > 0xffff
      ? record(19, 0, [u16(bytes.length >> 16), u16(bytes.length), bytes])
      : record(17, bytes.length, [bytes])
  return parent(14, [Buffer.from([0xb1])], [data])
}

/** The variant 0 is `(* … *)`, and 1 is `--`. A script from before AppleScript 2 has only the legacy text. */
export function comment(text, { variant = 0, isLegacy = false } = {}) {
  const legacy = record(12, 0, [...sized(isLegacy ? text : '?'), ...sized('')])
  return node('l', [nothing(), legacy, ...(isLegacy ? [] : [unicode(text)])], variant)
}

/** A file with this syntax tree. With `nothing()`, it is run-only. */
export function fileOf(tree) {
  const root = parent(14, [Buffer.from([15])], [nothing(), tree, parent(16, [], [])])
  const ids = new Map([[root, 0]])
  const written = new Set()
  const chunks = [latin('FasdUAS 1.101.10')]
  const waiting = [root]
  for (let one = waiting.pop(); one; one = waiting.pop()) {
    if (written.has(one)) continue
    written.add(one)
    for (const child of one.children) if (!ids.has(child)) ids.set(child, child.type === 1 ? -ids.size : ids.size)
    chunks.push(Buffer.from([one.type]), u16(ids.get(one)), u16(one.size), ...one.body)
    chunks.push(...one.children.map((child) => u16(ids.get(child))))
    waiting.push(...one.children.toReversed())
  }
  return Buffer.concat([...chunks, latin('ascr\0\x01\0\x0c\xfa\xde\xde\xad')])
}

export const compile = (...statements) => fileOf(block(statements))
