import type { Block, Document, SymbolBlock } from './document'

/**
 * Stands alone in a symbol's body for a comment that is not read yet. The comment takes a fraction of the memory of its
 * blocks, and a site holds every document before it can link one. To code that does not ask, it is a block of code.
 * So the blocks that it stands for must be at least one, and have no anchor.
 */
export abstract class DeferredText {
  declare readonly type: 'codeblock'
  declare readonly code: string
  declare readonly line: number
  declare private blocks: Block[] | undefined

  constructor(code: string, line: number) {
    this.type = 'codeblock'
    this.code = code
    this.line = line
    this.blocks = undefined
  }

  protected abstract parse(): Block[]

  read(): Block[] {
    this.blocks ??= this.parse()
    return this.blocks
  }

  release(): void {
    this.blocks = undefined
  }
}

/** A symbol's body, read if it was deferred. */
export function readBody({ body }: SymbolBlock): Block[] {
  return body[0] instanceof DeferredText ? body[0].read() : body
}

/** Lets go of what `readBody` has read in a document. */
export function releaseBodies({ blocks }: Document): void {
  for (const block of blocks)
    if (block.type === 'symbol' && block.body[0] instanceof DeferredText) block.body[0].release()
}
