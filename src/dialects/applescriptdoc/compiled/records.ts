// A compiled script is a graph of records, written depth first. Each starts with a type of 8 bits, an id of 16 and a
// size of 16, all big-endian. A record names its children by id, and those that are new follow it in that order.

/** One record. Its children may be shared with other records, and may lead back to it. */
export interface ScriptRecord {
  kind: 'node' | 'vector' | 'pair' | 'binding' | 'name' | 'code' | 'string' | 'data' | 'scalar'
  /** For a node of the syntax tree, the code of its letter. For a vector or a code, its class. */
  tag: number
  /** For a node, the way in which its construct was written. */
  variant: number
  bytes: Buffer
  children: ScriptRecord[]
}

/** The bytes break a rule of the format. The message says which. */
export class Damage extends Error {}

/** `FasdUAS ` and two version numbers. */
const HEADER_LENGTH = 16
const NO_BYTES = Buffer.alloc(0)

function createCursor(bytes: Buffer) {
  let at = 0
  function skip(length: number): number {
    if (length > bytes.length - at) throw new Damage('it ends too early')
    at += length
    return at - length
  }
  return {
    skip,
    take: (length: number): Buffer => bytes.subarray(skip(length), at),
    number: (width: 1 | 2 | 4): number => bytes.readUIntBE(skip(width), width),
    id: (): number => bytes.readInt16BE(skip(2)),
  }
}

type Cursor = ReturnType<typeof createCursor>

/** What stands between a record's size and the ids of its children, and how many of those there are. */
type Body = Partial<ScriptRecord> & Pick<ScriptRecord, 'kind'> & { count?: number }

function bodyOf(type: number, size: number, { skip, take, number }: Cursor): Body {
  switch (type) {
    case 1: // A symbol, or nothing.
      return { kind: 'scalar', bytes: take(size && 8) }
    case 2: // The head and the tail of a list.
      return { kind: 'pair', count: size }
    case 3: // A small integer and a boolean stand in the place of the size.
    case 9:
      return { kind: 'scalar' }
    case 4:
    case 14:
      return { kind: 'vector', tag: number(1), count: size }
    case 6: // A key, its value and the next binding.
      return { kind: 'binding', count: size === 3 ? size : 0 }
    case 7: // A long integer and a real.
    case 8:
      return { kind: 'scalar', bytes: take(size) }
    case 10:
      return { kind: 'code', tag: number(1), bytes: take(size) }
    case 11: {
      // A name in lower case, then as it was typed if that differs.
      const [tag, folded, typed] = [number(1), take(number(2)), take(number(2))]
      return { kind: 'name', tag, bytes: typed.length > 0 ? typed : folded }
    }
    case 12: {
      // Text in a Mac encoding, then its styles.
      const bytes = take(number(2))
      skip(number(2))
      return { kind: 'string', bytes }
    }
    case 13: {
      // The four bytes after the variant place the node in the bytecode.
      const [tag, variant] = [number(1), number(2)]
      skip(4)
      return { kind: 'node', tag, variant, count: size }
    }
    case 15:
      return { kind: 'data', tag: number(1), bytes: take(size) }
    case 16:
      return { kind: 'vector', count: size }
    case 17:
      return { kind: 'data', bytes: take(size) }
    case 18:
      return { kind: 'data', tag: number(1), bytes: take(number(4)) }
    case 19:
      return { kind: 'data', bytes: take(number(4)) }
    default:
      throw new Damage(`it has a record of the unknown type ${type}`)
  }
}

/** The root record of a file that starts with `FasdUAS `. Throws `Damage`. */
export function readRecords(bytes: Buffer): ScriptRecord {
  const cursor = createCursor(bytes)
  const shared = new Map<number, ScriptRecord>()
  // A list nests as deep as it is long, so the call stack cannot hold the children that are still to come.
  const awaited: { id: number; parent: ScriptRecord }[] = []

  function read(id: number): ScriptRecord {
    const type = cursor.number(1)
    if (cursor.id() !== id) throw new Damage('its records are out of order')
    const { kind, tag = 0, variant = 0, bytes = NO_BYTES, count = 0 } = bodyOf(type, cursor.number(2), cursor)
    const record: ScriptRecord = { kind, tag, variant, bytes, children: [] }
    const ids = cursor.take(count * 2)
    for (let at = ids.length - 2; at >= 0; at -= 2) awaited.push({ id: ids.readInt16BE(at), parent: record })
    // A negative id marks a record that is used once.
    if (id >= 0) shared.set(id, record)
    return record
  }

  cursor.skip(HEADER_LENGTH)
  const root = read(0)
  for (let next = awaited.pop(); next; next = awaited.pop())
    next.parent.children.push(shared.get(next.id) ?? read(next.id))
  return root
}

/** The letter of a node of the syntax tree. Any other record has none. */
export function letterOf(record: ScriptRecord | undefined): string {
  return record?.kind === 'node' ? String.fromCharCode(record.tag) : ''
}
