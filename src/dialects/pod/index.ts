import { extensionOf } from '../../base/paths'
import type { Reporter } from '../../model/diagnostic'
import { summarize } from '../../model/plain-text'
import type { DialectResult, Parse, Source } from '../dialect'
import { type PodTarget, podBlocks } from './blocks'
import { type Paragraph, paragraphsOf } from './paragraphs'
import { quotedRanges } from './quoted'
import { nameSection, withFullSections } from './sections'
import { withoutNotices } from './summary'

export const HTML_TARGET: PodTarget = {
  formats: ['html', 'xhtml'],
  data: (html, line) => ({ type: 'html', html, line }),
}

/** The POD of a `.pod` file, or of Perl code in a file of any other name. `mend` may rewrite each paragraph first. */
export function readPod(
  { path, text }: Source,
  report: Reporter,
  target: PodTarget,
  mend = (paragraph: Paragraph): Paragraph[] => [paragraph],
): DialectResult | undefined {
  const quoted = extensionOf(path) === 'pod' ? [] : quotedRanges(text)
  const blocks = podBlocks(paragraphsOf(text, quoted, report).flatMap(mend), target, report)
  return blocks.length > 0 ? { ...nameSection(blocks), blocks: withFullSections(blocks) } : undefined
}

export const parse: Parse = (source, report) => {
  const pod = readPod(source, report, HTML_TARGET)
  if (!pod || pod.summary) return pod
  // The site would take the first paragraph as the summary, even if that is a licence.
  const summary = summarize(withoutNotices(pod.blocks))
  return summary === summarize(pod.blocks) ? pod : { ...pod, summary }
}
