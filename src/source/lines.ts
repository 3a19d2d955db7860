/** Finds the line and column of an offset. */
export interface LineIndex {
  /** From 1. */
  lineAt(offset: number): number
  /** The offset at which a line starts; the text's length past the last line. */
  startOf(line: number): number
  /** The offset of a line's line feed, or the text's length. */
  endOf(line: number): number
  count: number
}

/** The index of the first member for which `reached` holds, in a list where it holds from some member on. */
export function firstWhere<T>(list: readonly T[], reached: (member: T) => boolean): number {
  let low = 0
  let high = list.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (reached(list[middle] as T)) high = middle
    else low = middle + 1
  }
  return low
}

export function indexLines(text: string): LineIndex {
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  return {
    lineAt: (offset) =>
      Math.max(
        1,
        firstWhere(starts, (start) => start > offset),
      ),
    startOf: (line) => starts[line - 1] ?? text.length,
    endOf: (line) => (starts[line] ?? text.length + 1) - 1,
    count: starts.length,
  }
}

/** The offset of the next line feed, or the text's length. */
export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end < 0 ? text.length : end
}

/** The width of a line's leading whitespace, with a tab stop every four columns. */
export function indentOf(line: string, from = 0): number {
  let width = 0
  for (let at = from; line[at] === ' ' || line[at] === '\t'; at++) width += line[at] === ' ' ? 1 : 4 - (width % 4)
  return width
}

/** Removes the indentation that all lines share, and trailing whitespace. Leading tabs become spaces. */
export function dedent(lines: string[]): string[] {
  const shared = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity)
  return lines.map((line) => (line.trim() ? ' '.repeat(indentOf(line) - shared) + line.trim() : ''))
}
