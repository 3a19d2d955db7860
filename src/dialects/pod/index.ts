import type { Reporter } from '../../model/diagnostic'
import { extensionOf } from '../../model/paths'
import type { DialectResult, Parse, Source } from '../dialect'
import { type PodTarget, podBlocks } from './blocks'
import { paragraphsOf } from './paragraphs'
import { quotedRanges } from './quoted'
import { nameSection, withFullSections } from './sections'

export const HTML_TARGET: PodTarget = {
  formats: ['html', 'xhtml'],
  data: (html, line) => ({ type: 'html', html, line }),
}

/** The POD of a `.pod` file, or of Perl code in a file of any other name. */
export function readPod({ path, text }: Source, report: Reporter, target: PodTarget): DialectResult | undefined {
  const quoted = extensionOf(path) === 'pod' ? [] : quotedRanges(text)
  const blocks = podBlocks(paragraphsOf(text, quoted, report), target, report)
  return blocks.length > 0 ? { ...nameSection(blocks), blocks: withFullSections(blocks) } : undefined
}

export const parse: Parse = (source, report) => readPod(source, report, HTML_TARGET)
