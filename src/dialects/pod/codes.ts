import type { Reporter } from '../../model/diagnostic'

/** A formatting code, such as `B<…>`. */
export interface Code {
  letter: string
  children: Piece[]
  line: number
}

export type Piece = string | Code

/** How deep codes, lists and regions may each nest. */
export const MOST_NESTING = 50

/** Splits a paragraph into text and codes. Each run of whitespace becomes one space. */
export function parseCodes(text: string, firstLine: number, report: Reporter): Piece[] {
  const root: Piece[] = []
  const open: { code: Code; closer: string }[] = []
  const token = /([A-Z])(?:(<{2,})[ \t\n]+|<)|>/g
  let [taken, counted, line] = [0, 0, firstLine]
  let isTooDeep = false

  const add = (piece: Piece): void => {
    const siblings = open.at(-1)?.code.children ?? root
    if (piece) siblings.push(typeof piece === 'string' ? piece.replace(/[ \t\n]+/g, ' ') : piece)
  }

  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 1: letter, 2: brackets = '<', index } = match
    for (; counted < index; counted++) if (text[counted] === '\n') line++
    const closer = open.at(-1)?.closer
    if (letter && open.length >= MOST_NESTING) {
      if (!isTooDeep)
        report.warn({ line }, `codes nest more than ${MOST_NESTING} deep, so the rest stay text; close some`)
      isTooDeep = true
    } else if (letter) {
      const code: Code = { letter, children: [], line }
      add(text.slice(taken, index))
      add(code)
      open.push({ code, closer: '>'.repeat(brackets.length) })
      taken = token.lastIndex
    } else if (closer === '>' || (closer && /[ \t\n]/.test(text.charAt(index - 1)) && closes(text, index, closer))) {
      add(closer === '>' ? text.slice(taken, index) : text.slice(taken, index).trimEnd())
      open.pop()
      taken = token.lastIndex = index + closer.length
    }
  }
  add(text.slice(taken))
  for (const { code, closer } of open) {
    const mend = closer === '>' ? '">"' : `a space and ${closer.length} ">"`
    report.warn(code, `${code.letter}<…> is still open at the end of its paragraph; close it with ${mend}`)
  }
  return root
}

/** Stops at the first other character, so a long closer costs no more than the brackets that are there. */
function closes(text: string, at: number, closer: string): boolean {
  let length = 0
  while (length < closer.length && text[at + length] === '>') length++
  return length === closer.length
}
