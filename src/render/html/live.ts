import type { Block } from '../../model/document'
import type { LiveFrame } from '../../model/live'
import { relativeUrl } from '../urls'
import { attribute, type Content, html } from './template'

/** A live example's code. The page's script puts the result above it, so without scripts the code stands alone. */
export function liveExample({ path, id, controls, isServed }: LiveFrame, code: Content, page: string): Content {
  const changeable = attribute('data-controls', controls.length > 0 ? JSON.stringify(controls) : undefined)
  return html`<div class="k-example" data-frame="${relativeUrl(page, path)}#${id}"${changeable}${isServed && html` data-served`}>\n${code}</div>\n`
}

/** A component's body with its running examples above its tables, which can be many screens long. */
export function withLiveFirst(body: Block[]): Block[] {
  const tables = body.findIndex((one) => one.type === 'definitions' && one.part)
  if (tables < 0) return body
  const runs = (block: Block): boolean =>
    block.type === 'section' && block.body.some((one) => one.type === 'codeblock' && one.frame)
  const rest = body.slice(tables)
  return [...body.slice(0, tables), ...rest.filter(runs), ...rest.filter((block) => !runs(block))]
}
