import type { Block } from '../model/document'

/** A line of a comment or a docstring, without its leader. */
export interface TextLine {
  text: string
  line: number
}

/** A tag at the start of a line, with its text up to the next tag. */
export interface BlockTag {
  /** As written, without the `@`. */
  name: string
  line: number
  /** The first is the rest of the tag's own line. */
  lines: TextLine[]
}

const TAG = /^[ \t]*@([a-z][\w-]*)(?=[\s:]|$):?[ \t]*/i

/** Splits a comment at its tags. An `@` inside a line is text. `isTag` can refuse one, as inside an example. */
export function splitBlockTags(
  lines: TextLine[],
  isTag: (name: string, current: BlockTag | undefined) => boolean = () => true,
): { description: TextLine[]; tags: BlockTag[] } {
  const description: TextLine[] = []
  const tags: BlockTag[] = []
  for (const { text, line } of lines) {
    const match = TAG.exec(text)
    const current = tags.at(-1)
    if (match?.[1] && isTag(match[1], current))
      tags.push({ name: match[1], line, lines: [{ text: text.slice(match[0].length), line }] })
    else (current?.lines ?? description).push({ text, line })
  }
  return { description, tags }
}

/** The runs of lines between empty ones. */
export function paragraphsOf(lines: TextLine[]): TextLine[][] {
  const paragraphs: TextLine[][] = [[]]
  for (const line of lines) {
    if (line.text.trim()) paragraphs.at(-1)?.push(line)
    else paragraphs.push([])
  }
  return paragraphs.filter((paragraph) => paragraph.length > 0)
}

/** A tag that has no part of its own on the page is shown under its name. */
export function labelledSection({ name, line }: BlockTag, body: Block[]): Block {
  return { type: 'section', label: name.charAt(0).toUpperCase() + name.slice(1), body, line }
}
