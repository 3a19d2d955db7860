import type { Block } from '../../model/document'
import { inlineText } from '../../model/plain-text'

const NOTICE_HEADING =
  /\b(?:licen[cs](?:e|es|ing)|copyrights?|copying|disclaimer|warranty)\b|^(?:legal|authors?|contact|feedback|appendix)\b/i
const NOTICE_TEXT =
  /^(?:copyright\s+(?:[(©[\d]|by\b)|©|\(c\)\s|licen[cs]ed under\b|see the NOTICE file|unless required by applicable law)|\b(?:is free software|all rights reserved|under the same terms as perl)\b/i

/** Leaves out the licence and the other notices that say nothing of what a module does, with their subsections. */
export function withoutNotices(blocks: Block[]): Block[] {
  let noticeLevel = Infinity
  return blocks.filter((block) => {
    if (block.type === 'heading' && block.level <= noticeLevel)
      noticeLevel = NOTICE_HEADING.test(inlineText(block.content)) ? block.level : Infinity
    return noticeLevel === Infinity && !(block.type === 'paragraph' && NOTICE_TEXT.test(inlineText(block.content)))
  })
}
