import { MOST_NESTING } from '../scan'
import { Damage, letterOf, type ScriptRecord } from './records'
import { macText, type Spend, signatureOf, wordOf } from './signature'

const UNICODE_TAG = 0xb1
const BLOCK_COMMENT = 0
const UTF_16 = new TextDecoder('utf-16be')

/** Real scripts use less than one unit for each of their bytes. */
const WORK_PER_BYTE = 8

/** Stands for code that declares nothing, so that a comment above it does not pass to the next handler. */
const OTHER_CODE = '…'

/** The lines that open and close a declaration. */
interface Frame {
  opening: string
  closing?: string
}

/** A comment is stored in a Mac encoding and, since AppleScript 2, also as UTF-16, which alone is free of loss. */
function commentOf({ variant, children: [, legacy, unicode] }: ScriptRecord, spend: Spend): string | undefined {
  if (variant !== BLOCK_COMMENT) return undefined
  const wide = [unicode, legacy].find((one) => one?.kind === 'vector' && one.tag === UNICODE_TAG)?.children[0]
  const stored = wide ?? (legacy?.kind === 'string' ? legacy : undefined)
  if (!stored) return undefined
  spend(stored.bytes.length)
  return wide ? UTF_16.decode(wide.bytes) : macText(stored)
}

function frameOf(node: ScriptRecord, spend: Spend): Frame {
  const [first] = node.children
  switch (letterOf(node)) {
    case 'i': {
      const signature = signatureOf(first, spend)
      return { opening: signature ? `on ${signature}` : OTHER_CODE }
    }
    case 'h':
      return { opening: `script ${wordOf(first, spend) ?? ''}`, closing: 'end script' }
    case 'j':
      return { opening: `property ${wordOf(first, spend) ?? ''}` }
    default:
      return { opening: OTHER_CODE }
  }
}

/**
 * The documentation comments and the declarations of a syntax tree, as AppleScript text without the other code.
 * `size` is that of the file. Throws `Damage`.
 */
export function outlineOf(tree: ScriptRecord, size: number): string {
  let allowance = size * WORK_PER_BYTE
  const spend: Spend = (amount) => {
    allowance -= amount
    if (allowance < 0) throw new Damage('its records repeat without end')
  }
  const lines: string[] = []
  const seen = new Set<ScriptRecord>()
  const steps: { item: ScriptRecord | string; depth: number }[] = [{ item: tree, depth: 0 }]

  // The lines of a comment keep the indentation that they had in the editor, so its opener needs the same.
  function write(text: string, depth: number): void {
    if (text !== OTHER_CODE) lines.push('\t'.repeat(Math.min(depth, MOST_NESTING)) + text)
    else if (lines.at(-1)?.endsWith('*)')) lines.push(text)
  }

  for (let step = steps.pop(); step; step = steps.pop()) {
    const { item, depth } = step
    if (typeof item === 'string') write(item, depth)
    else if (!seen.has(item)) {
      seen.add(item)
      const letter = letterOf(item)
      // `k` is a block of statements, and `l` carries a comment or an empty line.
      const frame = /^[kl]?$/.test(letter) ? undefined : frameOf(item, spend)
      const comment = letter === 'l' ? commentOf(item, spend) : undefined
      const closing = comment?.startsWith('!') ? `(*${comment}*)` : frame?.closing
      if (frame) write(frame.opening, depth)
      if (closing) steps.push({ item: closing, depth })
      for (const child of item.children.toReversed()) steps.push({ item: child, depth: frame ? depth + 1 : depth })
    }
  }
  return `${lines.join('\n')}\n`
}
