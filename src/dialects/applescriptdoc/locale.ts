import type { Reporter } from '../../model/diagnostic'
import type { TextLine } from '../block-tags'

export const DEFAULT_LOCALE = 'en'

/** One of the translations of a passage. */
interface Translation {
  locale: string
  isShown: boolean
}

/** A line is cut at its markers. */
interface Piece extends TextLine {
  translation?: Translation
  followsMarker: boolean
  endsLine: boolean
}

const MARKER = /<!--[ \t]*(?:begin[ \t]+locale[ \t]+([a-z]+(?:[-_][a-z\d]+)*)|end[ \t]+locale)[ \t]*-->/i

const codeOf = (locale: string): string => locale.toLowerCase().replaceAll('_', '-')
const languageOf = (code: string): string => code.split('-', 1)[0] ?? code

/** The locale itself, then another of its language, then English, then whichever comes first. */
function choose(passage: Map<string, Translation>, wanted: string): void {
  const all = [...passage.values()]
  const ofLanguage = (code: string): Translation | undefined =>
    passage.get(code) ?? all.find(({ locale }) => languageOf(locale) === languageOf(code))
  const chosen = ofLanguage(wanted) ?? ofLanguage(DEFAULT_LOCALE) ?? all[0]
  if (chosen) chosen.isShown = true
}

function piecesOf(lines: TextLine[], wanted: string, report: Reporter): Piece[] {
  const pieces: Piece[] = []
  let passage = new Map<string, Translation>()
  let current: { translation: Translation; line: number; firstPiece: number } | undefined

  function close(): void {
    choose(passage, wanted)
    passage = new Map()
    current = undefined
  }

  /** With no end marker, the last translation runs to the next tag. */
  function abandon(): void {
    if (!current) return
    report.warn(current, 'the translation is never closed; end it with <!-- end locale -->')
    const own = pieces.slice(current.firstPiece)
    const tag = own.findIndex(({ text, followsMarker }) => !followsMarker && /^ *@[a-z]/i.test(text))
    if (tag > 0) {
      for (const piece of own.slice(tag)) piece.translation = undefined
      const { line } = current
      pieces.splice(current.firstPiece + tag, 0, { text: '', line, followsMarker: true, endsLine: true })
    }
    close()
  }

  for (const { text, line } of lines) {
    // The even parts are text. Each odd one is the locale that a marker begins, or nothing for an end marker.
    const parts: (string | undefined)[] = text.split(MARKER)
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) {
        const endsLine = index === parts.length - 1
        pieces.push({ text: part ?? '', line, translation: current?.translation, followsMarker: index > 0, endsLine })
      } else if (part) {
        const translation = { locale: codeOf(part), isShown: false }
        if (passage.has(translation.locale)) abandon()
        passage.set(translation.locale, translation)
        current = { translation, line, firstPiece: pieces.length }
      } else if (current) close()
      else report.warn({ line }, '<!-- end locale --> closes nothing; remove it, or add <!-- begin locale en -->')
    }
  }
  abandon()
  return pieces
}

/** Keeps one translation of each passage. A marker leaves neither an empty line nor an indentation behind. */
export function inLocale(lines: TextLine[], locale: string, report: Reporter): TextLine[] {
  const kept: TextLine[] = []
  let open: TextLine | undefined
  for (const { text, line, translation, followsMarker, endsLine } of piecesOf(lines, codeOf(locale), report)) {
    if (translation && !translation.isShown) continue
    const isMarked = followsMarker || !endsLine
    if (open) open.text += text
    else if (text.trim() || !isMarked) open = { text: followsMarker ? text.trimStart() : text, line }
    if (!endsLine || !open) continue
    kept.push({ ...open, text: open.text.trimEnd() })
    open = undefined
  }
  return open ? [...kept, open] : kept
}
