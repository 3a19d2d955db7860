import { existsSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { stylesheet } from 'virtual:theme'
import { extensionOf } from '../../base/paths'
import { parseScript } from '../../dialects/perldoc'
import { readDocument } from '../../dialects/read'
import { realPath } from '../../disk/locations'
import { readOnce } from '../../disk/reading'
import { createWriter } from '../../disk/write'
import { CorndogError, UsageError } from '../../model/diagnostic'
import { resolveOptions } from '../../options'
import { renderHtml } from '../../render/html/page'
import { linkStandalone } from '../../site/standalone'
import { decode } from '../../source/decode'
import { type Command, reportAll, say } from '../command'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'

/** The page replaces OUTPUT, so that must be an ordinary file, and not SOURCE under any name. */
function checkOutput(source: string, output: string): void {
  if (!existsSync(resolve(output))) return
  const [from, to] = [statSync(resolve(source), { bigint: true }), statSync(resolve(output), { bigint: true })]
  if (from.dev === to.dev && from.ino === to.ino) throw new UsageError(`${output} is the source; name another OUTPUT`)
  if (!to.isFile()) throw new UsageError(`${output} is not an ordinary file; name the page itself as OUTPUT`)
}

export const command: Command = {
  name: 'candk perldoc',
  usage: 'SOURCE OUTPUT',
  about: 'Turns the #-- comments of a Perl script into one self-contained HTML page.',
  operands: ['SOURCE', 'OUTPUT'],
  flags: { html: PAGE_FLAGS.html, strict: PAGE_FLAGS.strict },
  async run(given) {
    const [source = '', output = ''] = given.operands
    if (!source || !output) throw new UsageError(`${source ? 'OUTPUT' : 'SOURCE'} is empty`)
    const path = basename(source)
    const dialect = { name: 'perldoc', extensions: [extensionOf(path)], parse: parseScript }
    const settings = { ...resolveOptions(optionsOf(given)), dialects: [dialect] }
    const reading = readOnce(resolve(source))
    if (!('bytes' in reading)) throw new CorndogError(`cannot read ${source}: ${reading.problem}`)
    if (!decode(reading.bytes)) throw new CorndogError(`cannot read ${source}: it is not text`)
    checkOutput(source, output)

    const parsed = await readDocument(path, reading.bytes, settings)
    const page = linkStandalone([parsed.document ?? { path, language: 'pl', blocks: [] }])
    const diagnostics = [...parsed.diagnostics, ...page.diagnostics].map((one) => ({ ...one, file: source }))
    if (reportAll(diagnostics, settings.strict) !== 0) {
      say('candk: nothing was written')
      return 1
    }
    const html = renderHtml(page.document, { page: '', html: settings.html }, { css: stylesheet, folded: false })
    createWriter()([[realPath(resolve(output)), Buffer.from(html)]])
    say(`candk: wrote ${output}${parsed.document ? '' : `, which is empty: ${source} has no #-- comments`}`)
    return 0
  },
}
