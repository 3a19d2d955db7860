import type { Paragraph } from '../pod/paragraphs'
import { startsWithLabel } from './labels'

/** A first line that is a whole heading: a title in capitals, or one name with any arguments. */
const WHOLE = new Map([
  ['head1', /^[A-Z][A-Z ]*$/],
  ['head2', /^[\w$&:>-]+(?: ?\([^()]*\))?;?$/],
])

/** Parts a heading from text that stands right under it. POD itself would read both as one long heading. */
export function withBodyApart(paragraph: Paragraph): Paragraph[] {
  const { command = '', text, line } = paragraph
  const whole = WHOLE.get(command)
  const end = text.indexOf('\n')
  if (!whole || end < 0) return [paragraph]
  const [title, body] = [text.slice(0, end), text.slice(end + 1)]
  const hasLabels = command === 'head2' && startsWithLabel(body)
  if (!title.trim() || !(hasLabels || whole.test(title.trim()))) return [paragraph]
  // Only verbatim text keeps the lines that labels need.
  const own = hasLabels && /^\S/.test(body) ? body.replace(/^/gm, ' ') : body
  return [
    { ...paragraph, text: title },
    { text: own, line: line + 1, gap: 0 },
  ]
}
