import { Buffer, isUtf8 } from 'node:buffer'
import type { Position } from '../model/diagnostic'

/** A file's text, and what had to be guessed to get it. */
export interface Decoded {
  text: string
  warning?: Position & { message: string }
}

const DECLARATIONS = [
  /^(?:.*\n)?.{0,200}?coding[:=][ \t]*["']?([\w.-]+)/,
  /^=encoding[ \t]+([\w.:-]+)/m,
  /<meta\s[^<>]{0,200}?charset\s*=\s*["']?([\w.:-]+)/i,
  /^@charset "([\w.:-]+)"/,
]

/** Perl's and Python's names that the Encoding Standard lacks, without their punctuation. */
const ALIASES = new Map(
  Object.entries({
    shiftjis: 'shift_jis',
    cp932: 'shift_jis',
    cp936: 'gbk',
    euccn: 'gbk',
    cp949: 'euc-kr',
    euckr: 'euc-kr',
    eucjp: 'euc-jp',
    cp950: 'big5',
    big5eten: 'big5',
    cp874: 'windows-874',
    koi8r: 'koi8-r',
    koi8u: 'koi8-u',
    latin7: 'iso-8859-13',
    latin8: 'iso-8859-14',
    latin9: 'iso-8859-15',
    utf8strict: 'utf-8',
    macroman: 'macintosh',
    maccyrillic: 'x-mac-cyrillic',
  }),
)

function decodeAs(bytes: Uint8Array, label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[-_]/g, '')
  for (const name of [ALIASES.get(bare) ?? label, bare]) {
    try {
      // Without `stream`, some releases of Node read windows-1252 as ISO 8859-1 and lose the quotes and the euro.
      const decoder = new TextDecoder(name)
      return decoder.decode(bytes, { stream: true }) + decoder.decode()
    } catch {
      // The label is unknown: try its other spelling.
    }
  }
  return undefined
}

/** Whether text that declares this encoding can be decoded. */
export function isKnownEncoding(label: string): boolean {
  return decodeAs(new Uint8Array(), label) !== undefined
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // With no mark, source code shows itself by starting with ASCII: every other byte is zero.
  if (bytes.length < 16 || (bytes[0] !== 0 && bytes[1] !== 0)) return undefined
  const zeroAt = bytes[0] === 0 ? 0 : 1
  const alternates = bytes.subarray(0, 16).every((byte, index) => (byte === 0) === (index % 2 === zeroAt))
  return alternates ? (zeroAt ? 'utf-16le' : 'utf-16be') : undefined
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const text = bytes.toString('latin1').replace(/\r\n?/g, '\n')
  return DECLARATIONS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean)
}

/**
 * Whether bytes are UTF-8 but for a few. Text in another encoding forms a valid sequence now and then by chance, so it takes
 * more to overrule an encoding that the user has named.
 */
function isMostlyUtf8(lossy: string, isOtherNamed: boolean): boolean {
  const [stray = 0, valid = 0] = [/\ufffd/g, /[^\p{ASCII}\ufffd]/gu].map((pattern) => lossy.match(pattern)?.length)
  return valid > 0 && valid >= stray * (isOtherNamed ? 10 : 1)
}

function decodeLegacy(bytes: Buffer, fallback: string | undefined): Decoded {
  const declared = declaredEncoding(bytes)
  const lossy = normalize(bytes.toString('utf8'))
  const isUtf = isMostlyUtf8(lossy, fallback !== undefined && !/^utf/i.test(declared ?? fallback))
  const named = declared ?? (isUtf ? undefined : fallback)
  const text = named && !/^utf/i.test(named) ? decodeAs(bytes, named) : undefined
  if (text !== undefined) return { text: normalize(text) }
  const before = lossy.slice(0, lossy.indexOf('\ufffd')).split('\n')
  const place = { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 }
  if (isUtf)
    return {
      text: lossy,
      warning: { ...place, message: 'a byte here is not UTF-8, as the rest of the file is, and shows as \ufffd' },
    }
  const cause = declared ? `cannot be read as ${declared}, which it declares` : 'is not UTF-8 and declares no encoding'
  const remedy = declared ? '' : ', or name its encoding in the option "encoding"'
  return {
    text: normalize(decodeAs(bytes, 'windows-1252') ?? ''),
    warning: { ...place, message: `the file ${cause}, so it is read as Windows-1252; save it as UTF-8${remedy}` },
  }
}

/** The one form of text that every reader sees: line feeds, ordinary spaces and no byte-order mark. */
export function normalize(text: string): string {
  if (!['\r', '\u00a0', '\u202f', '\ufeff'].some((character) => text.includes(character))) return text
  return text
    .replace(/\ufeff/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u202f]/g, ' ')
}

/** A source may have a NUL in a string. A binary file has many near its start, or has one and is not UTF-8. */
function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 8000)
  return start.includes(0) && (start.filter((byte) => byte === 0).length * 10 > start.length || !isUtf8(bytes))
}

/** The normalised text of a file, or nothing for a binary one. `encoding` is for one that is not UTF-8 and declares none. */
export function decode(content: Uint8Array | string, encoding?: string): Decoded | undefined {
  if (typeof content === 'string') return { text: normalize(content) }
  const order = utf16Order(content)
  if (order) return { text: normalize(decodeAs(content, order) ?? '') }
  const marked = content[0] === 0xef && content[1] === 0xbb && content[2] === 0xbf
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength).subarray(marked ? 3 : 0)
  if (isBinary(bytes)) return undefined
  // ISO 2022 is made of ASCII bytes and escapes, so it passes for UTF-8.
  const shifted = bytes.includes(0x1b) && /^iso-?2022/i.test(declaredEncoding(bytes) ?? '')
  return isUtf8(bytes) && !shifted ? { text: normalize(bytes.toString('utf8')) } : decodeLegacy(bytes, encoding)
}
