import { quote, type Reporter } from '../../model/diagnostic'
import type { Block, Image } from '../../model/document'
import type { SourceLine } from './tags'

/** A key, with its value if that is quoted: no key starts inside quotes. */
const KEY = /(?<!\S)(?:width|height|alt)=(?:"[^"]*"|'[^']*')?/g
const SIZE = /^\d{1,5}(?:\.\d+)?(?:px|%|r?em)?$/

const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/s, '$2')

/** Reads `SRC [width=…] [height=…] [alt=…]`. Anything else is shown under the image. */
export function parseImage(lines: SourceLine[], at: SourceLine, report: Reporter): Block[] {
  const written = lines.map((line) => line.text).join('\n')
  const starts = [...written.matchAll(KEY)].map((match) => match.index)
  const [head = '', ...settings] = [0, ...starts].map((start, index) => written.slice(start, starts[index]))
  const [src = '', ...unread] = head.trim().split('\n')
  const image: Image = { type: 'image', src: unquoted(src), alt: '', line: at.line }
  for (const setting of settings) {
    const key = setting.slice(0, setting.indexOf('='))
    const value = unquoted(
      setting
        .slice(key.length + 1)
        .trim()
        .replace(/\s+/g, ' '),
    )
    if (key === 'alt' && !image.alt) image.alt = value
    else if ((key === 'width' || key === 'height') && !image[key] && SIZE.test(value)) image[key] = value
    else unread.push(setting.trim())
  }
  if (image.src && unread.length === 0) return [image]
  const text = image.src ? unread.join(' ') : ['@image', ...lines.map((line) => line.text)].join(' ')
  report.warn(at, `@image cannot use ${quote(text)}; write "@image SRC width=120px height=80px alt=Some text"`)
  return [...(image.src ? [image] : []), { type: 'paragraph', content: [{ type: 'text', text }], line: at.line }]
}
